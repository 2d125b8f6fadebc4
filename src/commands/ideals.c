/* Ideals as values, and their members. */
#include "commands/call/ideals.h"

#include "algebra/ideal/elimination.h"
#include "commands/call/convert.h"
#include "commands/call/function_policy.h"
#include "commands/call/variables.h"
#include "lang/ideal_ring.h"

static bool read_ring(variable_list *ring, call *c, const value *generators)
{
    const argument *listed = call_option(c, "variables");
    local_variables occurring = {0};

    if (!listed->given) {
        ring_include_declared(ring, c->evaluator->workspace, c->ranking);
        return true;
    }
    if (!call_read_ring_variables(ring, c, listed))
        return false;
    ring_include_occurring(&occurring, generators, c->ranking);
    for (size_t i = 0; i < occurring.length; i++)
        if (!variable_list_contains(ring, occurring.items[i]))
            return call_fail(c, listed,
                             "%s occurs in the generators, but is not among the variables\n"
                             "list it too; a coefficient must be declared as a parameter",
                             call_show_variable(c, occurring.items[i]));
    return true;
}

static bool check_ring_ranked(call *c, const variable_list *ring)
{
    local_polys parts = {0};

    for (size_t i = 0; i < ring->length; i++)
        poly_list_push(&parts, poly_from_variable(ring->items[i], c->ranking));
    return call_check_ranked(c, c->arguments, &parts, c->ranking);
}

static value *run_ideal(call *c)
{
    local_value generators = call_read_generators(c, c->arguments);
    local_variables ring = {0};

    if (!generators || !read_ring(&ring, c, generators))
        return NULL;
    ring_include_occurring(&ring, generators, c->ranking);
    return check_ring_ranked(c, &ring) ? value_ideal(generators, &ring, c->ranking) : NULL;
}

static value *run_generators(call *c)
{
    const value *j = c->arguments[0].value;

    if (j->kind != VALUE_IDEAL)
        return call_fail(c, c->arguments, "expected an ideal, not %s", value_noun(j));
    return value_ref(j->ideal->generators);
}

/* Each ideal of a list is taken in its own ranking. */
static value *run_equations(call *c)
{
    const ideal_value *j = c->arguments[0].value->ideal;
    function_field field = *c->field;

    field.ranking = j->ranking;

    local_relative form = ideal_value_form(j, &field);

    return value_polys(relative_basis(form));
}

static value *run_is_principal(call *c)
{
    return value_boolean(relative_basis(c->arguments[0].relative)->length <= 1);
}

/* Membership */

/* Appends the numerators and denominators of the generators of j, over the field of the call. */
static void split_generators(poly_list *above, poly_list *below, const call *c, const value *j)
{
    for (size_t i = 0; i < j->ideal->generators->length; i++) {
        fraction a = function_field_apply(c->field, j->ideal->generators->items[i]->fraction);

        poly_list_push(above, a.numerator);
        poly_list_push(below, a.denominator);
    }
}

/* The terms have the shape of those for a differential ideal, with no derivations. */
static value *certificate_terms(call *c, fraction f)
{
    local_polys generators = {0};
    local_polys denominators = {0};
    local_division d = {0};
    value *terms = value_list();

    split_generators(&generators, &denominators, c, c->arguments[1].value);
    poly_list_extend(&generators, &c->field->identities);
    groebner_express(&d, f.numerator, &generators, c->ranking);

    local_poly below = poly_mul(d.multiplier, f.denominator);

    for (size_t i = 0; i < denominators.length && i < d.quotients.length; i++) {
        if (poly_is_zero(d.quotients.items[i]))
            continue;

        local_poly above = poly_mul(d.quotients.items[i], denominators.items[i]);
        value *row = value_list();

        value_push(row, value_quotient(above, below));
        value_push(row, value_integer((slong)i + 1));
        value_push(row, value_list());
        value_push(terms, row);
    }
    return terms;
}

/* Whether the test holds for the polynomial f, or for all generators of the ideal f. */
static value *holds_for(call *c, argument *f, bool (*test)(const ideal *j, const poly *f))
{
    const ideal *j = c->arguments[1].ideal;
    bool is_ideal = f->value->kind == VALUE_IDEAL, all = true;

    if (!call_convert(c, f, is_ideal ? ARG_IDEAL : ARG_POLYNOMIAL))
        return NULL;
    for (size_t i = 0; is_ideal && all && i < ideal_generators(f->ideal)->length; i++)
        all = test(j, ideal_generators(f->ideal)->items[i]);
    return value_boolean(is_ideal ? all : test(j, f->polynomial));
}

static value *run_member(call *c)
{
    const argument *certificate = call_option(c, "certificate");
    argument *f = c->arguments;

    if (certificate->boolean && f->value->kind == VALUE_IDEAL)
        return call_fail(c, certificate,
                         "a certificate is for polynomials, not for an ideal\n"
                         "write member(generators(K), J, certificate = true)");

    value *verdict = holds_for(c, f, ideal_contains);

    if (!verdict || !certificate->boolean)
        return verdict;

    value *record = value_record();

    value_put(record, "member", verdict);
    value_put(record, "terms",
              verdict->truth == TRUTH_TRUE ? certificate_terms(c, f->expression) : value_list());
    return record;
}

static value *run_radical_member(call *c)
{
    return holds_for(c, c->arguments, ideal_radical_contains);
}

static const command commands[] = {
    {
        .name = "ideal",
        .parameters = {{"F", ARG_WRITTEN}},
        .options = {{"variables", ARG_LIST}},
        .ranked = true,
        .functions =
            FUNCTIONS_VARIABLES, /* whatever is saved must load: the field is checked at its use */
        .run = run_ideal,
        .summary =
            "The ideal that the polynomials F generate, with derivatives as plain variables.",
        .help = "Its ring has the declared unknowns and the derivatives that occur, or else the "
                "variables that are listed. It keeps its ring and its ranking, and computes its "
                "basis once, when that is first needed.\n"
                "J == K compares ideals. J + K, J*K and J^n are their sum, product and power, in "
                "which a polynomial stands for its ideal. A command on lists of polynomials takes "
                "the generators of an ideal.",
        .example = {"declare ranking x, y\nJ := ideal([x, y])\nJ^2\nJ^2 + x == ideal([x, y^2])",
                    "ideal([x^2, x*y, y^2])\ntrue"},
    },
    {
        .name = "generators",
        .parameters = {{"J", ARG_WRITTEN}},
        .maps = MAPS_LISTS,
        .run = run_generators,
        .summary = "The generators of an ideal, as it prints them.",
        .help = "An ideal that a command has computed has its reduced basis as generators.",
        .example = {"declare ranking x, y\ngenerators(ideal([x + y, x - y]))", "[x + y, x - y]"},
    },
    {
        .name = "equations",
        .for_ideals = 1,
        .parameters = {{"J", ARG_IDEAL}},
        .takes_proof = true,
        .maps = MAPS_LISTS,
        .functions = FUNCTIONS_TOWER,
        .run = run_equations,
        .summary = "The reduced degrevlex basis of an ideal, or of each ideal in a list.",
        .example = {"declare ranking x, y\nequations(ideal([x + y, x - y]))", "[y, x]"},
    },
    {
        .name = "member",
        .for_ideals = 2,
        .parameters = {{"f", ARG_VALUE}, {"J", ARG_IDEAL}},
        .options = {{"certificate", ARG_BOOLEAN}},
        .takes_proof = true,
        .maps = MAPS_LISTS,
        .functions = FUNCTIONS_TOWER,
        .run = run_member,
        .summary = "Whether f, or each f of a list, is in the ideal J.",
        .help =
            "f may be an ideal too. With certificate = true the result is {member, terms}. A "
            "term [q, i, []] is q times generators(J)[i], and a member is the sum of its terms.",
        .example = {"declare ranking x, y\nJ := ideal([x^2, x*y - 1 + y])\nmember([x, y - 1], J)\n"
                    "member(x^2*y, J, certificate = true)",
                    "[false, false]\n{member: true, terms: [[y, 1, []]]}"},
    },
    {
        .name = "radical_member",
        .for_ideals = 2,
        .parameters = {{"f", ARG_VALUE}, {"J", ARG_IDEAL}},
        .takes_proof = true,
        .maps = MAPS_LISTS,
        .functions = FUNCTIONS_TOWER,
        .run = run_radical_member,
        .summary = "Whether some power of f, or of each f of a list, is in the ideal J.",
        .help = "f may be an ideal too.",
        .example = {"declare ranking x, y\nradical_member([x, y], ideal([x^3, x*y]))",
                    "[true, false]"},
    },
    {
        .name = "is_principal",
        .parameters = {{"J", ARG_IDEAL}},
        .takes_proof = true,
        .functions = FUNCTIONS_TOWER,
        .run = run_is_principal,
        .summary = "Whether one polynomial generates J; equations(J) then holds it.",
        .example = {"declare ranking x\nis_principal(ideal([x^2 - 1, x^3 - 1]))", "true"},
    },
};

COMMAND_FAMILY(ideals, "Polynomial ideals", commands);
