/* Groebner bases and the problems that they solve, with derivatives as plain variables. */
#include "commands/call/new_names.h"

#include <string.h>

#include "algebra/function/extension.h"
#include "algebra/ideal/elimination.h"
#include "algebra/ideal/hilbert.h"
#include "algebra/module/syzygy.h"
#include "algebra/ritt/reduce.h"
#include "commands/call/advice.h"
#include "commands/call/function_policy.h"
#include "lang/ideal_value.h"

enum {
    MAX_SHOWN_TERMS = 100 /* of a probable basis in a message */
};

static monomial_order order_of(call *c)
{
    return (monomial_order)call_option(c, "order")->choice;
}

static value *run_leading_monomial(call *c)
{
    const argument *f = &c->arguments[0];

    if (poly_is_zero(f->polynomial))
        return call_fail(c, f, "0 has no leading monomial");
    return value_take_poly(leading_monomial(f->polynomial, order_of(c)));
}

static value *run_spoly(call *c)
{
    const argument *f = &c->arguments[0], *g = &c->arguments[1];

    if (poly_is_zero(f->polynomial) || poly_is_zero(g->polynomial))
        return call_fail(c, poly_is_zero(f->polynomial) ? f : g, "0 has no leading monomial");
    return value_take_fraction(s_polynomial(f->polynomial, g->polynomial, order_of(c)));
}

/* Whether f is a coefficient that the identities of the functions make zero. */
static bool is_coefficient_identity(call *c, const poly *f)
{
    local_poly rest = c->identities.length && poly_leader(f) && poly_is_coefficient(f)
                          ? ritt_remainder(f, &c->identities, NULL)
                          : NULL;

    return rest && poly_is_zero(rest);
}

/* f, or 0 if the identities of its coefficients make it so. */
static poly *zero_by_identities(call *c, const poly *f)
{
    local_poly rest = c->identities.length ? ritt_remainder(f, &c->identities, NULL) : poly_ref(f);

    return poly_ref(poly_is_zero(rest) ? rest : f);
}

static value *run_divide(call *c)
{
    const argument *f = &c->arguments[0], *divisors = &c->arguments[1];
    local_division d = {0};
    value *record = value_record(), *quotients = value_list();

    divide_by_list(&d, f->polynomial, &divisors->polynomials, order_of(c), c->ranking);

    local_poly denominator = poly_mul(d.multiplier, f->expression.denominator);

    for (size_t i = 0; i < d.quotients.length; i++) {
        local_poly numerator = poly_mul(d.quotients.items[i], divisors->denominators.items[i]);

        value_push(quotients, value_quotient(numerator, denominator));
    }
    value_put(record, "quotients", quotients);
    poly_set(&d.remainder, zero_by_identities(c, d.remainder));
    value_put(record, "remainder", value_quotient(d.remainder, denominator));
    return record;
}

static bool leads_elsewhere(const poly_list *list, size_t index)
{
    for (size_t i = 0; i < list->length; i++)
        if (i != index && poly_degree(list->items[i], poly_leader(list->items[index])))
            return true;
    return false;
}

/* Under lex, algebraic coefficients such as sqrt(2) count for nothing in a leading monomial, so the
 * basis needs no identity for them. */
static value *basis_value(call *c, poly_list *reduced)
{
    for (size_t i = reduced->length; i-- > 0;)
        if (is_coefficient_identity(c, reduced->items[i]) &&
            (order_of(c) == ORDER_LEX || !leads_elsewhere(reduced, i)))
            poly_list_remove(reduced, i);
    return value_polys(reduced);
}

/* NULL if it is too long for a message. */
static const char *show_basis(call *c, basis *b, size_t terms)
{
    local_polys reduced = {0};

    if (terms > MAX_SHOWN_TERMS)
        return NULL;
    basis_elements(&reduced, b);

    local_value list = basis_value(c, &reduced);
    const char *shown = call_show(c, list);

    return shown[strlen(shown) - 1] == ']' ? shown : NULL;
}

static void tell_probable(basis *b, bool is_answer, void *context)
{
    local_text sentence = {0};
    size_t terms = 0, count = b ? basis_size(b, &terms) : 0;
    const char *shown = is_answer ? show_basis(context, b, terms) : NULL;

    if (shown)
        text_format(&sentence, "the basis is probably %s", shown);
    else if (is_answer)
        text_format(&sentence, "the basis probably has %zu element%s, with %zu terms in all", count,
                    count == 1 ? "" : "s", terms);
    else if (b)
        text_add(&sentence, "a step towards the basis is found, but not yet proved");
    advice_set_probable(sentence.bytes);
}

static value *basis_modulo(call *c, const poly_list *generators, uint32_t modulus)
{
    local_polys reduced = {0};

    groebner_basis_with(&reduced, generators,
                        &(basis_options){c->ranking, order_of(c), .modulus = modulus,
                                         .on_probable = tell_probable, .context = c});
    return basis_value(c, &reduced);
}

static value *reduced_basis(call *c, const poly_list *generators)
{
    return basis_modulo(c, generators, 0);
}

/* The polynomials of argument i, with the identities of the functions. */
static const poly_list *ideal_at(call *c, size_t i)
{
    poly_list_extend(&c->arguments[i].polynomials, &c->identities);
    return &c->arguments[i].polynomials;
}

/* Whether the coefficients of the list have residues; if not, reports an error. */
static bool check_modulus(call *c, const argument *modulus, const argument *list)
{
    local_polys parts = {0};
    local_variables variables = {0};

    if (modulus->integer < 2 || modulus->integer > INT32_MAX || !n_is_prime(modulus->integer))
        return call_fail(c, modulus, "the modulus must be a prime below 2^31");
    poly_list_extend(&parts, &list->polynomials);
    poly_list_extend(&parts, &list->denominators);
    poly_list_variables(&variables, &parts, c->ranking);
    for (size_t i = 0; i < variables.length; i++)
        if (variable_in_field(variables.items[i]) || variable_is_coefficient(variables.items[i]))
            return call_fail(c, list,
                             "%s is in the coefficients, which must be rational numbers with a "
                             "modulus\nput a number or an unknown in its place",
                             call_show_variable(c, variables.items[i]));
    if (c->identities.length)
        return call_fail(c, list,
                         "the identities of %s need not hold modulo a prime\nname the functions as "
                         "unknowns, and add their identities to the list",
                         call_show_variable(c, poly_leader(c->identities.items[0])));
    for (size_t i = 0; i < list->denominators.length; i++)
        if (!fmpz_fdiv_ui(poly_term_coefficient(list->denominators.items[i], 0), modulus->integer))
            return call_fail(c, list, "the modulus divides the denominator %s",
                             call_show_poly(c, list->denominators.items[i]));
    return true;
}

/* An ideal that holds functions has been replaced by its generators. */
static value *known_basis(call *c, const ideal_value *j)
{
    local_relative form = ideal_value_form(j, &(function_field){c->ranking});

    return value_polys(relative_basis(form));
}

static value *run_groebner(call *c)
{
    const argument *modulus = call_option(c, "modulus");
    const value *given = c->arguments[0].value;

    if (given->kind == VALUE_IDEAL && order_of(c) == ORDER_DEGREVLEX && !modulus->given)
        return known_basis(c, given->ideal);
    if (modulus->given && !check_modulus(c, modulus, c->arguments))
        return NULL;
    return basis_modulo(c, ideal_at(c, 0), modulus->integer);
}

static value *run_saturate(call *c)
{
    local_ideal j = ideal_new(ideal_at(c, 0), NULL, c->ranking);
    local_ideal result = ideal_saturation(j, c->arguments[1].polynomial);

    return reduced_basis(c, ideal_generators(result));
}

static value *run_ideal_quotient(call *c)
{
    local_ideal j = ideal_new(ideal_at(c, 0), NULL, c->ranking);
    local_ideal result = ideal_quotient(j, c->arguments[1].polynomial);

    return reduced_basis(c, ideal_generators(result));
}

static value *run_intersect(call *c)
{
    local_ideal a = ideal_new(ideal_at(c, 0), NULL, c->ranking);
    local_ideal b = ideal_new(ideal_at(c, 1), NULL, c->ranking);
    local_ideal result = ideal_intersection(a, b);

    return reduced_basis(c, ideal_generators(result));
}

static value *run_syzygies(call *c)
{
    const argument *list = &c->arguments[0];
    size_t width = list->polynomials.length;
    local_polys entries = {0};
    local_functions functions = {0};

    function_gather_list(&functions, &list->polynomials);

    local_extension e = extension_algebraic(&functions, c->ranking);

    if (e->identities.length)
        return call_refuse_function(
            c, functions.items[0],
            "the identities between functions would give more syzygies\nname the functions as "
            "unknowns, and add the identities to the list");

    value *rows = value_list();

    module_syzygies(&entries, &list->polynomials, c->ranking);
    for (size_t start = 0; start < entries.length; start += width) {
        value *row = value_list();

        for (size_t j = 0; j < width; j++)
            value_push(row, value_take_poly(
                                poly_mul(entries.items[start + j], list->denominators.items[j])));
        value_push(rows, row);
    }
    return rows;
}

static value *run_hilbert_series(call *c)
{
    const argument *list = &c->arguments[0], *s = &c->arguments[1];
    local_variables variables = {0};
    local_symbols unknowns = {0};

    for (size_t i = 0; i < list->polynomials.length; i++)
        if (!poly_is_homogeneous(list->polynomials.items[i]))
            return call_fail(c, list, "%s is not homogeneous",
                             call_show_poly(c, list->polynomials.items[i]));
    poly_list_variables(&variables, &list->polynomials, c->ranking);
    if (variable_list_contains(&variables, s->variable))
        return call_fail(c, s, "%s occurs in the polynomials\nuse a new name",
                         call_show_variable(c, s->variable));
    call_declared_unknowns(&unknowns, c);
    for (size_t i = 0; i < unknowns.length; i++)
        variable_list_include(&variables, variable_of(unknowns.items[i]));

    local_ideal j = ideal_new(&list->polynomials, &variables, c->ranking);

    return value_take_fraction(ideal_hilbert_series(j, s->variable));
}

static value *run_prolong(call *c)
{
    const argument *list = &c->arguments[0];
    value *all = value_list();

    /* Derivations are applied in their order, so that each operator is built only once. */
    struct {
        size_t *items;
        size_t length, capacity;
    } last_derivation = {0};

    for (size_t i = 0; i < list->polynomials.length; i++)
        if (!poly_is_zero(list->polynomials.items[i])) {
            value_push(all,
                       value_quotient(list->polynomials.items[i], list->denominators.items[i]));
            PUSH(&last_derivation, 0);
        }
    for (size_t order = 0, i = 0; order < (size_t)c->arguments[1].integer && i < all->length;
         order++)
        for (size_t end = last_derivation.length; i < end; i++)
            for (size_t k = last_derivation.items[i]; k < c->ranking->derivation_count; k++) {
                local_fraction next =
                    fraction_diff(all->items[i]->fraction, c->ranking->derivations[k]);

                if (fraction_is_zero(next))
                    continue;
                value_push(all, value_take_fraction(fraction_copy(next)));
                PUSH(&last_derivation, k);
            }
    free(last_derivation.items);
    return all;
}

static const command commands[] = {
    {
        .name = "groebner",
        .parameters = {{"F", ARG_POLYNOMIALS}},
        .options = {{"order", ARG_WORD, MONOMIAL_ORDER_WORDS}, {"modulus", ARG_INTEGER}},
        .ranked = true,
        .takes_proof = true,
        .functions = FUNCTIONS_IDENTITIES,
        .run = run_groebner,
        .summary = "The reduced Groebner basis of F, with derivatives as plain variables.",
        .help = "The variables are ordered by the ranking; parameters and independent variables "
                "belong to the coefficient field. The elements are primitive, and listed by "
                "increasing leading monomial. Nothing is differentiated: see prolong and dgb.\n"
                "The order wdegrevlex compares the sum of the orders of a monomial's factors, and "
                "then as degrevlex.\n"
                "With modulus = p, a prime below 2^31, the basis is that over the integers modulo "
                "p. Its elements are monic, with coefficients from 0 to p - 1.",
        .example = {"declare ranking x, y\ngroebner([x^2 + y^2 - 1, x - y])", "[2*y^2 - 1, x - y]"},
    },
    {
        .name = "leading_monomial",
        .parameters = {{"f", ARG_POLYNOMIAL}},
        .options = {{"order", ARG_WORD, MONOMIAL_ORDER_WORDS}},
        .ranked = true,
        .maps = MAPS_LISTS,
        .functions = FUNCTIONS_COEFFICIENTS,
        .run = run_leading_monomial,
        .summary = "The highest monomial of f under a monomial order, without its coefficient.",
        .example = {"declare ranking x, y\nleading_monomial(x^2 + 3*y^3, order = deglex)", "y^3"},
    },
    {
        .name = "spoly",
        .parameters = {{"f", ARG_POLYNOMIAL}, {"g", ARG_POLYNOMIAL}},
        .options = {{"order", ARG_WORD, MONOMIAL_ORDER_WORDS}},
        .ranked = true,
        .functions = FUNCTIONS_COEFFICIENTS,
        .run = run_spoly,
        .summary = "The S-polynomial m*f/lt(f) - m*g/lt(g), where m is the least common multiple "
                   "of the leading monomials.",
        .example = {"declare ranking x, y\nspoly(x^2 + y^2, x*y)", "y^3"},
    },
    {
        .name = "divide",
        .parameters = {{"f", ARG_POLYNOMIAL}, {"G", ARG_POLYNOMIALS}},
        .options = {{"order", ARG_WORD, MONOMIAL_ORDER_WORDS}},
        .ranked = true,
        .functions = FUNCTIONS_PARAMETERS,
        .run = run_divide,
        .summary =
            "Divides f by the list G over the coefficient field, and gives the quotients and "
            "the remainder.",
        .help = "Every term is reduced, highest first, by the first divisor that fits. If G is a "
                "Groebner basis under the same order, the remainder is 0 exactly for the members "
                "of its ideal.",
        .example = {"declare ranking x, y\ndivide(x^2, [x - y])",
                    "{quotients: [x + y], remainder: y^2}"},
    },
    {
        .name = "saturate",
        .parameters = {{"F", ARG_POLYNOMIALS}, {"h", ARG_POLYNOMIAL}},
        .options = {{"order", ARG_WORD, MONOMIAL_ORDER_WORDS}},
        .ranked = true,
        .takes_proof = true,
        .functions = FUNCTIONS_IDENTITIES,
        .run = run_saturate,
        .summary = "The reduced basis of the polynomials that some power of h takes into the "
                   "ideal of F.",
        .example = {"declare ranking x, y\nsaturate([x^2*y], x)", "[y]"},
    },
    {
        .name = "ideal_quotient",
        .parameters = {{"F", ARG_POLYNOMIALS}, {"h", ARG_POLYNOMIAL}},
        .options = {{"order", ARG_WORD, MONOMIAL_ORDER_WORDS}},
        .ranked = true,
        .takes_proof = true,
        .functions = FUNCTIONS_IDENTITIES,
        .run = run_ideal_quotient,
        .summary = "The reduced basis of the polynomials that h takes into the ideal of F.",
        .example = {"declare ranking x, y\nideal_quotient([x^3, y], x)", "[y, x^2]"},
    },
    {
        .name = "intersect",
        .parameters = {{"F", ARG_POLYNOMIALS}, {"G", ARG_POLYNOMIALS}},
        .options = {{"order", ARG_WORD, MONOMIAL_ORDER_WORDS}},
        .ranked = true,
        .takes_proof = true,
        .functions = FUNCTIONS_IDENTITIES,
        .run = run_intersect,
        .summary = "The reduced basis of the intersection of the ideals of F and G.",
        .example = {"declare ranking x, y\nintersect([x, y], [x - 1, y])", "[y, x^2 - x]"},
    },
    {
        .name = "syzygies",
        .parameters = {{"F", ARG_POLYNOMIALS}},
        .ranked = true,
        .takes_proof = true,
        .functions = FUNCTIONS_PARAMETERS,
        .run = run_syzygies,
        .summary = "Rows that generate all relations r[1]*F[1] + r[2]*F[2] + ... = 0.",
        .help = "For homogeneous F, no row follows from the others.",
        .example = {"declare ranking x, y\nsyzygies([x^2, x*y])", "[[y, -x]]"},
    },
    {
        .name = "hilbert_series",
        .parameters = {{"F", ARG_POLYNOMIALS}, {"s", ARG_PARAMETER}},
        .ranked = true,
        .takes_proof = true,
        .run = run_hilbert_series,
        .summary = "The Hilbert series, in s, of the quotient by the ideal of a homogeneous F.",
        .help = "The ring's variables are the declared unknowns and the derivatives that occur "
                "in F, each of degree 1.",
        .example = {"declare ranking x, y\nhilbert_series([x^2, y^2], s)", "s^2 + 2*s + 1"},
    },
    {
        .name = "prolong",
        .parameters = {{"F", ARG_POLYNOMIALS}, {"r", ARG_NATURAL}},
        .ranked = true,
        .functions = FUNCTIONS_CHAIN_RULE,
        .run = run_prolong,
        .summary = "All derivatives of F by operators of order up to r.",
        .help = "They are listed by the order of the operator, F first. Zeros are left out.",
        .example = {"declare ranking y\nprolong([y' - y], 2)", "[y' - y, y'' - y', y''' - y'']"},
    },
};

COMMAND_FAMILY(groebner, "Groebner bases", commands);
