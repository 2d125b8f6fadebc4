#include "commands/call/function_policy.h"

#include "algebra/function/extended_chain.h"
#include "algebra/function/inequations.h"
#include "algebra/function/numeric.h"
#include "algebra/function/parameters.h"
#include "commands/call/smooth.h"
#include "lang/expression.h"
#include "lang/ideal_value.h"

/* A model that cannot be made rational is refused when it is expanded. */
static void model_functions(function_list *out, const model *written)
{
    local_model m = rational_model_quietly(written);

    for (size_t i = 0; m && i < m->circuit.length; i++) {
        const variable *v = m->circuit.items[i].variable;
        local_poly alone = v && function_of(v->symbol) ? poly_from_variable(v, m->ranking) : NULL;

        if (alone)
            function_gather(out, alone);
    }
}

void value_functions(function_list *out, const value *v)
{
    if (v->kind == VALUE_EXPRESSION) {
        function_gather_fraction(out, v->fraction);
        function_gather_list(out, &v->divisors);
    } else if (v->kind == VALUE_RELATION) {
        value_functions(out, v->left);
        value_functions(out, v->right);
    } else if (v->kind == VALUE_CHAIN) {
        function_gather_list(out, chain_elements(chain_projection(v->chain)));
    } else if (v->kind == VALUE_MODEL) {
        model_functions(out, v->model);
    } else if (v->kind == VALUE_IDEAL) {
        ideal_value_functions(out, v->ideal);
    } else if (v->kind == VALUE_LIST || v->kind == VALUE_RECORD || v->kind == VALUE_CASES) {
        for (size_t i = 0; i < v->length; i++)
            value_functions(out, v->items[i]);
    }
}

const char *call_show_function(call *c, const function *w)
{
    return call_show_variable(c, variable_of(w->symbol));
}

value *call_refuse_function(call *c, const function *w, const char *reason)
{
    return call_fail(c, NULL, "%s cannot take the function %s: %s", c->command->name,
                     call_show_function(c, w), reason);
}

void call_warn_of_doubts(call *c, const doubts *d)
{
    if (d->constrained)
        call_warn(c,
                  "a case puts a condition on %s, which is known only by its defining relations: "
                  "the real function may not meet it",
                  call_show_function(c, d->constrained));
    if (d->loosened)
        call_warn(c,
                  "%s was eliminated by its differential equation, so the result may also have the "
                  "solutions for other constants in it\nto keep it, name it by an equation",
                  call_show_function(c, d->loosened));
    if (d->untied)
        call_warn(c, "an equation fixes the argument of %s, but its value was not put in",
                  call_show_function(c, d->untied));
    if (d->unproved)
        call_warn(
            c, "it is not decided where %s is zero, so a case may be empty or a quotient undefined",
            call_show_poly(c, d->unproved));
    if (d->independent[0])
        call_warn(c, "the result takes %s and %s to be independent, which is not proved",
                  call_show_function(c, d->independent[0]),
                  call_show_function(c, d->independent[1]));
}

void call_warn_if_zero(call *c, const value *v)
{
    local_doubts d = {0};

    if (function_looks_zero(v->fraction.numerator))
        call_warn(c,
                  "%s seems to be zero where its variables are positive, but no identity that dal "
                  "knows shows it",
                  call_show(c, v));
    doubt_inequations(&d, &(poly_list){(poly **)&v->fraction.denominator, 1, 0});
    call_warn_of_doubts(c, &d);
}

void call_warn_if_algebraic(call *c)
{
    local_functions found = {0};

    for (size_t i = 0; i < c->count; i++)
        value_functions(&found, c->arguments[i].value);
    for (size_t i = 0; i < found.length; i++)
        if (function_is_root(NULL, found.items[i])) {
            call_warn(c, "%s is taken as a variable, so a factor that needs its identity is missed",
                      call_show_function(c, found.items[i]));
            return;
        }
}

void call_warn_of_top(call *c, const function *w)
{
    if (w)
        call_warn(c,
                  "the chain rule was not applied to %s, so conditions on higher partial "
                  "derivatives may be missing",
                  call_show_function(c, w));
}

/* The way in */

typedef struct {
    function_policy policy;
    const parameter_map *map; /* or NULL */
    const ranking *ranking;
    const function_field *field; /* or NULL */
    bool keeps_ideals;           /* else an ideal gives its generators */
} conversion;

static fraction inward(fraction a, const void *context)
{
    const conversion *to = context;

    if (to->field)
        return function_field_apply(to->field, a);
    if (to->map)
        return parameter_map_apply(to->map, a);
    return to->policy == FUNCTIONS_CHAIN_RULE ? function_to_working(a, to->ranking)
                                              : fraction_copy(a);
}

static fraction outward(fraction a, const void *context)
{
    const conversion *to = context;

    if (to->field)
        return function_field_undo(to->field, a);
    return to->map ? parameter_map_undo(to->map, a) : function_expand(a, to->ranking);
}

/* Whether v is an expression or an equation whose denominators cannot vanish. */
static bool is_as_good_as_polynomial(const value *v)
{
    if (v->kind == VALUE_RELATION)
        return v->relation == RELATION_EQUAL && is_as_good_as_polynomial(v->left) &&
               is_as_good_as_polynomial(v->right);
    return v->kind == VALUE_EXPRESSION && function_cannot_vanish(v->fraction.denominator);
}

/* With `clears`, a denominator that cannot vanish is dropped, unless it is in the field. */
static value *converted(call *c, const value *v, const conversion *to, bool clears)
{
    if (v->kind == VALUE_IDEAL)
        return to->keeps_ideals ? value_ref(v) : converted(c, v->ideal->generators, to, clears);
    if (value_only_chain(v) || v->kind == VALUE_MODEL) {
        local_value system = v->kind == VALUE_MODEL ? call_expand_model(c, NULL, v->model)
                                                    : value_chain_system(value_only_chain(v));

        return system ? converted(c, system, to, clears) : NULL;
    }
    if (v->kind == VALUE_LIST) {
        local_value list = value_list();

        for (size_t i = 0; i < v->length; i++)
            if (!value_push(list, converted(c, v->items[i], to, clears)))
                return NULL;
        return value_ref(list);
    }
    if (!clears || !is_as_good_as_polynomial(v))
        return value_map(v, inward, to);

    local_value difference = expression_difference(v);
    local_fraction a = inward(difference->fraction, to);

    if (!a.numerator)
        return NULL;
    return poly_in_field(a.denominator) ? value_quotient(a.numerator, a.denominator)
                                        : value_poly(a.numerator);
}

static bool convert_argument(call *c, argument *a, const conversion *to)
{
    argument_kind kind = a->value ? a->parameter->kind : ARG_SYNTAX;
    bool polynomial = kind == ARG_POLYNOMIAL || kind == ARG_POLYNOMIALS;

    if (kind > ARG_VARIABLE || (to->policy == FUNCTIONS_EXTENDED && !polynomial))
        return true;

    conversion own = *to;

    own.keeps_ideals = kind != ARG_POLYNOMIALS && kind != ARG_SYSTEM;
    value_set(&a->value,
              converted(c, a->value, &own, polynomial && to->policy >= FUNCTIONS_IDENTITIES));
    if (!a->value && !c->session->failure)
        call_fail(c, a, "division by zero, by an identity between the functions");
    return a->value != NULL;
}

static value *run_converted(call *c, const conversion *to, value *(*run)(call *c))
{
    for (size_t i = 0; i < c->count + COMMAND_MAX_OPTIONS; i++)
        if (!convert_argument(c, i < c->count ? &c->arguments[i] : &c->options[i - c->count], to))
            return NULL;

    local_value result = run(c);

    return result ? value_map(result, outward, to) : NULL;
}

static value *run_on_parameters(call *c, function_policy policy, const char *refusal,
                                const function_list *found, value *(*run)(call *c))
{
    local_functions rewritten = {0};
    local_functions generators = {0};
    local_doubts d = {0};

    for (size_t i = 0; i < found->length; i++)
        if (policy == FUNCTIONS_IDENTITIES || function_is_coefficient(found->items[i]))
            PUSH(&rewritten, found->items[i]);

    local_parameter_map map =
        parameter_map_new(&rewritten, policy == FUNCTIONS_COEFFICIENTS, c->ranking);

    for (size_t i = 0; policy == FUNCTIONS_CONSTANTS && i < found->length; i++)
        if (!parameter_map_is_constant(&map, found->items[i]))
            return call_refuse_function(
                c, found->items[i],
                refusal ? refusal
                        : "it would take it for an unrelated unknown\nname it as a new unknown, "
                          "and add the equations that define it");
    parameter_map_identities(&c->identities, &map);
    extension_generators(&generators, map.extension);

    value *result = run_converted(c, &(conversion){policy, &map, c->ranking}, run);

    if (result && policy != FUNCTIONS_COEFFICIENTS)
        doubt_independence(&d, &generators);
    call_warn_of_doubts(c, &d);
    poly_list_clear(&c->identities);
    return result;
}

static bool check_field(call *c)
{
    const function *w = function_field_fault(c->field);

    return !w ||
           call_refuse_function(c, w,
                                "its identity factors, so the coefficients are no field\n"
                                "name it as a new unknown, and add its equation to the ideal");
}

static value *run_in_field(call *c, const function_list *found, value *(*run)(call *c))
{
    local_functions generators = {0};
    local_doubts d = {0};

    for (size_t i = 0; i < found->length; i++)
        if (!function_is_coefficient(found->items[i]))
            return call_refuse_function(c, found->items[i],
                                        "it is no polynomial in the unknowns\nname it as a new "
                                        "unknown, and add the equations that it satisfies");

    local_function_field field = function_field_new(found, c->ranking);
    value *result = NULL;

    c->field = &field;
    if (!found->length)
        result = run(c);
    else if (check_field(c))
        result = run_converted(c, &(conversion){FUNCTIONS_TOWER, NULL, c->ranking, &field}, run);
    c->field = NULL;
    if (result && found->length)
        extension_generators(&generators, field.map.extension);
    doubt_independence(&d, &generators);
    call_warn_of_doubts(c, &d);
    return result;
}

static function_policy usual_policy(const command *row)
{
    for (size_t i = 0; i < command_parameter_count(row); i++)
        if (row->parameters[i].kind == ARG_IDEAL)
            return FUNCTIONS_TOWER;
    for (size_t i = 0; i < command_parameter_count(row); i++) {
        argument_kind kind = row->parameters[i].kind;

        if (kind == ARG_POLYNOMIALS || kind == ARG_SYSTEM || kind == ARG_CHAIN || kind == ARG_CASES)
            return FUNCTIONS_CONSTANTS;
    }
    return FUNCTIONS_VARIABLES;
}

static bool holds_chain(const value *v)
{
    for (size_t i = 0; v && v->kind == VALUE_LIST && i < v->length; i++)
        if (holds_chain(v->items[i]))
            return true;
    return v && (v->kind == VALUE_CHAIN || v->kind == VALUE_CASES);
}

static bool takes_chain(const command *row)
{
    return row->parameters[0].kind == ARG_CHAIN || row->parameters[0].kind == ARG_CASES;
}

value *call_with_functions(call *c, function_policy policy, const char *refusal,
                           value *(*run)(call *c))
{
    local_functions found = {0};

    policy = policy ? policy : usual_policy(c->command);
    if (policy == FUNCTIONS_VARIABLES && (!c->count || !holds_chain(c->arguments[0].value)))
        return run(c);
    for (size_t i = 0; functions_exist() && i < c->count + COMMAND_MAX_OPTIONS; i++) {
        const argument *a = i < c->count ? &c->arguments[i] : &c->options[i - c->count];

        if (a->value)
            value_functions(&found, a->value);
    }
    if (policy == FUNCTIONS_TOWER)
        return run_in_field(c, &found, run);
    if (!found.length)
        return run(c);
    if (policy == FUNCTIONS_VARIABLES) { /* what is taken from a chain is in working symbols */
        local_value result = run(c);

        return result ? value_map(result, outward, &(conversion){policy, NULL, c->ranking}) : NULL;
    }
    if (policy >= FUNCTIONS_CHAIN_RULE)
        return run_converted(c, &(conversion){policy, NULL, c->ranking}, run);
    if (takes_chain(c->command))
        return call_refuse_function(c, found.items[0],
                                    "its chain has relations that it would not know");
    return run_on_parameters(c, policy, refusal, &found, run);
}
