/* Exponents are chosen from the lowest variable up, and each from the greatest down. Among the
 * monomials of one degree that is the increasing order of degrevlex. */
#include "algebra/ideal/standard_monomials.h"

typedef struct {
    const ideal *ideal;
    bool any_degree;
    const slong *bounds; /* see degree_bounds */
    ulong *exponents;
    poly_list *out;
    size_t room;
} walk;

static bool emit(walk *w)
{
    const variable_list *ring = ideal_variables(w->ideal);
    fmpz one = 1;

    if (!w->room)
        return false;

    poly_builder *builder = poly_builder_new(ring->items, ring->length, ideal_ranking(w->ideal));

    poly_builder_add(builder, &one, w->exponents);
    poly_list_push(w->out, poly_builder_finish(builder));
    w->room--;
    return true;
}

/* The greatest exponent of v that is left open by the leads in which v is the highest variable. */
static slong greatest_exponent(const poly_list *leads, const variable *v, slong most)
{
    for (size_t i = 0; i < leads->length; i++)
        if (poly_leader(leads->items[i]) == v)
            most = FLINT_MIN(most, poly_leading_degree(leads->items[i]) - 1);
    return most;
}

/* Chooses the exponents of the first `count` variables, with the sum `degree` unless any will do.
 * The leads are those that the exponents chosen so far do not rule out as divisors. */
static bool choose(walk *w, size_t count, slong degree, const poly_list *leads)
{
    if (!count)
        return (degree && !w->any_degree) || emit(w);

    const variable *v = ideal_variables(w->ideal)->items[count - 1];
    slong least = w->any_degree ? 0 : FLINT_MAX(degree - w->bounds[count - 1], 0);

    for (slong e = greatest_exponent(leads, v, degree); e >= least; e--) {
        local_polys open = {0};

        for (size_t i = 0; i < leads->length; i++)
            if (poly_degree(leads->items[i], v) <= e)
                poly_list_append(&open, leads->items[i]);
        w->exponents[count - 1] = e;
        if (!choose(w, count - 1, degree - e, &open))
            return false;
    }
    return true;
}

/* bounds[k] is at least the degree of any standard monomial in the first k variables. */
static slong *degree_bounds(const ideal *j)
{
    const variable_list *ring = ideal_variables(j);
    const poly_list *leads = ideal_leads(j);
    slong *bounds = allocate(ring->length + 1, sizeof *bounds);
    local_polys powers = {0};

    for (size_t i = 0; i < leads->length; i++)
        if (poly_variable_count(leads->items[i]) == 1)
            poly_list_append(&powers, leads->items[i]);
    for (size_t k = 0; k < ring->length; k++)
        bounds[k + 1] =
            bounds[k] + greatest_exponent(&powers, ring->items[k], WORD_MAX - bounds[k]);
    return bounds;
}

static bool walk_all(poly_list *out, const ideal *j, slong degree, bool any_degree, size_t limit)
{
    size_t count = ideal_variables(j)->length;
    LOCAL ulong *exponents = allocate(count + 1, sizeof *exponents);
    LOCAL slong *bounds = degree_bounds(j);

    return ideal_is_unit(j) || choose(&(walk){j, any_degree, bounds, exponents, out, limit}, count,
                                      degree, ideal_leads(j));
}

static int compare_degrees(const poly *f, const poly *g)
{
    slong m = poly_total_degree(f), n = poly_total_degree(g);

    return (m > n) - (m < n);
}

bool ideal_standard_monomials(poly_list *out, const ideal *j, size_t limit)
{
    local_polys found = {0};

    if (!walk_all(&found, j, WORD_MAX, true, limit))
        return false;
    poly_list_sort(&found, compare_degrees);
    poly_list_extend(out, &found);
    return true;
}

bool ideal_standard_monomials_of_degree(poly_list *out, const ideal *j, slong degree, size_t limit)
{
    return walk_all(out, j, degree, false, limit);
}
