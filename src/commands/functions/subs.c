/* Functions under subs. */
#include "commands/functions/functions.h"
#include "lang/expression.h"
#include "lang/functions.h"

static bool replaces(const value *rule, const symbol *s)
{
    return value_get_variable(rule->left)->symbol == s;
}

/* The rule f = g gives f_u the derivative of g by u, at the new arguments. */
static value *substitute_arbitrary(call *c, const value *rules, const function *w,
                                   substitution *image)
{
    local_value of_arguments = value_list();
    const value *body = NULL;

    for (size_t i = 0; i < rules->length; i++) {
        const value *rule = rules->items[i];
        const variable *v = value_get_variable(rule->left);

        if (replaces(rule, w->declared))
            body = rule->right;
        if (variable_list_contains(&w->inside, v) && value_get_variable(rule->right) != v)
            value_push(of_arguments, value_ref(rule));
    }
    if (!body && of_arguments->length)
        return call_fail(c, NULL,
                         "%s is a function of %s, and cannot be taken elsewhere\n"
                         "replace %s too",
                         w->declared->name, call_show(c, of_arguments->items[0]->left),
                         w->declared->name);
    if (!body)
        return value_variable(variable_of(w->symbol), c->ranking);

    fraction a = fraction_copy(body->fraction);

    for (size_t i = 0; i < w->inside.length; i++)
        for (long k = 0; k < w->orders[i]; k++)
            fraction_set(&a, function_diff_partially(a, w->inside.items[i], c->ranking));

    local_value derivative = value_take_fraction(a);

    expression_inherit(derivative, body);
    return image(c, of_arguments, derivative);
}

value *substitute_function(call *c, const value *rules, const function *w, substitution *image)
{
    for (size_t i = 0; i < rules->length; i++)
        if (replaces(rules->items[i], w->symbol) && w->symbol != w->declared)
            return value_ref(rules->items[i]->right);
    if (w->kind == FUNCTION_ARBITRARY)
        return substitute_arbitrary(c, rules, w, image);

    local_value before = value_take_fraction(fraction_rerank(w->argument, c->ranking));
    local_value after = image(c, rules, before);

    return after ? apply_function(c->evaluator, c->node, w->kind, after) : NULL;
}
