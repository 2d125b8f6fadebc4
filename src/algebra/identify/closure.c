#include "algebra/identify/closure.h"

#include "algebra/field/field.h"
#include "algebra/function/factored.h"
#include "algebra/function/field.h"
#include "algebra/function/numeric.h"
#include "algebra/function/table.h"
#include "algebra/model/cone.h"

enum {
    MOST_TESTED_DEGREE = 12 /* of a tower of nested roots that is factored; a cap on time */
};

void function_closure_clear(function_closure *c)
{
    variable_list_clear(&c->variables);
    extension_release(c->extension);
    poly_list_clear(&c->positive);
}

/* The function w at the images of its arguments. */
static fraction reapplied(const function *w, function_image *image, const void *context,
                          const ranking *r)
{
    local_fractions arguments = {0};

    for (size_t i = 0; i < w->arity; i++) {
        fraction_list_push(&arguments, function_map_all(w->arguments[i], image, context, r));
        if (!arguments.items[i].numerator)
            return (fraction){0};
    }
    return function_reapply(w, arguments.items, r);
}

static bool holds_any(const function *w, const variable_list *variables)
{
    for (size_t i = 0; i < w->inside.length; i++)
        if (variable_list_contains(variables, w->inside.items[i]))
            return true;
    return false;
}

static fraction without_definitions(const variable *v, const ranking *r, const void *context)
{
    const model *m = context;
    const function *w = function_of(v->symbol);

    if (w && holds_any(w, &m->outputs))
        return reapplied(w, without_definitions, m, r);
    for (size_t i = 0; i < m->outputs.length; i++)
        if (m->outputs.items[i] == v) {
            local_fraction a = cone_expand(NULL, &m->circuit, m->definitions.items[i], SIZE_MAX, r);

            return a.numerator ? function_map_all(a, without_definitions, m, r) : (fraction){0};
        }
    return fraction_from_variable(v, r);
}

fraction function_closure_rewrite(const function_closure *c, const variable *v)
{
    const model *m = c->inquiry->model;
    local_fraction a = without_definitions(v, m->ranking, m);

    if (a.numerator && c->is_factored)
        fraction_set(&a, with_factored_bases(a, &c->positive, m->ranking));
    return a.numerator ? extension_rewrite(c->extension, a) : (fraction){0};
}

static fraction rewritten(const variable *v, const ranking *r, const void *context)
{
    (void)r;
    return function_closure_rewrite(context, v);
}

fraction function_closure_apply(const function_closure *c, fraction a)
{
    return a.numerator ? function_map(a, rewritten, c, c->inquiry->model->ranking) : a;
}

bool function_closure_ties(const function_closure *c, const variable *v)
{
    function_kind kind = function_of(v->symbol)->kind;

    return extension_degree(c->extension, v) || kind == FUNCTION_SIN || kind == FUNCTION_SINH;
}

/* The identity, and those before it on which it rests. Returns the product of their degrees. */
static double find_tower(poly_list *tower, const poly_list *identities, size_t last)
{
    double degree = 1;

    for (size_t i = last + 1; i-- > 0;) {
        const poly *identity = identities->items[i];
        function_kind kind = function_leading(identity)->kind;
        bool is_needed = i == last;

        for (size_t k = 0; k < tower->length; k++)
            is_needed |= poly_degree(tower->items[k], poly_leader(identity)) > 0;
        if (is_needed && kind != FUNCTION_ABS && kind != FUNCTION_SIGN) {
            poly_list_insert(tower, 0, identity);
            degree *= (double)poly_leading_degree(identity);
        }
    }
    return degree;
}

/* Factoring has dealt with the roots of rational functions, so only nested ones are tested. */
const variable *function_closure_fault(const function_closure *c)
{
    for (size_t i = 0; c->extension && i < c->extension->identities.length; i++) {
        const poly_list *identities = &c->extension->identities;
        local_polys tower = {0};

        if (function_leading(identities->items[i])->kind == FUNCTION_POWER &&
            find_tower(&tower, identities, i) <= MOST_TESTED_DEGREE && tower.length > 1 &&
            !identities_make_field(&tower, c->extension->ranking))
            return poly_leader(identities->items[i]);
    }
    return NULL;
}

/* Whether it is a logarithm in some form: a symbolic power, or the inverse of a periodic function.
 */
static bool is_logarithmic(const function *w)
{
    const int *period = function_row_of(w->kind)->period;

    return period[0] || period[1] || (w->kind == FUNCTION_POWER && !function_is_root(NULL, w));
}

/* Whether the factors of its argument show how it is related to others. */
static bool has_plain_base(const function_closure *c, const function *w)
{
    local_functions inside = {0};

    function_gather_fraction(&inside, w->arguments[0]);
    for (size_t i = 0; i < inside.length; i++)
        if (inside.items[i]->kind != FUNCTION_ABS &&
            function_closure_ties(c, variable_of(inside.items[i]->symbol)))
            return false;
    return w->kind == FUNCTION_LOG || w->kind == FUNCTION_POWER;
}

void function_closure_doubt(const function *pair[2], const function_closure *c)
{
    local_functions all = {0};

    if (c->extension)
        extension_generators(&all, c->extension);
    for (const function **a = all.items; a < ITEMS_END(&all); a++)
        for (const function **b = all.items; b < a && !pair[0] && is_logarithmic(*a); b++)
            if (is_logarithmic(*b) && holds_any(*a, &(*b)->inside) &&
                !fraction_equal((*a)->arguments[0], (*b)->arguments[0]) &&
                !(has_plain_base(c, *a) && has_plain_base(c, *b))) {
                pair[0] = *b;
                pair[1] = *a;
            }
}

bool function_is_one_to_one(const function *w, const ranking *r)
{
    local_functions inside = {0};

    for (size_t i = 0; i < w->arity; i++)
        function_gather_fraction(&inside, w->arguments[i]);
    for (size_t i = 0; i < inside.length; i++) {
        local_fraction a = function_value(inside.items[i], r);

        if (fraction_is_number(a) && number_is_complex(a))
            return false;
    }
    return w->kind != FUNCTION_SIN && w->kind != FUNCTION_TAN &&
           !function_row_of(w->kind)->identity;
}

bool function_is_started(const function *w, const inquiry *q)
{
    return holds_any(w, &q->started) ||
           (q->started.length && variable_list_contains(&w->inside, variable_of(q->model->time)));
}

static fraction at_time_zero(const variable *v, const ranking *r, const void *context)
{
    const inquiry *q = context;
    const function *w = function_of(v->symbol);

    if (w && function_is_started(w, q))
        return reapplied(w, at_time_zero, q, r);
    for (size_t i = 0; i < q->started.length; i++)
        if (q->started.items[i] == v)
            return function_map(q->starts.items[i], without_definitions, q->model, r);
    return v->symbol == q->model->time ? fraction_integer(0) : fraction_from_variable(v, r);
}

fraction function_start(const function *w, const inquiry *q)
{
    return reapplied(w, at_time_zero, q, q->model->ranking);
}

/* Takes over a, which may be {0}. */
static void gather(function_list *out, const function_closure *c, fraction a)
{
    if (a.numerator && c->is_factored)
        fraction_set(&a, with_factored_bases(a, &c->positive, c->inquiry->model->ranking));
    if (a.numerator)
        function_gather_fraction(out, a);
    fraction_clear(&a);
}

static void gather_consequences(function_list *out, const function *w, const function_closure *c)
{
    const inquiry *q = c->inquiry;
    const ranking *r = q->model->ranking;
    local_fraction itself = function_value(w, r);

    for (size_t i = 0; i < w->inside.length; i++)
        gather(out, c, function_diff_partially(itself, w->inside.items[i], r));
    if (function_is_started(w, q))
        gather(out, c, function_start(w, q));
}

static void close_functions(function_closure *c, function_list *found)
{
    const model *m = c->inquiry->model;
    size_t seen = SIZE_MAX;

    for (size_t i = 0; i < c->variables.length; i++)
        if (function_of(c->variables.items[i]->symbol))
            gather(found, c, without_definitions(c->variables.items[i], m->ranking, m));
    while (seen != found->length && (found->length || functions_exist())) {
        local_functions generators = {0};

        seen = found->length;
        extension_release(c->extension);
        c->extension = extension_algebraic(found, m->ranking);
        extension_generators(&generators, c->extension);
        for (size_t i = 0; i < generators.length; i++)
            gather_consequences(found, generators.items[i], c);
    }
}

/* Appends the states and the factors whose signs the initial values show, with those signs. */
static void add_signs_at_start(poly_list *positive, const function_list *found, const inquiry *q)
{
    const ranking *r = q->model->ranking;
    local_polys factors = {0};

    for (size_t i = 0; i < q->started.length; i++)
        poly_list_push(&factors, poly_from_variable(q->started.items[i], r));
    bases_factors(&factors, found, r);
    for (size_t i = 0; i < factors.length; i++) {
        local_fraction factor = fraction_from_poly(factors.items[i]);
        local_fraction start = function_map_all(factor, at_time_zero, q, r);
        int sign = start.numerator && !fraction_equal(start, factor) ? plain_sign(start) : 0;

        if (sign)
            poly_list_push(positive, (sign > 0 ? poly_ref : poly_neg)(factors.items[i]));
    }
}

function_closure function_closure_of(const inquiry *q)
{
    const model *m = q->model;
    function_closure c = {q};
    local_functions found = {0};

    circuit_variables(&c.variables, &m->circuit, m->rates.items, m->rates.length);
    circuit_variables(&c.variables, &m->circuit, m->definitions.items, m->definitions.length);
    field_variables(&c.variables, &q->outputs);
    field_variables(&c.variables, &q->known);
    field_variables(&c.variables, &q->targets);
    field_variables(&c.variables, &q->starts);
    close_functions(&c, &found);
    if (bases_are_related(&found, m->ranking)) {
        c.is_factored = true;
        add_signs_at_start(&c.positive, &found, q);
        bases_positive_factors(&c.positive, &found);
        function_list_clear(&found);
        close_functions(&c, &found);
    }

    /* Such a function is a state, whose rate holds the next derivative of an input inside it. */
    for (size_t i = 0; i < found.length; i++)
        for (size_t k = 0; k < found.items[i]->inside.length; k++) {
            const variable *v = found.items[i]->inside.items[k];

            if (model_has_input(m, v))
                variable_list_include(&c.variables, variable_diff(v, m->time, 1));
        }
    return c;
}
