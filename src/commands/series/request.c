#include "commands/series/request.h"

#include "algebra/function/extended_chain.h"
#include "algebra/function/outline.h"
#include "commands/series/point_values.h"

/* One item of `initial`. */
typedef struct {
    cone cone; /* its derivations are those that are left as arguments, as x in u(0, x) */
    fraction value;
    bool has_arguments;
} datum;

typedef struct {
    datum *items;
    size_t length, capacity;
} datum_list;

static void datum_list_clear(datum_list *data)
{
    for (size_t i = 0; i < data->length; i++)
        symbol_list_clear(&data->items[i].cone.derivations);
    free(data->items);
}

void series_request_clear(series_request *q)
{
    symbol_list_clear(&q->unknowns);
    variable_list_clear(&q->taken);
    initial_values_clear(&q->start);
    series_calculus_free(q->functions);
    chain_release(q->outline);
}

static void include_variables(variable_list *out, fraction a)
{
    local_functions found = {0};

    function_gather_fraction(&found, a);
    poly_plain_variables(out, a.numerator);
    poly_plain_variables(out, a.denominator);
    for (size_t i = 0; i < found.length; i++)
        for (size_t k = 0; k < found.items[i]->inside.length; k++)
            variable_list_include(out, found.items[i]->inside.items[k]);
}

/* Whether a holds only parameters and the derivations, which may be NULL, and functions of them. */
static bool depends_only_on(fraction a, const symbol_list *derivations)
{
    local_variables all = {0};

    include_variables(&all, a);
    for (size_t i = 0; i < all.length; i++)
        if (all.items[i]->symbol->kind != SYMBOL_PARAMETER &&
            !(derivations && symbol_list_contains(derivations, all.items[i]->symbol)))
            return false;
    return true;
}

static bool is_constant(fraction a)
{
    return depends_only_on(a, NULL);
}

static const variable *equated_variable(const value *item)
{
    bool equation = item->kind == VALUE_RELATION && item->relation == RELATION_EQUAL;

    return equation ? value_get_variable(item->left) : NULL;
}

static bool fail_not_constant(call *c, const argument *option, const variable *v)
{
    return call_fail(c, option, "the value of %s may hold only numbers and parameters",
                     call_show_variable(c, v));
}

static bool read_coordinate(series_request *q, const value *item)
{
    call *c = q->call;
    const argument *at = call_option(c, "at");
    const variable *x = equated_variable(item);

    if (!x || x->symbol->kind != SYMBOL_DERIVATION)
        return call_fail(c, at, "expected independent variable = value, not %s",
                         call_show(c, item));
    if (!is_constant(item->right->fraction))
        return fail_not_constant(c, at, x);
    include_variables(&q->taken, item->right->fraction);
    return initial_values_give(&q->start, x, item->right->fraction) ||
           call_fail(c, at, "%s is given twice", x->symbol->name);
}

/* Takes the argument of a point value for the coordinate x. */
static bool read_argument(series_request *q, const symbol *x, const value *given)
{
    call *c = q->call;
    const argument *option = call_option(c, "initial");

    if (given->kind != VALUE_EXPRESSION || !is_constant(given->fraction))
        return call_fail(c, option,
                         "the argument %s is neither an independent variable nor a value in "
                         "numbers and parameters",
                         call_show(c, given));
    include_variables(&q->taken, given->fraction);
    if (initial_values_give(&q->start, variable_of(x), given->fraction))
        return true;

    local_value earlier =
        value_take_fraction(fraction_copy(initial_value(&q->start, variable_of(x))));

    return value_equal(earlier, given) ||
           call_fail(c, option,
                     "a series has one point, but both %s = %s and %s = %s are given\n"
                     "dal has no boundary values",
                     x->name, call_show(c, earlier), x->name, call_show(c, given));
}

/* The derivations on which s depends, in the order of its declaration or else of theirs. */
static void own_derivations(symbol_list *out, const call *c, const symbol *s)
{
    const ranking *r = c->evaluator->workspace->now.ranking;

    for (size_t i = 0; s->kind == SYMBOL_FUNCTION && i < s->argument_count; i++)
        PUSH(out, s->arguments[i]);
    for (size_t i = 0; s->kind == SYMBOL_UNKNOWN && i < r->derivation_count; i++)
        PUSH(out, r->derivations[i]);
}

static const symbol *named_derivation(const value *v, const symbol_list *own)
{
    const variable *x = value_get_variable(v);

    return x && symbol_list_contains(own, x->symbol) ? x->symbol : NULL;
}

/* An argument that names a derivation joins the cone; the others are the remaining coordinates. */
static bool read_arguments(series_request *q, cone *part, const value *arguments)
{
    local_symbols own = {0};
    size_t values = 0, next = 0;

    own_derivations(&own, q->call, part->apex->symbol);
    for (size_t i = 0; i < arguments->length; i++)
        if (named_derivation(arguments->items[i], &own))
            symbol_list_include(&part->derivations, named_derivation(arguments->items[i], &own));
        else
            values++;
    if (arguments->length != own.length || values + part->derivations.length != own.length)
        return call_fail(q->call, call_option(q->call, "initial"),
                         "%s takes %zu argument%s, one for each independent variable",
                         part->apex->symbol->name, own.length, own.length == 1 ? "" : "s");
    for (size_t i = 0; i < own.length; i++) {
        if (symbol_list_contains(&part->derivations, own.items[i]))
            continue;
        while (named_derivation(arguments->items[next], &own))
            next++;
        if (!read_argument(q, own.items[i], arguments->items[next++]))
            return false;
    }
    return true;
}

/* A chain is written in common functions, as y^(1/6) for sqrt(y) and y^(1/3). */
static bool fail_function(series_request *q, const variable *v)
{
    call *c = q->call;
    const argument *option = call_option(c, "initial");
    const function_list *present = &q->functions->present;
    local_text names = {0};

    if (!present->length)
        return call_fail(c, option, "%s is not a function of this chain", call_show_variable(c, v));
    for (size_t i = 0; i < present->length; i++)
        text_format(&names, "%s%s", i ? ", " : "",
                    call_show_variable(c, variable_of(present->items[i]->symbol)));
    return call_fail(c, option,
                     "%s takes no value, since dal writes this chain in %s\n"
                     "give the value of %s instead",
                     call_show_variable(c, v), text_string(&names),
                     present->length == 1 ? text_string(&names) : "one of those");
}

static bool read_function_value(series_request *q, const function *w, const value *right)
{
    call *c = q->call;
    const argument *option = call_option(c, "initial");
    const variable *v = variable_of(w->symbol);

    if (!series_calculus_takes(q->functions, w))
        return fail_function(q, v);
    if (!is_constant(right->fraction))
        return fail_not_constant(c, option, v);
    if (value_table_find(&q->functions->given, v))
        return call_fail(c, option, "%s is given twice", call_show_variable(c, v));
    include_variables(&q->taken, right->fraction);
    value_table_add(&q->functions->given, v, fraction_rerank(right->fraction, q->start.ranking));
    return true;
}

static bool read_datum(series_request *q, datum_list *data, const value *item)
{
    call *c = q->call;
    const argument *option = call_option(c, "initial");
    point_value at = {0};
    bool has_arguments = value_get_point_value(&at, item);
    const variable *v = has_arguments ? value_get_variable(at.head) : equated_variable(item);

    if (!v || variable_in_field(v))
        return call_fail(c, option, "expected derivative = value, not %s",
                         call_show(c, has_arguments ? at.head : item));

    const value *right = has_arguments ? at.right : item->right;

    if (function_of(v->symbol) && !has_arguments)
        return read_function_value(q, function_of(v->symbol), right);
    if (!symbol_list_contains(&q->unknowns, v->symbol))
        return call_fail(c, option, "%s is not an unknown of this chain", v->symbol->name);
    if (right->kind != VALUE_EXPRESSION)
        return fail_not_constant(c, option, v);
    include_variables(&q->taken, right->fraction);
    PUSH(data, (datum){{v}, right->fraction, has_arguments});
    return !has_arguments || read_arguments(q, &data->items[data->length - 1].cone, at.arguments);
}

static bool fail_cone(series_request *q, const datum *d, const cone_list *cones)
{
    call *c = q->call;
    local_text shown = {0};
    bool endless = false;

    for (const cone *part = cones->items; part != ITEMS_END(cones); part++) {
        text_format(&shown, "%s[%s, [", shown.length ? ", " : "",
                    call_show_variable(c, part->apex));
        for (size_t i = 0; i < part->derivations.length; i++)
            text_format(&shown, "%s%s", i ? ", " : "", part->derivations.items[i]->name);
        text_add(&shown, "]]");
        endless = endless || part->derivations.length;
    }
    if (!endless && !d->cone.derivations.length)
        return fail_not_constant(c, call_option(c, "initial"), d->cone.apex);
    return call_fail(c, call_option(c, "initial"),
                     "the function given for %s fits none of the cones [%s]\n"
                     "a cone [v, [x]] takes a function of x for v; another ranking has other cones",
                     call_show_variable(c, d->cone.apex), text_string(&shown));
}

static bool is_function(const datum *d)
{
    return d->cone.derivations.length || !is_constant(d->value);
}

/* The cone of initial_data that an item without arguments fills, or NULL. A constant fills one only
 * beside a function, and if no other item lies in it. */
static const cone *cone_filled_by(const datum *d, const datum_list *data, const cone_list *cones)
{
    const cone *part = cones->items;
    bool beside_function = false, shared = false;

    while (part != ITEMS_END(cones) && part->apex != d->cone.apex)
        part++;
    if (part == ITEMS_END(cones) || !part->derivations.length)
        return NULL;
    for (const datum *other = data->items; other != ITEMS_END(data); other++) {
        beside_function = beside_function || is_function(other);
        shared = shared || (other != d && cone_holds(part, other->cone.apex));
    }
    return is_function(d) || (beside_function && !shared) ? part : NULL;
}

static bool give_single(series_request *q, const datum *d)
{
    return initial_values_give(&q->start, d->cone.apex, d->value) ||
           call_fail(q->call, call_option(q->call, "initial"), "%s is given twice",
                     call_show_variable(q->call, d->cone.apex));
}

static bool give_function(series_request *q, const datum *d, const cone_list *cones)
{
    call *c = q->call;
    const argument *option = call_option(c, "initial");
    const variable *witness = NULL;

    if (!depends_only_on(d->value, &d->cone.derivations))
        return fail_cone(q, d, cones);
    switch (initial_values_fill(&q->start, &d->cone, d->value, q->outline, &witness)) {
    case PROFILE_NOT_FREE:
        return fail_cone(q, d, cones);
    case PROFILE_SINGULAR:
        return call_fail(c, option,
                         "dal cannot expand the function given for %s at this point\n"
                         "it is singular there, or a function or a quotient inside it is",
                         call_show_variable(c, d->cone.apex));
    case PROFILE_CONFLICT:
        return call_fail(c, option, "%s is given two different values",
                         call_show_variable(c, witness));
    default:
        return true;
    }
}

static bool give_data(series_request *q, datum_list *data)
{
    local_cones cones = {0};
    bool has_function = false;

    for (const datum *d = data->items; d != ITEMS_END(data); d++)
        has_function = has_function || is_function(d);
    if (has_function)
        chain_free_cones(&cones, q->outline);
    for (datum *d = data->items; d != ITEMS_END(data); d++) {
        const cone *part = d->has_arguments ? NULL : cone_filled_by(d, data, &cones);

        for (size_t i = 0; part && i < part->derivations.length; i++)
            PUSH(&d->cone.derivations, part->derivations.items[i]);
        if (!is_function(d) && !give_single(q, d))
            return false;
    }
    for (const datum *d = data->items; d != ITEMS_END(data); d++)
        if (is_function(d) && !give_function(q, d, &cones))
            return false;
    return true;
}

/* The value of an option as a list, which it need not be if it has one item. */
static value *items_of(const value *v)
{
    point_value at;

    if (v && v->kind == VALUE_LIST && !value_get_point_value(&at, v))
        return value_ref(v);

    value *list = value_list();

    if (v)
        value_push(list, value_ref(v));
    return list;
}

static void read_chain(series_request *q, call *c)
{
    const chain *whole = c->arguments[0].chain;

    *q = (series_request){c, chain_projection(whole), chain_outline(whole)};
    q->start.ranking = chain_ranking(q->chain);
    chain_plain_unknowns(&q->unknowns, q->chain);
    poly_list_variables(&q->taken, chain_equations(q->chain), c->ranking);
    if (!functions_exist())
        return;
    q->functions = series_calculus_new(whole);
    q->start.calculus = &q->functions->base;
    for (size_t i = 0; i < q->functions->present.length; i++)
        for (size_t k = 0; k < q->functions->present.items[i]->inside.length; k++)
            variable_list_include(&q->taken, q->functions->present.items[i]->inside.items[k]);
}

bool series_request_read(series_request *q, call *c)
{
    argument *option = call_option(c, "initial");

    if (option->given && !option->value &&
        !(option->value = evaluate_with_point_values(c->evaluator, option->node)))
        return false;
    read_chain(q, c);

    local_value point = items_of(call_option(c, "at")->value);
    local_value items = items_of(option->value);
    SCOPED(datum_list_clear) datum_list data = {0};

    for (size_t i = 0; i < point->length; i++)
        if (!read_coordinate(q, point->items[i]))
            return false;
    for (size_t i = 0; i < items->length; i++)
        if (!read_datum(q, &data, items->items[i]))
            return false;
    return give_data(q, &data);
}
