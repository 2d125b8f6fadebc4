/* An expression at given values of its variables. */
#include "algebra/function/simplify.h"
#include "commands/call/convert.h"
#include "commands/call/function_policy.h"
#include "lang/expression.h"

static bool is_rule_for(const void *rule, const void *v)
{
    return value_get_variable(((const value *)rule)->left) == v;
}

/* The value that the table of equations gives to v, or NULL. */
static const value *value_for(const table *rules, const variable *v)
{
    const value *rule = table_find(rules, v->hash, is_rule_for, v);

    return rule ? rule->right : NULL;
}

static bool add_rules(table *rules, call *c, const argument *at, const value *rule)
{
    if (rule->kind == VALUE_LIST) {
        for (size_t i = 0; i < rule->length; i++)
            if (!add_rules(rules, c, at, rule->items[i]))
                return false;
        return true;
    }
    if (rule->kind != VALUE_RELATION || rule->relation != RELATION_EQUAL)
        return call_fail(c, at,
                         "expected equations such as y' = 1, not %s\n"
                         "the expression comes first: evaluate(f, [y' = 1])",
                         value_noun(rule));

    const variable *v = value_get_variable(rule->left);

    if (!v)
        return call_fail(
            c, at, "only derivatives, parameters and independent variables take values, not %s",
            call_show(c, rule->left));
    if (value_for(rules, v))
        return call_fail(c, at, "%s is given twice", call_show(c, rule->left));
    table_add(rules, v->hash, (value *)rule);
    return true;
}

static fraction image_of(const variable *v, const ranking *r, const void *rules)
{
    const value *given = value_for(rules, v);

    return given ? fraction_rerank(given->fraction, r) : (fraction){0};
}

/* {0} if a function in f does not exist there. */
static fraction poly_at(call *c, const table *rules, const poly *f)
{
    local_fraction a = fraction_from_poly(f);

    return function_substitute(a, image_of, rules, c->ranking);
}

/* What is needed to evaluate one expression. */
typedef struct {
    call *call;
    const table *rules;
    const argument *at;
    value *used; /* the list of the values that go in */
} evaluation;

static bool check_fraction(const evaluation *e, fraction a);

static bool check_function(const evaluation *e, const function *w)
{
    for (size_t i = 0; i < w->arity; i++)
        if (!check_fraction(e, w->arguments[i]))
            return false;

    local_fraction before = function_value(w, e->call->ranking);
    local_fraction after = poly_at(e->call, e->rules, before.numerator);

    return after.numerator || call_fail(e->call, e->at, "%s does not exist at these values",
                                        call_show_poly(e->call, before.numerator));
}

static bool check_poly(const evaluation *e, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *v = poly_variable(f, i);
        const value *given = value_for(e->rules, v);

        if (given)
            value_push(e->used, value_ref(given));
        if (given &&
            !check_power_size(e->call->evaluator, e->call->node, given, poly_variable_degree(f, i)))
            return false;
        if (!given && function_of(v->symbol) && !check_function(e, function_of(v->symbol)))
            return false;
    }
    return true;
}

/* Whether a has a value that fits the limits; if not, reports the innermost part that has none. */
static bool check_fraction(const evaluation *e, fraction a)
{
    if (!check_poly(e, a.numerator) || !check_poly(e, a.denominator))
        return false;

    local_fraction below = poly_at(e->call, e->rules, a.denominator);

    if (!below.numerator || fraction_is_zero(below))
        return call_fail(e->call, e->at, "these values make the denominator %s zero",
                         call_show_poly(e->call, a.denominator));

    local_value shown = value_take_fraction(fraction_copy(below));

    call_warn_if_zero(e->call, shown);
    return true;
}

/* A divisor that has cancelled stays one, unless it turns into an element of the field. */
static void carry_divisors(value *result, const evaluation *e, const value *f)
{
    for (size_t i = 0; i < f->divisors.length; i++) {
        local_fraction image = poly_at(e->call, e->rules, f->divisors.items[i]);

        if (image.numerator)
            expression_add_divisor(result, image.numerator);
    }
    for (size_t i = 0; i < e->used->length; i++)
        expression_inherit(result, e->used->items[i]);
}

static value *evaluate_part(call *c, const argument *f, void *rules)
{
    local_value used = value_list();
    evaluation e = {c, rules, f, used};

    if (!check_fraction(&e, f->expression))
        return NULL;

    fraction a = function_substitute(f->expression, image_of, rules, c->ranking);

    if (!a.numerator)
        return call_fail(c, f, "division by zero, by an identity between the functions");

    value *result = value_take_fraction(a);

    carry_divisors(result, &e, f->value);
    call_warn_if_zero(c, result);
    return result;
}

static value *run_evaluate(call *c)
{
    SCOPED(table_clear) table rules = {0};

    for (size_t i = 1; i < c->count; i++)
        if (!add_rules(&rules, c, &c->arguments[i], c->arguments[i].value))
            return NULL;
    return call_map(c, c->arguments, MAPS_LISTS | MAPS_SIDES | MAPS_IDEALS, ARG_EXPRESSION,
                    evaluate_part, &rules);
}

static const command commands[] = {
    {
        .name = "evaluate",
        .parameters = {{"f", ARG_VALUE},
                       {"values", ARG_VALUE},
                       {"more", ARG_VALUE, .repeated = true}},
        .functions = FUNCTIONS_VARIABLES,
        .run = run_evaluate,
        .summary = "An expression, relation, list or ideal with values such as y' = 1 put in, all "
                   "at once.",
        .help = "A value is for one derivative, parameter or independent variable, also inside "
                "functions. So y = 0 leaves y' as it is, where subs would make it 0. It is an "
                "error if a denominator becomes zero, or a function does not exist at the values.",
        .example = {"evaluate(y'' + y*y' + exp(t*y), [t = 0, y = 2, y' = 3])", "y'' + 7"},
    },
};

COMMAND_FAMILY(point_values, "Values at a point", commands);
