/* Functions in power series and initial data. The value of an elementary function at the point
 * cannot be chosen freely. If it is rational, the handler gets it as an initial value; otherwise it
 * is substituted into the result. */
#include "algebra/series/freedom.h"
#include "commands/functions/functions.h"

enum {
    MAX_DEGREE = 100 /* of a series with f(u): each degree needs one more partial derivative */
};

typedef struct {
    const value *given; /* the equations of `at` and `initial` */
    const value *found; /* the series, or NULL before they are known */
    slong degree;
    const ranking *ranking;
} point;

static const value *right_side(const value *equations, const variable *v)
{
    for (size_t i = 0; equations && i < equations->length; i++) {
        const value *item = equations->items[i];

        if (item->kind == VALUE_RELATION && value_get_variable(item->left) == v)
            return item->right;
    }
    return NULL;
}

static function_image value_at;

/* Puts the point in for the independent variables only. */
static fraction at_centre(const variable *v, const ranking *r, const void *p)
{
    return variable_in_field(v) ? value_at(v, r, p) : function_variable(v, r);
}

/* The value of v at the point; {0} if it is not known, or does not exist. */
static fraction value_at(const variable *v, const ranking *r, const void *context)
{
    const point *p = context;
    const function *w = function_of(v->symbol);

    if (w && !v->order) /* an argument holds the plain symbol */
        v = variable_of(w->working);

    const value *given = right_side(p->given, v);
    const value *series = right_side(p->found, variable_of(v->symbol));

    if (given)
        return fraction_rerank(given->fraction, r);
    if (v->symbol->kind == SYMBOL_DERIVATION)
        return fraction_integer(0);
    if (w && w->kind != FUNCTION_ARBITRARY) {
        local_fraction inside = function_map_all(w->argument, value_at, p, r);

        return inside.numerator ? function_apply(w->kind, inside, r) : (fraction){0};
    }
    if (variable_in_field(v) || (p->found && !series && v->symbol->kind == SYMBOL_CONSTANT))
        return function_variable(v, r);
    if (!series || v->order > p->degree)
        return (fraction){0};

    local_fraction a = fraction_copy(series->fraction);

    for (size_t i = 0; i < v->step_count; i++)
        for (long k = 0; k < v->steps[i].power; k++)
            fraction_set(&a, fraction_partial(a, variable_of(v->steps[i].derivation)));

    /* A function of v itself occurs only in terms that vanish at the point. They go first, so that
     * the recursion meets only lower variables. */
    fraction_set(&a, function_map_all(a, at_centre, p, r));
    return function_map_all(a, value_at, p, r);
}

static void add_option(value *list, const argument *option, const ranking *r)
{
    local_value v = option->value ? value_rewrite(option->value, NULL, AS_SYSTEM, r) : NULL;

    for (size_t i = 0; v && i < (v->kind == VALUE_LIST ? v->length : 1); i++)
        value_push(list, value_ref(v->kind == VALUE_LIST ? v->items[i] : v));
}

/* Lifts with the derivatives of the identities in their place. They give the same series, while an
 * identity would be a condition on values that are only substituted later. */
static void lift_without_identities(chain_list *out, const job *j, const chain *projected,
                                    long extra)
{
    local_family all = family_new(&j->found, extra, chain_ranking(projected));
    local_polys identities = {0};

    poly_list_move(&identities, &all.identities);
    for (size_t i = 0; i < identities.length; i++)
        for (size_t k = 0; k < all.ranking->derivation_count; k++)
            poly_list_push(&all.rules, poly_diff(identities.items[i], all.ranking->derivations[k]));
    family_lift_chain(out, &all, projected);
}

/* A function that leads an equation; with `except`, an elementary one that has no value there. */
static const function *leading_function(const chain *projected, const value *except)
{
    const poly_list *elements = chain_elements(projected);

    for (size_t i = 0; i < elements->length; i++) {
        const variable *v = poly_leader(elements->items[i]);
        const function *w = function_of(v->symbol);

        if (w &&
            (!except || (w->kind != FUNCTION_ARBITRARY && !v->order && !right_side(except, v))))
            return w;
    }
    return NULL;
}

static void add_rational_values(value *initial, const point *p, const chain *full)
{
    local_symbols unknowns = {0};

    chain_unknowns(&unknowns, full);
    for (size_t i = 0; i < unknowns.length; i++) {
        const variable *v = variable_of(unknowns.items[i]);
        bool wanted = function_of(v->symbol) && !right_side(initial, v);
        local_fraction a = wanted ? value_at(v, p->ranking, p) : (fraction){0};

        if (a.numerator && !fraction_has_function(a))
            value_push(initial, value_relation(RELATION_EQUAL, value_variable(v, p->ranking),
                                               value_take_fraction(fraction_copy(a))));
    }
}

/* A square root has no series where it is zero. */
static bool check_separants(call *c, const point *p, const chain *projected)
{
    local_polys separants = {0};

    function_separants(&separants, chain_equations(projected), p->ranking);
    for (size_t i = 0; i < separants.length; i++) {
        local_fraction a = value_at(poly_leader(separants.items[i]), p->ranking, p);

        if (a.numerator && fraction_is_zero(a))
            return call_fail(c, call_option(c, "initial"),
                             "%s vanishes at these initial values\n"
                             "expand at another point, or from other values",
                             call_show_poly(c, separants.items[i]));
    }
    return true;
}

static value *put_in_values(call *c, const point *p)
{
    local_value list = value_list();

    for (size_t i = 0; i < p->found->length; i++) {
        const value *item = p->found->items[i];
        fraction a = function_map(item->right->fraction, value_at, p, p->ranking);

        if (!a.numerator)
            return call_fail(c, NULL,
                             "at this point a function has no known value, or a denominator is "
                             "zero\ngive initial values for its argument, or expand elsewhere");
        value_push(list,
                   value_relation(RELATION_EQUAL, value_ref(item->left), value_take_fraction(a)));
    }
    return value_ref(list);
}

/* The given value of a square root chooses its branch; that of another function cannot be
 * checked. */
static void warn_of_given(call *c, const value *initial)
{
    for (size_t i = 0; i < initial->length; i++) {
        const value *item = initial->items[i];
        const variable *v = item->kind == VALUE_RELATION ? value_get_variable(item->left) : NULL;
        const function *w = v ? function_of(v->symbol) : NULL;

        if (w && w->kind != FUNCTION_ARBITRARY && w->kind != FUNCTION_SQRT)
            call_warn(c,
                      "%s is taken to have the value given, which the real function may not have",
                      call_show_variable(c, variable_of(w->symbol)));
    }
}

value *treat_series(const job *j)
{
    call *c = j->call;
    const chain *projected = value_only_chain(j->first);
    argument *option = call_option(c, "initial");
    local_value initial = value_list();
    local_value given = value_list();
    local_chains full = {0};
    point p = {.given = given, .ranking = c->ranking};

    if (!projected || !value_get_integer(&p.degree, j->second) || p.degree < 0)
        return j->run(c);
    if (p.degree > MAX_DEGREE && functions_have_arbitrary(&j->found))
        return call_refuse(c, &c->arguments[1], "with f(u), the degree may be %d at most",
                           MAX_DEGREE);
    lift_without_identities(&full, j, projected, p.degree + 1);
    if (full.length != 1)
        return job_refuse(j, "its relations split this chain\nname it as a new unknown");
    add_option(initial, option, p.ranking);
    warn_of_given(c, initial);
    add_option(given, option, p.ranking);
    add_option(given, call_option(c, "at"), p.ranking);
    add_rational_values(initial, &p, full.items[0]);

    const function *open = leading_function(full.items[0], initial);

    if (open)
        return call_fail(c, option,
                         "an equation puts a condition on %s\n"
                         "give initial values at which that function is rational",
                         call_show_variable(c, variable_of(open->symbol)));
    option->given = true;
    value_set(&option->value, value_ref(initial));

    local_value found = job_run(j, value_chain(full.items[0]));

    p.found = found;
    return found && check_separants(c, &p, projected) ? put_in_values(c, &p) : NULL;
}

/* The initial data depend only on the leaders, and on which free derivatives occur with each. So
 * the handler gets a chain without functions that has the same ones. */
value *treat_freedom(const job *j)
{
    const chain *projected = value_only_chain(j->first);

    if (!projected)
        return j->run(j->call);
    if (leading_function(projected, NULL))
        return job_refuse(j, "an equation puts a condition on a function, which is no free datum\n"
                             "name the functions as unknowns, and add their equations");

    const poly_list *equations = chain_equations(projected);
    local_polys outline = {0};

    for (size_t i = 0; i < equations->length; i++) {
        const poly *f = equations->items[i];
        local_poly leader = poly_from_variable(poly_leader(f), chain_ranking(projected));
        local_poly product = poly_integer(1);

        for (size_t k = 1; k < poly_variable_count(f); k++) {
            const function *w = function_of(poly_variable(f, k)->symbol);

            for (size_t m = 0; m < (w ? w->inside.length : 1); m++) {
                const variable *v = w ? w->inside.items[m] : poly_variable(f, k);

                if (!variable_is_led(equations, v))
                    poly_set(&product, poly_shift(product, v, 1, chain_ranking(projected)));
            }
        }
        poly_list_push(&outline, poly_sub(leader, product));
    }

    local_chain plain = chain_new(&outline, chain_ranking(projected), false);

    if (chain_disorderly_element(plain) && j->call->count > 1)
        return call_fail(j->call, j->call->arguments,
                         "the ranking of this chain is not orderly\n"
                         "decompose the system under an orderly ranking");
    return job_run(j, value_chain(plain));
}
