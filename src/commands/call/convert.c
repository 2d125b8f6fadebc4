#include "commands/call/convert.h"

#include <math.h>
#include <string.h>

#include "algebra/function/extended_chain.h"
#include "base/budget.h"
#include "commands/call/ideals.h"
#include "commands/call/new_names.h"
#include "commands/call/smooth.h"
#include "lang/auxiliary.h"
#include "lang/expression.h"
#include "lang/rankings.h"

enum {
    MAX_EFFORT = 1000000 /* seconds */
};

void argument_clear(argument *a)
{
    value_release(a->value);
    fraction_clear(&a->expression);
    poly_list_clear(&a->polynomials);
    poly_list_clear(&a->denominators);
    poly_system_clear(&a->system);
    symbol_list_clear(&a->symbols);
    for (size_t i = 0; i < a->number_count; i++)
        fmpq_clear(a->numbers + i);
    free(a->numbers);
    chain_list_clear(&a->chains);
    relative_release(a->relative);
    model_release(a->model);
    *a = (argument){0};
}

static bool fail_kind(call *c, const argument *a, const char *wanted, const value *v)
{
    local_text words = {0};

    if (a->parameter && a->parameter->words) {
        text_add(&words, "it may also be ");
        words_join(&words, a->parameter->words);
    }
    return call_fail(c, a, "expected %s, not %s\n%s", wanted, value_noun(v), text_string(&words));
}

static bool to_expression(call *c, argument *a, const char *wanted)
{
    const value *v = a->value;

    if (v->kind != VALUE_EXPRESSION && (v->kind != VALUE_RELATION || v->relation != RELATION_EQUAL))
        return fail_kind(c, a, wanted, v);

    local_value difference = expression_difference(v);

    fraction_set(&a->expression, fraction_rerank(difference->fraction, c->ranking));
    return true;
}

static bool check_polynomial(call *c, const argument *at, const value *v)
{
    if (v->kind == VALUE_RELATION)
        return check_polynomial(c, at, v->left) && check_polynomial(c, at, v->right);
    if (poly_in_field(v->fraction.denominator))
        return true;
    return call_fail(c, at,
                     "%s takes polynomials, and cannot honour the denominator %s\n"
                     "write numerator(...) to drop it",
                     c->command->name, call_show_poly(c, v->fraction.denominator));
}

static bool to_polynomial(call *c, argument *a)
{
    if (!to_expression(c, a, "a polynomial") || !check_polynomial(c, a, a->value))
        return false;
    a->polynomial = a->expression.numerator;
    return true;
}

static bool collect_chain(value *equations, value *inequations, call *c, const argument *at,
                          const value *v)
{
    const chain *only = value_only_chain(v);

    if (!only)
        return call_fail(c, at, "expected one chain or system, not %zu cases\n%s", v->length,
                         v->length ? "choose one by its index, as in D[1]" : "");

    local_value system =
        inequations ? value_chain_system(only) : value_polys(chain_shown_equations(only));

    return call_split_system(equations, inequations, c, at, system);
}

static bool collect_model(value *equations, call *c, const argument *at, const model *m)
{
    local_value system = call_expand_model(c, at, m);

    return system && call_split_system(equations, NULL, c, at, system);
}

bool call_split_system(value *equations, value *inequations, call *c, const argument *at,
                       const value *v)
{
    switch (v->kind) {
    case VALUE_EXPRESSION:
    case VALUE_RELATION:
        if (v->kind == VALUE_EXPRESSION || v->relation == RELATION_EQUAL)
            value_push(equations, value_ref(v));
        else if (inequations)
            value_push(inequations, value_ref(v));
        else if (v->relation == RELATION_UNEQUAL)
            return call_fail(c, at,
                             "%s cannot honour the inequation %s\nwrite equations(...) to drop it",
                             c->command->name, call_show(c, v));
        return true;
    case VALUE_LIST:
        for (size_t i = 0; i < v->length; i++)
            if (!call_split_system(equations, inequations, c, at, v->items[i]))
                return false;
        return true;
    case VALUE_CHAIN:
    case VALUE_CASES:
        return collect_chain(equations, inequations, c, at, v);
    case VALUE_MODEL:
        return collect_model(equations, c, at, v->model);
    case VALUE_IDEAL:
        return call_split_system(equations, inequations, c, at, v->ideal->generators);
    case VALUE_TRUTH:
        return call_fail(c, at,
                         "a system holds the truth value %s\nfor an equation, write = and not ==",
                         call_show(c, v));
    default:
        return call_fail(c, at, "expected polynomials or equations, not %s", value_noun(v));
    }
}

static bool to_polynomials(call *c, argument *a)
{
    local_value equations = value_list();

    poly_list_clear(&a->polynomials);
    poly_list_clear(&a->denominators);
    if (!call_split_system(equations, NULL, c, a, a->value))
        return false;
    for (size_t i = 0; i < equations->length; i++) {
        if (!check_polynomial(c, a, equations->items[i]))
            return false;

        local_value f = expression_difference(equations->items[i]);
        fraction sorted = fraction_rerank(f->fraction, c->ranking);

        poly_list_push(&a->polynomials, sorted.numerator);
        poly_list_push(&a->denominators, sorted.denominator);
    }
    return true;
}

static void add_numerators(poly_list *out, poly_list *nonzero, const value *relations,
                           const ranking *r)
{
    for (size_t i = 0; i < relations->length; i++) {
        local_value f = expression_difference(relations->items[i]);

        poly_list_push(out, poly_rerank(f->fraction.numerator, r));
        for (size_t k = 0; k < f->divisors.length; k++) {
            local_poly divisor = poly_rerank(f->divisors.items[k], r);

            poly_list_include(nonzero, divisor);
        }
    }
}

static bool to_system(call *c, argument *a)
{
    local_value equations = value_list();
    local_value inequations = value_list();

    poly_system_clear(&a->system);
    if (!call_split_system(equations, inequations, c, a, a->value))
        return false;
    add_numerators(&a->system.equations, &a->system.inequations, equations, c->ranking);
    add_numerators(&a->system.inequations, &a->system.inequations, inequations, c->ranking);
    return true;
}

static bool to_integer(call *c, argument *a, bool natural)
{
    const char *wanted = natural ? "an integer that is not negative" : "an integer";

    if (!value_get_rational(NULL, a->value))
        return fail_kind(c, a, wanted, a->value);
    if (!poly_is_one(a->value->fraction.denominator) ||
        (natural && poly_sign(a->value->fraction.numerator) < 0))
        return call_fail(c, a, "expected %s, not %s", wanted, call_show(c, a->value));
    return value_get_integer(&a->integer, a->value) ||
           call_refuse(c, a, "this integer is too large here");
}

static bool to_numbers(call *c, argument *a)
{
    const value *list = a->value;

    if (list->kind != VALUE_LIST)
        return fail_kind(c, a, "a list of numbers", list);
    a->numbers = reallocate(a->numbers, list->length, sizeof *a->numbers);
    for (size_t i = a->number_count; i < list->length; i++) {
        fmpq_init(a->numbers + a->number_count++);
        if (!value_get_rational(a->numbers + i, list->items[i]))
            return call_fail(c, a, "expected a list of numbers, but item %zu is %s", i + 1,
                             value_noun(list->items[i]));
    }
    return true;
}

/* An option that is not given takes its first word. Without a value, the node is an undeclared
 * name. */
static bool to_word(call *c, argument *a)
{
    const char *words = a->parameter->words;
    local_text choices = {0};

    if (!a->given) {
        text_add_bytes(&choices, words, strcspn(words, " "));
        PUSH(&c->strings, text_take(&choices));
        a->string = c->strings.items[c->strings.length - 1];
        return true;
    }
    if (a->value && a->value->kind == VALUE_STRING)
        a->string = a->value->string;
    a->choice = a->string ? words_find(words, a->string) : -1;
    if (a->choice >= 0)
        return true;
    words_join(&choices, words);
    return call_fail(c, a, "%s must be %s", a->parameter->name, text_string(&choices));
}

static bool to_model(call *c, argument *a)
{
    if (a->value->kind != VALUE_MODEL)
        return fail_kind(c, a, "a model", a->value);
    a->model = c->command->as_written ? model_ref(a->value->model)
                                      : call_rational_model(c, a, a->value->model);
    return a->model != NULL;
}

static bool to_chains(call *c, argument *a, bool single)
{
    const value *v = a->value;

    if (v->kind == VALUE_LIST || v->kind == VALUE_MODEL)
        return call_fail(c, a,
                         "expected %s, not %s\nwrite chain(...) if it is one, or "
                         "rosenfeld_groebner(...)%s",
                         single ? "a chain" : "a chain or cases", value_noun(v),
                         single ? "[1]" : "");
    if (v->kind != VALUE_CHAIN && v->kind != VALUE_CASES)
        return fail_kind(c, a, single ? "a chain" : "a chain or cases", v);
    if (single && v->kind == VALUE_CASES && v->length != 1)
        return call_fail(c, a, "expected one chain, not %zu cases\n%s", v->length,
                         v->length ? "choose one by its index, as in D[1]" : "");
    chain_list_clear(&a->chains);
    value_chains(&a->chains, v);
    a->chain = single ? a->chains.items[0] : NULL;
    return true;
}

/* An arbitrary function may stand among them. */
static bool to_unknowns(call *c, argument *a)
{
    local_value unknowns = value_list();
    local_symbols functions = {0};
    bool is_list = a->value->kind == VALUE_LIST;

    for (size_t i = 0; i < (is_list ? a->value->length : 1); i++) {
        const value *item = is_list ? a->value->items[i] : a->value;
        const function *w = item->kind == VALUE_EXPRESSION ? function_alone(item->fraction) : NULL;

        if (w && w->symbol == w->declared)
            symbol_list_include(&functions, w->symbol);
        else
            value_push(unknowns, value_ref(item));
    }
    if (!value_to_unknowns(&a->symbols, c->evaluator, a->node,
                           functions.length ? unknowns : a->value))
        return false;
    for (size_t i = 0; i < functions.length; i++)
        PUSH(&a->symbols, functions.items[i]);
    return true;
}

static bool to_simple(call *c, argument *a, argument_kind kind)
{
    const value *v = a->value;

    switch (kind) {
    case ARG_VARIABLE:
        a->variable = value_get_variable(v);
        return a->variable || fail_kind(c, a, "a derivative, parameter or independent variable", v);
    case ARG_BOOLEAN:
        if (v->kind != VALUE_TRUTH || v->truth == TRUTH_UNKNOWN)
            return call_fail(c, a, "expected true or false");
        a->boolean = v->truth == TRUTH_TRUE;
        return true;
    case ARG_STRING:
        a->string = v->kind == VALUE_STRING ? v->string : NULL;
        return a->string || fail_kind(c, a, "a string in quotes", v);
    case ARG_LIST:
        return v->kind == VALUE_LIST || fail_kind(c, a, "a list", v);
    case ARG_RANKING:
        a->ranking = value_to_ranking(c->evaluator, a->node, v);
        a->ranking = a->ranking ? ranking_with_auxiliaries(a->ranking) : NULL;
        return a->ranking != NULL;
    case ARG_UNKNOWNS:
        a->symbols.length = 0;
        return to_unknowns(c, a);
    default:
        return true;
    }
}

static bool convert(call *c, argument *a, argument_kind kind)
{
    switch (kind) {
    case ARG_EXPRESSION:
        return to_expression(c, a, "an expression");
    case ARG_POLYNOMIAL:
        return to_polynomial(c, a);
    case ARG_POLYNOMIALS:
        return to_polynomials(c, a);
    case ARG_SYSTEM:
        return to_system(c, a);
    case ARG_NEW_UNKNOWNS:
        return call_convert_unknowns(c, a);
    case ARG_PARAMETER:
        return call_convert_parameter(c, a);
    case ARG_INTEGER:
    case ARG_NATURAL:
        return to_integer(c, a, kind == ARG_NATURAL);
    case ARG_NUMBERS:
        return to_numbers(c, a);
    case ARG_WORD:
        return to_word(c, a);
    case ARG_CHAIN:
    case ARG_CASES:
        return to_chains(c, a, kind == ARG_CHAIN);
    case ARG_MODEL:
        return to_model(c, a);
    case ARG_IDEAL:
        return call_convert_ideal(c, a);
    default:
        return to_simple(c, a, kind);
    }
}

static bool check_ranked(call *c, const argument *a)
{
    local_polys parts = {0};

    if (a->expression.numerator) {
        poly_list_append(&parts, a->expression.numerator);
        poly_list_append(&parts, a->expression.denominator);
    }
    if (a->variable)
        poly_list_push(&parts, poly_from_variable(a->variable, c->ranking));
    poly_list_extend(&parts, &a->polynomials);
    poly_list_extend(&parts, &a->system.equations);
    poly_list_extend(&parts, &a->system.inequations);
    return call_check_ranked(c, a, &parts, c->ranking);
}

bool call_convert(call *c, argument *a, argument_kind kind)
{
    bool by_name = kind == ARG_WORD || kind == ARG_PARAMETER || kind == ARG_NEW_UNKNOWNS;

    if (!a->value && !by_name && kind != ARG_SYNTAX &&
        !(a->value = evaluate(c->evaluator, a->node)))
        return false;
    return convert(c, a, kind) && (!c->command->ranked || check_ranked(c, a));
}

bool call_convert_part(call *c, argument *out, const argument *whole, const value *part,
                       argument_kind kind)
{
    *out = (argument){
        .given = true,
        .parameter = whole->parameter,
        .node = whole->node,
        .value = value_ref(part),
    };
    return call_convert(c, out, kind);
}

bool call_read_effort(int64_t *work, call *c, slong usual)
{
    const argument *effort = call_option(c, "effort");
    fmpq_t seconds;

    fmpq_init(seconds);
    fmpq_set_si(seconds, usual, 1);

    bool is_number = !effort->given || value_get_rational(seconds, effort->value);
    double units = fmin(fmpq_get_d(seconds), MAX_EFFORT) * WORK_PER_SECOND;

    fmpq_clear(seconds);
    if (!is_number || units <= 0)
        return call_fail(c, effort, "the effort must be a positive number of seconds");
    *work = (int64_t)ceil(units);
    return true;
}
