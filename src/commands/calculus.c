/* Differentiation and substitution. */
#include "commands/calculus.h"

#include "algebra/function/chain_rule.h"
#include "algebra/function/simplify.h"
#include "algebra/variational/dependence.h"
#include "commands/call/function_policy.h"
#include "commands/call/models.h"
#include "lang/auxiliary.h"
#include "lang/expression.h"
#include "lang/functions.h"
#include "lang/model_value.h"

static value *diff_by(call *c, const node *at, const value *f, const value *x, slong times)
{
    if (x->kind != VALUE_LIST) {
        const symbol *derivation = check_derivation(c->evaluator, at, x);

        return derivation ? differentiate(c->evaluator, at, f, derivation, times) : NULL;
    }
    if (times != 1)
        return fail(c->evaluator, at, "a count goes with one derivation, not with a list");

    value *result = value_ref(f);

    for (size_t i = 0; result && i < x->length; i++)
        value_set(&result, diff_by(c, at, result, x->items[i], 1));
    return result;
}

/* A derivation waits here until it is known whether a count follows. */
typedef struct {
    value *result, *derivation;
    const node *at;
} pending;

static bool flush(pending *p, call *c, slong times)
{
    if (p->derivation)
        value_set(&p->result, diff_by(c, p->at, p->result, p->derivation, times));
    value_set(&p->derivation, NULL);
    return p->result != NULL;
}

static bool read_step(pending *p, call *c, const node *n)
{
    bool pair = n->kind == NODE_TUPLE;
    local_value v = evaluate(c->evaluator, pair ? n->first : n);
    slong times;

    if (v && p->derivation && !pair && value_get_rational(NULL, v))
        return check_integer(&times, c->evaluator, n, v) && flush(p, c, times);
    if (!v || !flush(p, c, 1))
        return false;
    p->derivation = value_ref(v);
    p->at = n;
    return !pair || (evaluate_integer(&times, c->evaluator, n->first->next) && flush(p, c, times));
}

static value *run_diff(call *c)
{
    const ranking *r = c->evaluator->workspace->now.ranking;
    const value *f = c->arguments[0].value;

    if (c->count == 1 && ranking_own_derivations(r) > 1)
        return call_fail(c, NULL, "there are several derivations\nname one, as in diff(f, %s)",
                         r->derivations[0]->name);
    if (c->count == 1)
        return differentiate(c->evaluator, c->node, f, r->derivations[0], 1);

    pending p = {.result = value_ref(f)};
    bool fine = true;

    for (size_t i = 1; fine && i < c->count; i++)
        fine = read_step(&p, c, c->arguments[i].node);
    if (!fine || !flush(&p, c, 1))
        value_set(&p.result, NULL);
    value_release(p.derivation);
    return p.result;
}

static value *run_partial(call *c)
{
    const argument *f = &c->arguments[0];
    value *result = value_take_fraction(
        function_diff_partially(f->expression, c->arguments[1].variable, c->ranking));

    expression_inherit(result, f->value);
    return expression_simplify(c->evaluator, c->node, result);
}

/* The right side of the rule for a symbol, or NULL. */
static const value *replacement(const value *rules, const symbol *s)
{
    for (size_t i = 0; i < rules->length; i++)
        if (value_get_variable(rules->items[i]->left)->symbol == s)
            return rules->items[i]->right;
    return NULL;
}

static value *substitute_part(call *c, const argument *f, void *rules);

static value *substitute_in(call *c, const value *rules, const value *f)
{
    argument part = {.value = (value *)f, .expression = f->fraction};

    return substitute_part(c, &part, (value *)rules);
}

/* A rule for the arbitrary function of w, at distinct variables: f or f(x). */
static const value *rule_for_function(const value *rules, const function *w)
{
    for (size_t i = 0; w->declared && i < rules->length; i++) {
        const function *left = function_alone(rules->items[i]->left->fraction);
        local_variables places = {0};

        for (size_t k = 0; left && left->declared == w->declared && !left->level && k < w->arity;
             k++) {
            local_value place = value_take_fraction(fraction_copy(left->arguments[k]));
            const variable *v = value_get_variable(place);

            if (v && !v->order && !function_of(v->symbol))
                variable_list_include(&places, v);
        }
        if (places.length == w->arity)
            return rules->items[i];
    }
    return NULL;
}

/* The rule f(x) = g gives f_u the derivative of g by x, at the new arguments. */
static value *substitute_arbitrary(call *c, const value *rule, const function *w,
                                   value *const *arguments)
{
    const function *left = function_alone(rule->left->fraction);
    local_value places = value_list();
    fraction a = fraction_copy(rule->right->fraction);

    for (size_t i = 0; i < w->arity; i++) {
        const variable *v = poly_variable(left->arguments[i].numerator, 0);

        for (long k = 0; k < w->orders[i]; k++)
            fraction_set(&a, function_diff_partially(a, v, c->ranking));
        if (value_get_variable(arguments[i]) != v)
            value_push(places, value_relation(RELATION_EQUAL, value_variable(v, c->ranking),
                                              value_ref(arguments[i])));
    }

    local_value derivative = value_take_fraction(a);

    expression_inherit(derivative, rule->right);
    return substitute_in(c, places, derivative);
}

static value *substitute_function(call *c, const value *rules, const function *w)
{
    const value *rule = rule_for_function(rules, w);
    local_value arguments = value_list();
    bool changed = false;

    if (replacement(rules, w->symbol) && (!rule || w->level))
        return value_ref(replacement(rules, w->symbol));
    for (size_t i = 0; i < w->arity; i++) {
        local_value before = value_take_fraction(fraction_rerank(w->arguments[i], c->ranking));

        if (!value_push(arguments, substitute_in(c, rules, before)))
            return NULL;
        changed |= !fraction_equal(before->fraction, arguments->items[i]->fraction);
    }
    if (rule)
        return substitute_arbitrary(c, rule, w, arguments->items);
    return changed ? expression_reapply(c->evaluator, c->node, w, arguments->items)
                   : value_variable(variable_of(w->symbol), c->ranking);
}

static value *image_of(call *c, const value *rules, const variable *v)
{
    if (function_of(v->symbol))
        return substitute_function(c, rules, function_of(v->symbol));

    const value *g = replacement(rules, v->symbol);
    value *image = g ? value_ref(g) : value_variable(v, c->ranking);

    for (size_t i = 0; g && image && i < v->step_count; i++)
        value_set(&image, differentiate(c->evaluator, c->node, image, v->steps[i].derivation,
                                        v->steps[i].power));
    return image;
}

value *calculus_substitute(call *c, const value *rules, const poly *f)
{
    size_t count = poly_variable_count(f);
    local_value images = value_list();

    for (size_t i = 0; i < count; i++) {
        local_value image = image_of(c, rules, poly_variable(f, i));

        if (!image || !check_power_size(c->evaluator, c->node, image, poly_variable_degree(f, i)))
            return NULL;
        value_push(images, expression_sum(&image, 1, c->ranking));
    }

    LOCAL fraction *fractions = allocate(count, sizeof *fractions);

    for (size_t i = 0; i < count; i++)
        fractions[i] = images->items[i]->fraction;

    value *result = expression_new(poly_substitute(f, fractions));

    for (size_t i = 0; i < count; i++)
        expression_inherit(result, images->items[i]);
    return result;
}

/* A divisor that has cancelled stays one, unless it turns into an element of the field. */
static bool carry_divisors(value *result, call *c, const value *rules, const value *f)
{
    for (size_t i = 0; i < f->divisors.length; i++) {
        local_value image = calculus_substitute(c, rules, f->divisors.items[i]);

        if (!image)
            return false;
        expression_inherit(result, image);
        expression_add_divisor(result, image->fraction.numerator);
    }
    return true;
}

static value *substitute_part(call *c, const argument *f, void *rules)
{
    local_value above = calculus_substitute(c, rules, f->expression.numerator);
    local_value below = above ? calculus_substitute(c, rules, f->expression.denominator) : NULL;

    if (!below)
        return NULL;
    if (function_is_zero(below->fraction))
        return call_fail(c, f, "the substitution makes the denominator %s zero",
                         call_show_poly(c, f->expression.denominator));

    local_value result = expression_new(fraction_div(above->fraction, below->fraction));

    expression_inherit(result, above);
    expression_inherit(result, below);
    expression_add_divisor(result, below->fraction.numerator);
    return carry_divisors(result, c, rules, f->value)
               ? expression_simplify(c->evaluator, c->node, value_ref(result))
               : NULL;
}

static value *substitute_whole(call *c, const argument *f, void *rules)
{
    value *result = substitute_part(c, f, rules);

    if (result)
        call_warn_if_zero(c, result);
    return result;
}

bool calculus_add_rule(value *rules, call *c, const argument *at, const value *rule)
{
    if (rule->kind == VALUE_LIST) {
        for (size_t i = 0; i < rule->length; i++)
            if (!calculus_add_rule(rules, c, at, rule->items[i]))
                return false;
        return true;
    }
    if (rule->kind != VALUE_RELATION || rule->relation != RELATION_EQUAL)
        return call_fail(c, at,
                         "expected equations such as u = g, not %s\n"
                         "the expression comes first: subs(f, [u = g])",
                         value_noun(rule));

    const variable *v = value_get_variable(rule->left);

    if (!v || v->order)
        return call_fail(c, at,
                         "%s replaces unknowns, parameters and independent variables, not %s\n"
                         "to rewrite by an equation, use reduce or normal_form",
                         c->command->name, call_show(c, rule->left));
    if (replacement(rules, v->symbol))
        return call_fail(c, at, "%s is replaced twice", v->symbol->name);
    value_push(rules, value_ref(rule));
    return true;
}

/* Whether the rules replace only parameters and inputs of m, and names that it lacks. */
static bool keeps_model(const model *m, const value *rules)
{
    for (size_t i = 0; i < rules->length; i++) {
        const variable *v = value_get_variable(rules->items[i]->left);

        if (v->symbol == m->time || variable_list_contains(&m->states, v) ||
            variable_list_contains(&m->outputs, v))
            return false;
    }
    return true;
}

static value *image_in_model(call *c, const void *rules, const variable *v)
{
    return image_of(c, rules, v);
}

/* In M.values, the numbers of the states are initial values, and must not replace them. */
static void spare_states(value **rules, const model *m)
{
    local_value values = keeps_model(m, *rules) ? NULL : model_values(m);

    if (!values || !value_equal(values, *rules))
        return;
    value_set(rules, value_list());
    for (size_t i = 0; i < values->length; i++)
        if (variable_is_fixed(value_get_variable(values->items[i]->left)))
            value_push(*rules, value_ref(values->items[i]));
}

/* A derivative in v by an independent variable that the rules replace; or NULL. */
static const variable *derivative_left_behind(const value *v, const value *rules)
{
    local_variables all = {0};
    const variable *found = NULL;

    for (size_t i = 0; v->kind == VALUE_LIST && !found && i < v->length; i++)
        found = derivative_left_behind(v->items[i], rules);
    if (v->kind == VALUE_RELATION && !(found = derivative_left_behind(v->left, rules)))
        found = derivative_left_behind(v->right, rules);
    if (v->kind == VALUE_EXPRESSION)
        include_plain_variables(&all, v->fraction);
    for (size_t i = 0; i < all.length; i++)
        for (size_t k = 0; k < all.items[i]->step_count; k++) {
            const symbol *x = all.items[i]->steps[k].derivation;
            const value *image = replacement(rules, x);

            if (image && value_get_variable(image) != variable_of(x))
                return all.items[i];
        }
    return found;
}

static value *run_subs(call *c)
{
    local_value rules = value_list();

    for (size_t i = 1; i < c->count; i++)
        if (!calculus_add_rule(rules, c, &c->arguments[i], c->arguments[i].value))
            return NULL;
    if (c->arguments[0].value->kind == VALUE_MODEL)
        spare_states(&rules, c->arguments[0].value->model);
    if (c->arguments[0].value->kind == VALUE_MODEL &&
        keeps_model(c->arguments[0].value->model, rules))
        return call_substitute_in_model(c, c->arguments, image_in_model, rules);

    const variable *left = derivative_left_behind(c->arguments[0].value, rules);
    value *result = call_map(c, c->arguments, MAPS_LISTS | MAPS_SIDES | MAPS_IDEALS, ARG_EXPRESSION,
                             substitute_whole, rules);

    if (result && left)
        call_warn(c,
                  "subs does not apply the chain rule to %s, which stays a derivative by the old "
                  "variable; to change the variable, use change_variables",
                  call_show_variable(c, left));
    return result;
}

static value *run_eq(call *c)
{
    for (size_t i = 0; i < c->count; i++)
        if (!check_expression(c->evaluator, c->arguments[i].node, c->arguments[i].value))
            return NULL;
    return value_relation(RELATION_EQUAL, value_ref(c->arguments[0].value),
                          value_ref(c->arguments[1].value));
}

static const command commands[] = {
    {
        .name = "diff",
        .aliases = "Derivative df",
        .parameters = {{"f", ARG_VALUE}, {"x", ARG_SYNTAX, .repeated = true}},
        .run = run_diff,
        .summary = "The derivative of an expression, a relation or a list by one derivation after "
                   "another.",
        .help = "A count may follow a derivation, as x, 3 or x$3 or (x, 3). A list of derivations "
                "serves too, and a single derivation may be left out.",
        .example = {"declare derivations x, y\ndiff(u^2, x, y)", "2*u*u_xy + 2*u_x*u_y"},
    },
    {
        .name = "partial",
        .parameters = {{"f", ARG_EXPRESSION}, {"v", ARG_VARIABLE}},
        .maps = MAPS_LISTS | MAPS_SIDES,
        .run = run_partial,
        .summary = "The partial derivative of f by v, with every other derivative held fixed.",
        .help = "A function of v, such as sin(v), is differentiated too.",
        .example = {"partial(t*y*y'^2, y')", "2*t*y*y'"},
    },
    {
        .name = "subs",
        .parameters = {{"f", ARG_VALUE},
                       {"rules", ARG_VALUE},
                       {"more", ARG_VALUE, .repeated = true}},
        .run = run_subs,
        .summary =
            "An expression, relation, list or ideal with the rules u = g applied all at once.",
        .help =
            "A rule replaces an unknown, whose derivatives follow, a parameter or an independent "
            "variable. It makes no change of variables: replacing t leaves y' as it is, with a "
            "warning. For that, see change_variables.\n"
            "A model stays a model if only its parameters and inputs are replaced.",
        .example = {"subs(y'' + y, [y = t^3])", "t^3 + 6*t"},
    },
    {
        .name = "Eq",
        .parameters = {{"a", ARG_VALUE}, {"b", ARG_VALUE}},
        .run = run_eq,
        .summary = "The equation a = b, as SymPy spells it.",
        .example = {"Eq(Derivative(y(t), t), y(t))", "y' = y"},
    },
};

COMMAND_FAMILY(calculus, "Differentiation and substitution", commands);
