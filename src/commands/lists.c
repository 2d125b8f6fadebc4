/* Lists, and the members of systems. */
#include <string.h>

#include "algebra/function/extended_chain.h"
#include "commands/call/convert.h"
#include "commands/call/ideals.h"
#include "lang/expression.h"
#include "lang/functions.h"
#include "lang/ideal_arithmetic.h"
#include "lang/unicode.h"

static value *run_length(call *c)
{
    const value *v = c->arguments[0].value;
    slong characters = 0;

    switch (v->kind) {
    case VALUE_LIST:
    case VALUE_RECORD:
    case VALUE_CASES:
        return value_integer(v->length);
    case VALUE_CHAIN:
        return value_integer(
            (chain_attached(v->chain) ? chain_shown_equations : chain_elements)(v->chain)->length);
    case VALUE_STRING:
        for (const char *at = v->string; *at; at++)
            characters += !utf8_continues(*at);
        return value_integer(characters);
    default:
        return call_fail(c, &c->arguments[0], "%s has no length\n%s", value_noun(v),
                         v->kind == VALUE_EXPRESSION ? "to count terms, write length(terms(f))"
                         : v->kind == VALUE_IDEAL
                             ? "write length(generators(J)), or length(equations(J)) for its basis"
                             : "");
    }
}

static bool check_items(call *c, const argument *list)
{
    for (size_t i = 0; i < list->value->length; i++)
        if (list->value->items[i]->kind != VALUE_EXPRESSION)
            return call_fail(c, list, "expected a list of expressions, but item %zu is %s", i + 1,
                             value_noun(list->value->items[i]));
    return true;
}

static value *join_lists(call *c, const value *lists, size_t first, size_t count)
{
    if (count == 1)
        return value_ref(lists->items[first]);

    local_value left = join_lists(c, lists, first, count / 2);
    local_value right = left ? join_lists(c, lists, first + count / 2, count - count / 2) : NULL;

    return right ? value_join(c->evaluator, c->arguments[0].node, left, right) : NULL;
}

typedef value *ideal_joint(evaluator *e, const node *at, const value *a, const value *b);

static value *join_ideals(call *c, ideal_joint *join)
{
    const value *list = c->arguments[0].value;

    for (size_t i = 0; i < list->length; i++)
        if (list->items[i]->kind != VALUE_IDEAL)
            return call_fail(c, c->arguments, "expected a list of ideals, but item %zu is %s",
                             i + 1, value_noun(list->items[i]));

    value *whole = value_ref(list->items[0]);

    for (size_t i = 1; whole && i < list->length; i++)
        value_set(&whole, join(c->evaluator, c->node, whole, list->items[i]));
    return whole;
}

static value *run_sum(call *c)
{
    const value *list = c->arguments[0].value;
    bool lists = list->length > 0;

    for (size_t i = 0; i < list->length; i++)
        lists = lists && list->items[i]->kind == VALUE_LIST;
    if (lists)
        return join_lists(c, list, 0, list->length);
    if (value_holds_ideal(list))
        return join_ideals(c, ideal_value_sum);
    if (!check_items(c, &c->arguments[0]))
        return NULL;
    return expression_simplify(c->evaluator, c->node,
                               expression_sum(list->items, list->length, c->ranking));
}

static value *run_product(call *c)
{
    const value *list = c->arguments[0].value;

    if (value_holds_ideal(list))
        return join_ideals(c, ideal_value_product);
    if (!check_items(c, &c->arguments[0]))
        return NULL;
    return expression_simplify(
        c->evaluator, c->node,
        expression_product(c->evaluator, c->node, list->items, list->length));
}

typedef struct {
    const value *item;
    fraction key;
    size_t place;
} keyed;

static int compare_fractions(fraction a, fraction b)
{
    bool a_number = fraction_get_fmpq(NULL, a), b_number = fraction_get_fmpq(NULL, b);

    if (a_number != b_number)
        return b_number - a_number;
    if (a_number) {
        local_fraction gap = fraction_sub(a, b);

        return poly_sign(gap.numerator);
    }

    int order = poly_compare(a.numerator, b.numerator);

    return order ? order : poly_compare(a.denominator, b.denominator);
}

static int compare_keyed(const void *first, const void *second)
{
    const keyed *a = first, *b = second;
    int order = a->key.numerator ? compare_fractions(a->key, b->key)
                                 : strcmp(a->item->string, b->item->string);

    return order ? order : a->place < b->place ? -1 : 1;
}

static bool find_key(keyed *k, call *c, bool strings)
{
    const argument *list = &c->arguments[0];
    const value *v = k->item;

    if (strings ? v->kind != VALUE_STRING
                : v->kind != VALUE_EXPRESSION && v->kind != VALUE_RELATION)
        return call_fail(c, list,
                         "sort takes expressions and relations, or strings, but item %zu is %s",
                         k->place + 1, value_noun(v));
    if (strings)
        return true;

    local_value difference = expression_difference(v);

    k->key = fraction_rerank(difference->fraction, c->ranking);
    return call_check_ranked(c, list, &(poly_list){&k->key.numerator, 1, 0}, c->ranking);
}

static value *run_sort(call *c)
{
    const value *list = c->arguments[0].value;
    LOCAL keyed *keys = allocate(list->length, sizeof *keys);
    bool fine = true;

    for (size_t i = 0; fine && i < list->length; i++) {
        keys[i] = (keyed){.item = list->items[i], .place = i};
        fine = find_key(&keys[i], c, list->items[0]->kind == VALUE_STRING);
    }
    if (fine)
        qsort(keys, list->length, sizeof *keys, compare_keyed);

    value *sorted = fine ? value_list() : NULL;

    for (size_t i = 0; i < list->length; i++) {
        if (fine)
            value_push(sorted, value_ref(keys[i].item));
        fraction_clear(&keys[i].key);
    }
    return sorted;
}

static value *side(call *c, bool left)
{
    const value *v = c->arguments[0].value;

    if (v->kind != VALUE_RELATION)
        return call_fail(c, &c->arguments[0], "expected an equation or inequation, not %s",
                         value_noun(v));
    return value_ref(left ? v->left : v->right);
}

static value *run_lhs(call *c)
{
    return side(c, true);
}

static value *run_rhs(call *c)
{
    return side(c, false);
}

/* Appends to the inequations the denominators of the relations, unless they are there. */
static void add_denominators(value *list, const value *relations)
{
    for (size_t i = 0; i < relations->length; i++) {
        local_value f = expression_difference(relations->items[i]);

        for (size_t k = 0; k < f->divisors.length; k++) {
            local_value divisor = value_poly(f->divisors.items[k]);
            bool known = poly_in_field(f->divisors.items[k]);

            for (size_t j = 0; j < list->length && !known; j++)
                known = value_equal(list->items[j], divisor);
            if (!known)
                value_push(list, value_ref(divisor));
        }
    }
}

static value *members(call *c, bool want_equations)
{
    const argument *a = &c->arguments[0];
    local_value equations = value_list();
    local_value inequations = value_list();
    bool skip = want_equations && a->value->kind == VALUE_CHAIN;

    if (!call_split_system(equations, skip ? NULL : inequations, c, a, a->value))
        return NULL;

    const value *wanted = want_equations ? equations : inequations;
    value *list = value_list();

    for (size_t i = 0; i < wanted->length; i++)
        value_push(list, expression_difference(wanted->items[i]));
    if (!want_equations) {
        add_denominators(list, equations);
        add_denominators(list, inequations);
    }
    return list;
}

static value *run_equations(call *c)
{
    return members(c, true);
}

static value *run_inequations(call *c)
{
    return members(c, false);
}

static value *run_solved(call *c)
{
    const argument *a = &c->arguments[0];
    local_value list = value_list();

    for (size_t i = 0; i < a->polynomials.length; i++) {
        const poly *f = a->polynomials.items[i];

        if (poly_in_field(f))
            return call_fail(c, a, "%s has no leader to solve for", call_show_poly(c, f));

        local_poly leader = poly_from_variable(poly_leader(f), c->ranking);
        local_poly initial = poly_initial(f);
        local_poly tail = poly_tail(f);

        poly_set(&tail, poly_neg(tail));
        value_push(list, value_relation(RELATION_EQUAL,
                                        value_take_poly(poly_pow(leader, poly_leading_degree(f))),
                                        value_quotient(tail, initial)));
    }
    return value_ref(list);
}

static value *run_assumed(call *c)
{
    const value *v = c->arguments[0].value;

    if (v->kind != VALUE_RELATION || v->relation == RELATION_EQUAL)
        return call_fail(c, &c->arguments[0], "expected an inequation, not %s", value_noun(v));
    return value_relation(RELATION_ASSUMED, value_ref(v->left), value_ref(v->right));
}

static const command commands[] = {
    {
        .name = "length",
        .parameters = {{"L", ARG_VALUE}},
        .run = run_length,
        .summary = "The number of items, cases, equations of a chain, fields or characters.",
        .example = {"length(rosenfeld_groebner([y'^2 = 4*y]))", "2"},
    },
    {
        .name = "sum",
        .parameters = {{"L", ARG_LIST}},
        .run = run_sum,
        .summary = "The sum of a list of expressions or of ideals, or a list of lists joined.",
        .example = {"sum([t^k/k for k in 1..3])", "t^3/3 + t^2/2 + t"},
    },
    {
        .name = "product",
        .parameters = {{"L", ARG_LIST}},
        .run = run_product,
        .summary = "The product of a list of expressions or of ideals.",
        .example = {"product(1..5)", "120"},
    },
    {
        .name = "sort",
        .parameters = {{"L", ARG_LIST}},
        .ranked = true,
        .run = run_sort,
        .summary = "The list in increasing order: numbers by size, then expressions by rank.",
        .help = "A list of strings is sorted by their characters.",
        .example = {"sort([y'', y^2, 3, y', -1])", "[-1, 3, y^2, y', y'']"},
    },
    {
        .name = "lhs",
        .parameters = {{"e", ARG_VALUE}},
        .maps = MAPS_LISTS,
        .run = run_lhs,
        .summary = "The left side of an equation or inequation, or of each in a list.",
        .example = {"lhs(y' = 2*y)", "y'"},
    },
    {
        .name = "rhs",
        .parameters = {{"e", ARG_VALUE}},
        .maps = MAPS_LISTS,
        .run = run_rhs,
        .summary = "The right side of an equation or inequation, or of each in a list.",
        .example = {"rhs(y' = 2*y)", "2*y"},
    },
    {
        .name = "equations",
        .parameters = {{"S", ARG_VALUE}},
        .maps = MAPS_CASES,
        .run = run_equations,
        .summary = "The expressions that a system or chain sets to zero; a list for each case.",
        .example = {"equations(rosenfeld_groebner([y'^2 = 4*y]))", "[[y'^2 - 4*y], [y]]"},
    },
    {
        .name = "inequations",
        .parameters = {{"S", ARG_VALUE}},
        .maps = MAPS_CASES,
        .run = run_inequations,
        .summary = "The h of each inequation h != 0, then the denominators; a list for each case.",
        .example = {"inequations(rosenfeld_groebner([y'^2 = 4*y]))", "[[y'], []]"},
    },
    {
        .name = "solved",
        .parameters = {{"C", ARG_POLYNOMIALS}},
        .ranked = true,
        .maps = MAPS_CASES,
        .functions = FUNCTIONS_VARIABLES,
        .run = run_solved,
        .summary = "The equations of a chain or list as rank = fraction; a list for each case.",
        .example = {"solved(chain([y*y'' = y' + 1]))", "[y'' = (y' + 1)/y]"},
    },
    {
        .name = "assumed",
        .parameters = {{"inequation", ARG_VALUE}},
        .run = run_assumed,
        .summary = "Marks an inequation as one of a computed system, as save does.",
        .help = "A command that takes polynomials passes over it, where it would refuse another.",
        .example = {"solved([y*y' - 1, assumed(y != 0)])", "[y' = 1/y]"},
    },
};

COMMAND_FAMILY(lists, "Lists and systems", commands);
