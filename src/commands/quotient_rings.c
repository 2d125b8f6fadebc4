/* The quotient ring by an ideal: its size, its basis and its arithmetic. */
#include "algebra/ideal/congruence.h"
#include "algebra/ideal/hilbert.h"
#include "algebra/ideal/standard_monomials.h"
#include "algebra/poly/terms.h"
#include "commands/call/convert.h"
#include "commands/call/ideals.h"

/* Caps on memory, not tuned. */
enum {
    MAX_MONOMIALS = 1000000,
    MAX_TABLE_ROWS = 1000,
};

static const ideal *outline(const call *c)
{
    return relative_outline(c->arguments[0].relative);
}

static value *run_dimension(call *c)
{
    return value_integer(ideal_dimension(c->arguments[0].ideal));
}

static value *run_degree(call *c)
{
    fmpz_t degree;

    fmpz_init(degree);
    ideal_degree(degree, outline(c));

    value *result = value_take_poly(poly_from_fmpz(degree));

    fmpz_clear(degree);
    return result;
}

static value *hilbert(call *c, fraction (*count)(const ideal *j, const variable *s))
{
    const argument *j = &c->arguments[0], *s = &c->arguments[1];

    if (!call_check_new_to(c, s, j->value->ideal->generators))
        return NULL;
    return value_take_fraction(count(outline(c), s->variable));
}

static value *run_hilbert_series(call *c)
{
    return hilbert(c, ideal_hilbert_series);
}

static value *run_hilbert_polynomial(call *c)
{
    return hilbert(c, ideal_hilbert_polynomial);
}

static bool find_finite_basis(poly_list *out, call *c, int limit, const char *hint)
{
    slong dimension = ideal_dimension(outline(c));

    if (dimension > 0)
        return call_fail(c, c->arguments,
                         "the quotient ring has no finite basis, since the ideal has dimension "
                         "%ld\n%s",
                         dimension, hint);
    return ideal_standard_monomials(out, outline(c), limit) ||
           call_refuse(c, c->arguments, "there are more than %d standard monomials", limit);
}

static value *run_quotient_basis(call *c)
{
    const argument *d = &c->arguments[1];
    local_polys monomials = {0};

    if (d->integer > POLY_MAX_DEGREE)
        return call_refuse(c, d, "a degree would be above %ld", POLY_MAX_DEGREE);
    if (d->given &&
        !ideal_standard_monomials_of_degree(&monomials, outline(c), d->integer, MAX_MONOMIALS))
        return call_refuse(c, d, "there are more than %d standard monomials", MAX_MONOMIALS);
    if (!d->given && !find_finite_basis(&monomials, c, MAX_MONOMIALS,
                                        "quotient_basis(J, d) gives the part of degree d"))
        return NULL;
    return value_polys(&monomials);
}

static value *reduced_product(const relative_ideal *j, const poly *f, const poly *g)
{
    local_poly product = poly_mul(f, g);
    local_fraction a = fraction_from_poly(product);

    return value_take_fraction(relative_normal_form(j, a));
}

static value *run_multiplication_table(call *c)
{
    local_polys monomials = {0};

    if (!find_finite_basis(&monomials, c, MAX_TABLE_ROWS,
                           "normal_form(f*g, J) multiplies items of quotient_basis(J, d)"))
        return NULL;

    value *rows = value_list();

    for (size_t i = 0; i < monomials.length; i++) {
        value *row = value_list();

        for (size_t k = 0; k < monomials.length; k++)
            value_push(row, k < i ? value_ref(rows->items[k]->items[i])
                                  : reduced_product(c->arguments[0].relative, monomials.items[i],
                                                    monomials.items[k]));
        value_push(rows, row);
    }
    return rows;
}

static value *run_normal_form(call *c)
{
    const relative_ideal *j = c->arguments[1].relative;
    fraction f = c->arguments[0].expression;

    if (poly_in_field(f.denominator))
        return value_take_fraction(relative_normal_form(j, f));

    local_ideal sum = ideal_with_one(relative_flat(j), f.denominator);
    local_fraction above = fraction_from_poly(f.numerator);
    local_fraction below = fraction_from_poly(f.denominator);

    if (!ideal_is_unit(sum)) {
        fraction_set(&below, function_field_undo(c->field, below));
        return call_fail(c, c->arguments,
                         "the denominator %s has no inverse modulo the ideal\n"
                         "saturate(J, ...) may remove the zeros at which it vanishes",
                         call_show_poly(c, below.numerator));
    }
    return value_take_fraction(ideal_solve_congruence(j, below, above));
}

static value *solution_value(const relative_ideal *j, fraction f, fraction g)
{
    fraction h = ideal_solve_congruence(j, f, g);

    return h.numerator ? value_take_fraction(h) : value_boolean(false);
}

static value *run_solve_congruence(call *c)
{
    return solution_value(c->arguments[2].relative, c->arguments[0].expression,
                          c->arguments[1].expression);
}

static value *run_inverse(call *c)
{
    local_fraction one = fraction_integer(1);

    return solution_value(c->arguments[1].relative, c->arguments[0].expression, one);
}

/* An unknown will do too, and may occur in f and J. */
static bool read_name(call *c, argument *s)
{
    if (!s->value && (s->node->kind != NODE_NAME || !name_is_free(c->evaluator, s->node->text)) &&
        !call_convert(c, s, ARG_VALUE))
        return false;
    s->variable = s->value ? value_get_variable(s->value) : NULL;
    if (s->variable && s->variable->symbol->kind == SYMBOL_ELEMENTARY)
        return call_fail(c, s, "expected a name, not the function %s", call_show(c, s->value));
    if (s->variable && !variable_is_coefficient(s->variable))
        return true;
    return call_convert(c, s, ARG_PARAMETER) &&
           call_check_new_to(c, s, c->arguments[1].value->ideal->generators);
}

static value *run_minimal_polynomial(call *c)
{
    argument *s = &c->arguments[2];
    const variable *z = variable_of(symbol_internal("argument", SYMBOL_PARAMETER, 0));

    if (!read_name(c, s))
        return NULL;

    local_value f = value_take_fraction(function_field_undo(c->field, c->arguments[0].expression));

    if (variable_in_field(s->variable) && !call_check_new_to(c, s, f))
        return NULL;

    local_poly p =
        relative_minimal_polynomial(c->arguments[1].relative, c->arguments[0].expression, z);

    poly_set(&p, poly_renamed(p, &(variable_list){&z, 1}, &(variable_list){&s->variable, 1},
                              c->ranking));

    local_poly lead = poly_coefficient(p, s->variable, poly_degree(p, s->variable));

    return value_take_poly(poly_sign(lead) < 0 ? poly_neg(p) : poly_ref(p));
}

static const command commands[] = {
    {
        .name = "dimension",
        .parameters = {{"J", ARG_IDEAL}},
        .takes_proof = true,
        .functions = FUNCTIONS_TOWER,
        .run = run_dimension,
        .summary = "The dimension of the zeros of J: 0 if they are finitely many, and -1 if there "
                   "is none.",
        .example = {"declare ranking x, y, z\ndimension(ideal([x*y, x*z]))", "2"},
    },
    {
        .name = "degree",
        .for_ideals = 1,
        .parameters = {{"J", ARG_IDEAL}},
        .takes_proof = true,
        .functions = FUNCTIONS_TOWER,
        .run = run_degree,
        .summary = "The degree of the zeros of J that have the highest dimension.",
        .help = "If the zeros are finitely many, that is their number. Multiplicities count.",
        .example = {"declare ranking x, y\ndegree(ideal([x^2 + y^2 - 5, x*y - 2]))", "4"},
    },
    {
        .name = "hilbert_series",
        .for_ideals = 1,
        .parameters = {{"J", ARG_IDEAL}, {"s", ARG_PARAMETER}},
        .takes_proof = true,
        .functions = FUNCTIONS_TOWER,
        .run = run_hilbert_series,
        .summary =
            "The series in s whose coefficient of s^d is the length of quotient_basis(J, d).",
        .help = "If J is not homogeneous, that is the Hilbert series of its forms of highest "
                "degree. Divided by 1 - s, it is the affine Hilbert series.",
        .example = {"declare ranking x, y\nhilbert_series(ideal([x^2, y^2]), s)", "s^2 + 2*s + 1"},
    },
    {
        .name = "hilbert_polynomial",
        .parameters = {{"J", ARG_IDEAL}, {"s", ARG_PARAMETER}},
        .takes_proof = true,
        .functions = FUNCTIONS_TOWER,
        .run = run_hilbert_polynomial,
        .summary =
            "The polynomial in s that is the length of quotient_basis(J, s) for all large s.",
        .example = {"declare ranking x, y, z\nhilbert_polynomial(ideal([x*z - y^2]), s)",
                    "2*s + 1"},
    },
    {
        .name = "quotient_basis",
        .parameters = {{"J", ARG_IDEAL}, {"d", ARG_NATURAL, .optional = true}},
        .takes_proof = true,
        .functions = FUNCTIONS_TOWER,
        .run = run_quotient_basis,
        .summary = "The standard monomials of J, or those of degree d, in increasing order.",
        .help = "They are the monomials that no leading monomial of equations(J) divides, and a "
                "basis of the quotient ring. Without d, J must have finitely many zeros.",
        .example = {"declare ranking x, y\nquotient_basis(ideal([x^2, y^2 - x]))",
                    "[1, y, x, x*y]"},
    },
    {
        .name = "multiplication_table",
        .parameters = {{"J", ARG_IDEAL}},
        .takes_proof = true,
        .functions = FUNCTIONS_TOWER,
        .run = run_multiplication_table,
        .summary =
            "The normal forms of the products of the items of quotient_basis(J), row by row.",
        .example = {"declare ranking x\nmultiplication_table(ideal([x^2 + 1]))",
                    "[[1, x], [x, -1]]"},
    },
    {
        .name = "normal_form",
        .for_ideals = 2,
        .parameters = {{"f", ARG_EXPRESSION}, {"J", ARG_IDEAL}},
        .takes_proof = true,
        .maps = MAPS_LISTS | MAPS_SIDES,
        .functions = FUNCTIONS_TOWER,
        .run = run_normal_form,
        .summary = "The one combination of standard monomials that equals f modulo the ideal J.",
        .help = "A denominator must have an inverse modulo J. f may be a list or a relation.",
        .example = {"declare ranking x\nnormal_form([x^3, 1/x], ideal([x^2 - 2]))", "[2*x, x/2]"},
    },
    {
        .name = "minimal_polynomial",
        .parameters = {{"f", ARG_POLYNOMIAL}, {"J", ARG_IDEAL}, {"s", ARG_SYNTAX}},
        .takes_proof = true,
        .maps = MAPS_LISTS,
        .functions = FUNCTIONS_TOWER,
        .run = run_minimal_polynomial,
        .summary = "The polynomial p in s of least degree such that p(f) is in J, or 0 if there is "
                   "none.",
        .help = "Its roots are the values of f at the zeros of J. s is a new name, a parameter "
                "that does not occur, or an unknown.",
        .example = {"declare ranking x, y\nminimal_polynomial(x + y, ideal([x^2 - 2, y^2 - 3]), s)",
                    "s^4 - 10*s^2 + 1"},
    },
    {
        .name = "solve_congruence",
        .parameters = {{"f", ARG_POLYNOMIAL}, {"g", ARG_POLYNOMIAL}, {"J", ARG_IDEAL}},
        .takes_proof = true,
        .maps = MAPS_LISTS,
        .functions = FUNCTIONS_TOWER,
        .run = run_solve_congruence,
        .summary = "A polynomial h with f*h = g modulo J, or false if there is none.",
        .help = "The others differ from it by the members of ideal_quotient(J, f), modulo which it "
                "is a normal form.",
        .example = {"declare ranking x, y\nsolve_congruence([x, x^2], y^2, ideal([x*y - y^2]))",
                    "[y, false]"},
    },
    {
        .name = "inverse",
        .for_ideals = 2,
        .parameters = {{"f", ARG_POLYNOMIAL}, {"J", ARG_IDEAL}},
        .takes_proof = true,
        .maps = MAPS_LISTS,
        .functions = FUNCTIONS_TOWER,
        .run = run_inverse,
        .summary = "The normal form h with f*h = 1 modulo the ideal J, or false if there is none.",
        .example = {"declare ranking x, y\ninverse([x, x + 1], ideal([x*y - 1]))", "[y, false]"},
    },
};

COMMAND_FAMILY(quotient_rings, "Quotient rings", commands);
