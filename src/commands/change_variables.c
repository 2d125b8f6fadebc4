/* Changes of variables. */
#include "algebra/variational/change.h"
#include "algebra/variational/dependence.h"
#include "commands/calculus.h"
#include "commands/call/convert.h"
#include "commands/call/function_policy.h"
#include "lang/expression.h"

typedef struct {
    variable_change change;
    const value *rules;
} request;

static value *note_variables(call *c, const argument *f, void *used)
{
    (void)c;
    include_plain_variables(used, f->expression);
    for (size_t i = 0; i < f->value->divisors.length; i++) {
        local_fraction divisor = fraction_from_poly(f->value->divisors.items[i]);

        include_plain_variables(used, divisor);
    }
    return value_ref(f->value);
}

static fraction changed(fraction a, const void *context)
{
    return change_apply((variable_change *)context, a);
}

/* The result holds where the rules exist and can be inverted, so a system keeps that in mind. */
static value *change_part(call *c, const argument *f, void *context)
{
    request *q = context;
    local_value image = value_map(f->value, changed, &q->change);

    if (!image)
        return call_fail(c, f, "%s does not exist in the new variables", call_show(c, f->value));

    value *result = expression_new(fraction_copy(image->fraction));

    expression_inherit(result, image);
    expression_add_divisor(result, q->change.jacobian.numerator);
    for (size_t i = 0; i < q->rules->length; i++)
        expression_inherit(result, q->rules->items[i]->right);
    call_warn_if_zero(c, result);
    return result;
}

static bool read_rules(request *q, call *c)
{
    for (size_t i = 0; i < q->rules->length; i++) {
        const value *rule = q->rules->items[i];
        const variable *v = value_get_variable(rule->left);

        if (function_of(v->symbol))
            return call_fail(c, &c->arguments[1],
                             "%s is a function, and follows its arguments\nto replace it, use subs",
                             call_show(c, rule->left));
        PUSH(&q->change.old, v);
        fraction_list_push(&q->change.images, fraction_rerank(rule->right->fraction, c->ranking));
    }
    return true;
}

static bool fail_singular(call *c, const variable_change *map)
{
    local_text names = {0};

    for (size_t i = 0; i < c->ranking->derivation_count; i++)
        if (symbol_list_contains(&map->fresh, c->ranking->derivations[i]))
            text_format(&names, "%s%s", names.length ? ", " : "", c->ranking->derivations[i]->name);
    return call_fail(c, &c->arguments[1],
                     "this change cannot be inverted: its Jacobian by %s is zero\n"
                     "a new independent variable is a derivation that the input does not hold; a "
                     "rule such as t = t marks an old one",
                     text_string(&names));
}

static bool prepare(variable_change *map, call *c, const variable_list *used)
{
    switch (change_prepare(map, used)) {
    case CHANGE_SINGULAR:
        return fail_singular(c, map);
    case CHANGE_DEPENDENT:
        return call_fail(
            c, &c->arguments[1],
            "this change cannot be inverted: it ties the old variables to one another\n"
            "to put in a special form of the unknowns, use subs first");
    case CHANGE_STRANDED:
        return call_fail(c, &c->arguments[1],
                         "%s is a function of a variable that is replaced\n"
                         "declare a function h of the new variables, and add the rule %s = h",
                         map->culprit->name, map->culprit->name);
    default:
        break;
    }

    local_value jacobian = value_take_fraction(fraction_copy(map->jacobian));

    call_warn_if_zero(c, jacobian);
    if (map->guessed)
        call_note(c, "%s is taken to be an old variable that stays; the rule %s = %s says so",
                  map->guessed->name, map->guessed->name, map->guessed->name);
    return true;
}

static value *run_change_variables(call *c)
{
    const chain *only = value_only_chain(c->arguments[0].value);
    local_value whole = only ? value_chain_system(only) : value_ref(c->arguments[0].value);
    argument f = {.given = true, .node = c->arguments[0].node, .value = whole};
    local_value rules = value_list();
    local_variables used = {0};

    if (!calculus_add_rule(rules, c, &c->arguments[1], c->arguments[1].value))
        return NULL;

    request q = {{c->ranking}, rules};
    local_value seen =
        call_map(c, &f, MAPS_LISTS | MAPS_SIDES, ARG_EXPRESSION, note_variables, &used);
    value *result = seen && read_rules(&q, c) && prepare(&q.change, c, &used)
                        ? call_map(c, &f, MAPS_LISTS | MAPS_SIDES, ARG_EXPRESSION, change_part, &q)
                        : NULL;

    change_clear(&q.change);
    return result;
}

static const command commands[] = {
    {
        .name = "change_variables",
        .parameters = {{"f", ARG_VALUE}, {"rules", ARG_VALUE}},
        .functions = FUNCTIONS_EXTENDED,
        .run = run_change_variables,
        .summary = "An expression or a system in new independent variables and unknowns.",
        .help = "Each rule gives an old variable in the new ones; a variable without a rule stays. "
                "Declare the old and the new independent variables as derivations. A name may "
                "serve on both sides, as in x = 2*x.\n"
                "The rules may hold derivatives of the new unknowns. A change that cannot be "
                "inverted is an error. A chain is taken as its equations and inequations.",
        .example = {"declare derivations x, s\nchange_variables(x^2*u_xx + u, [x = exp(s)])",
                    "u_ss - u_s + u"},
    },
};

COMMAND_FAMILY(change_variables, "Changes of variables", commands);
