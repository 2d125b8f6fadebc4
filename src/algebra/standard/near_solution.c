#include "algebra/standard/near_solution.h"

#include "algebra/chain/prime_components.h"
#include "algebra/decompose/decompose.h"
#include "algebra/poly/terms.h"
#include "algebra/ritt/prolongation.h"
#include "base/report.h"

/* Caps, not tuned. */
enum {
    MAX_POINTS = 16,
    MAX_WEIGHT = 100,
};

static slong weight_of(const variable *v)
{
    return variable_in_field(v) ? 0 : v->order + 1;
}

/* The least weight of a term, or WORD_MAX for 0. Marks those within the limit, unless `light` is
 * NULL. */
static slong weigh_terms(bool *light, const poly *f, slong limit)
{
    LOCAL ulong *exponents = allocate(poly_variable_count(f), sizeof *exponents);
    slong least = WORD_MAX;

    for (size_t term = 0; term < poly_length(f); term++) {
        slong weight = 0;

        poly_term_exponents(exponents, f, term);
        for (size_t i = 0; i < poly_variable_count(f); i++)
            weight += (slong)exponents[i] * weight_of(poly_variable(f, i));
        least = FLINT_MIN(least, weight);
        if (light)
            light[term] = weight <= limit;
    }
    return least;
}

static slong least_weight(const poly *f)
{
    return weigh_terms(NULL, f, 0);
}

static poly *light_part(const poly *f, slong limit)
{
    LOCAL bool *light = allocate(poly_length(f), sizeof *light);

    weigh_terms(light, f, limit);
    return poly_chosen_terms(f, light, poly_ranking(f));
}

static bool has_light_term(const void *limit, const poly *f)
{
    return least_weight(f) <= *(const slong *)limit;
}

typedef struct {
    variable_list variables;
    const ranking *ranking;
    work_budget budget;
} alphabet;

/* Appends the multiples of m, by the variables from `first` on, whose last factor makes them weigh
 * more than `room`. */
static void add_heavy(poly_list *out, const alphabet *a, const poly *m, size_t first, slong room)
{
    if (room < 0) {
        poly_list_append(out, m);
        return;
    }
    for (size_t i = first; i < a->variables.length && !budget_is_spent(a->budget); i++) {
        const variable *v = a->variables.items[i];
        local_poly next = variable_in_field(v) ? NULL : poly_shift(m, v, 1, a->ranking);

        if (next)
            add_heavy(out, a, next, i, room - weight_of(v));
    }
}

/* Whether f is outside the sum for this weight. False if the budget runs out. */
static bool is_outside(const poly *f, const poly_list *generators, slong limit, const ranking *r,
                       work_budget budget)
{
    local_prolongation p = {generators, r, has_light_term, &limit};
    local_poly target = light_part(f, limit);
    local_poly one = poly_integer(1);
    local_polys sum = {0};
    alphabet a = {.ranking = r, .budget = budget};

    while (prolongation_extend(&p, p.next_order))
        if (budget_is_spent(budget))
            return false;
    poly_list_append(&sum, target);
    for (size_t i = 0; i < p.length; i++)
        poly_list_push(&sum, light_part(p.items[i].polynomial, limit));
    poly_list_variables(&a.variables, &sum, r);
    poly_list_remove(&sum, 0);
    add_heavy(&sum, &a, one, 0, limit);
    variable_list_clear(&a.variables);
    if (budget_is_spent(budget))
        return false;

    local_basis b = basis_of(&sum, &(basis_options){r, ORDER_DEGREVLEX, .budget = budget});
    local_poly rest = b ? basis_remainder(b, target) : NULL;

    return rest && !poly_is_zero(rest);
}

/* The numerator of f with each unknown increased by its value. It is 0 if the point has no equation
 * for it. */
static poly *moved(const poly *f, const poly_list *point, const ranking *r)
{
    size_t count = poly_variable_count(f);
    LOCAL fraction *images = allocate(count, sizeof *images);

    for (size_t i = 0; i < count; i++) {
        const variable *v = poly_variable(f, i);

        images[i] = fraction_from_variable(v, r);
        for (size_t k = 0; k < point->length; k++)
            if (poly_leader(point->items[k]) == v) {
                local_fraction value = poly_linear_root(point->items[k], v);

                fraction_set(&images[i], fraction_add(images[i], value));
            }
    }

    local_fraction image = poly_substitute(f, images);

    for (size_t i = 0; i < count; i++)
        fraction_clear(&images[i]);
    return poly_ref(image.numerator);
}

static bool refutes_at(const near_solution *s, const poly_list *point, work_budget budget)
{
    local_polys generators = {0};

    for (size_t i = 0; i < s->generators->length; i++) {
        poly_list_push(&generators, moved(s->generators->items[i], point, s->ranking));
        if (!least_weight(generators.items[i]))
            return false;
    }

    local_poly f = moved(s->f, point, s->ranking);

    return least_weight(f) <= MAX_WEIGHT - s->excess &&
           is_outside(f, &generators, least_weight(f) + s->excess, s->ranking, budget);
}

/* The solutions */

/* f for constant unknowns. */
static poly *at_rest(const poly *f)
{
    LOCAL bool *proper = allocate(poly_variable_count(f), sizeof *proper);

    for (size_t i = 0; i < poly_variable_count(f); i++)
        proper[i] = poly_variable(f, i)->order > 0;
    return poly_graded_part(f, proper, 0, 0);
}

/* Whether f gives its leader a value in the parameters. */
static bool is_constant_value(const poly *f)
{
    for (size_t i = 1; i < poly_variable_count(f); i++)
        if (poly_variable(f, i)->symbol->kind != SYMBOL_PARAMETER)
            return false;
    return poly_leading_degree(f) == 1;
}

/* The lowest unknown that leads no equation, or NULL. */
static const variable *first_free(const poly_list *equations, const symbol_list *unknowns)
{
    for (size_t i = unknowns->length; i-- > 0;) {
        const variable *v = variable_of(unknowns->items[i]);
        bool leads = false;

        for (size_t k = 0; k < equations->length; k++)
            leads |= poly_leader(equations->items[k]) == v;
        if (!leads)
            return v;
    }
    return NULL;
}

/* Adds the rational points that come of setting unknowns to 0, or to 1 if that gives none, one
 * after another. False if the budget runs out. */
static bool add_points(near_solution *s, const poly_list *equations, const symbol_list *unknowns,
                       work_budget budget)
{
    local_decomposition found = {0};
    local_chains primes = {0};

    rosenfeld_groebner(&found, &(poly_system){.equations = *equations}, s->ranking,
                       &(decompose_options){.budget = budget});
    for (size_t i = 0; i < found.cases.length && !found.exhausted; i++)
        chain_primes(&primes, found.cases.items[i]);
    for (size_t i = 0; i < primes.length && s->points.length < MAX_POINTS; i++) {
        const poly_list *point = chain_equations(primes.items[i]);
        const variable *v = first_free(point, unknowns);
        size_t before = s->points.length;

        if (!v && poly_list_all(point, is_constant_value))
            chain_list_push(&s->points, chain_ref(primes.items[i]));
        for (slong value = 0; v && value <= 1 && s->points.length == before; value++) {
            local_polys more = {0};
            local_poly itself = poly_from_variable(v, s->ranking);
            local_poly number = poly_integer(value);

            poly_list_extend(&more, point);
            poly_list_push(&more, poly_sub(itself, number));
            if (!add_points(s, &more, unknowns, budget))
                return false;
        }
    }
    return !found.exhausted;
}

static bool find_points(near_solution *s, work_budget budget)
{
    local_polys equations = {0};
    local_symbols unknowns = {0};

    for (size_t i = 0; i < s->generators->length; i++)
        poly_list_push(&equations, at_rest(s->generators->items[i]));
    poly_list_unknowns(&unknowns, &equations, s->ranking);
    chain_list_clear(&s->points);
    return add_points(s, &equations, &unknowns, budget);
}

void near_solution_clear(near_solution *s)
{
    chain_list_clear(&s->points);
}

way_status near_solution_refute(near_solution *s, work_budget budget)
{
    s->has_points = s->has_points || find_points(s, budget);
    if (!s->has_points)
        return WAY_PAUSED;
    for (; s->excess <= FLINT_MIN(s->max_order, MAX_WEIGHT); s->excess++, s->next = 0)
        for (; s->next < s->points.length; s->next++) {
            if (refutes_at(s, chain_equations(s->points.items[s->next]), budget)) {
                trace("member: it is outside the ideal near a constant solution");
                return WAY_WON;
            }
            if (budget_is_spent(budget))
                return WAY_PAUSED;
        }
    return WAY_ENDED;
}
