/* An ideal that is not homogeneous is resolved through its homogenization. The homogenizer is no
 * zero divisor there, so the minimal resolution is no longer than the other variables are many, and
 * it stays exact with 1 in place of the homogenizer. */
#include "algebra/module/ways.h"

void resolution_clear(resolution *maps)
{
    for (size_t k = 0; k < maps->length; k++)
        poly_rows_clear(&maps->items[k]);
    free(maps->items);
    *maps = (resolution){0};
}

static size_t codimension(const poly_list *reduced, const ranking *r)
{
    local_basis b = basis_extended(reduced, &(poly_list){0}, &(basis_options){r, ORDER_DEGREVLEX});
    local_variables dependent = {0};

    basis_dependent_variables(&dependent, b);
    return dependent.length;
}

static void add_all_regular(resolution *maps, const poly_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        resolution_add_regular(maps, list->items[i]);
}

/* Whether a variable of item i is in no other item, and has a power with a coefficient in the
 * field. The item is then no zero divisor modulo the others (McCoy). */
static bool has_own_variable(const poly_list *list, size_t i)
{
    const poly *f = list->items[i];

    for (size_t k = 0; k < poly_variable_count(f); k++) {
        const variable *v = poly_variable(f, k);
        bool is_own = !variable_in_field(v);

        for (size_t j = 0; is_own && j < list->length; j++)
            is_own = j == i || !poly_degree(list->items[j], v);
        if (!is_own)
            continue;

        local_poly top = poly_coefficient(f, v, poly_variable_degree(f, k));

        if (poly_in_field(top))
            return true;
    }
    return false;
}

static void resolve_by_frame(resolution *out, const poly_list *reduced, bool homogeneous,
                             const ranking *r)
{
    SCOPED(schreyer_clear) schreyer_frame f = schreyer_resolution(reduced, homogeneous, r);

    schreyer_minimize(out, &f);
    if (!homogeneous)
        resolution_prune(out, NULL);
}

/* Leaves the generators that have a variable of their own out of the frame, which each would at
 * least double. False if there is none. */
static bool resolve_in_fewer_variables(resolution *out, const poly_list *generators,
                                       const ranking *r)
{
    local_polys regular = {0};
    local_polys rest = {0};
    local_polys reduced = {0};

    poly_list_extend(&rest, generators);
    for (size_t i = rest.length; i-- > 0;)
        if (has_own_variable(&rest, i)) {
            poly_list_insert(&regular, 0, rest.items[i]);
            poly_list_remove(&rest, i);
        }
    if (!regular.length)
        return false;
    groebner_basis(&reduced, &rest, ORDER_DEGREVLEX, r, NO_BUDGET);
    resolution_of(out, &rest, &reduced, r);
    add_all_regular(out, &regular);
    return true;
}

/* Generators that are as few as the codimension are a regular sequence at each of their zeros, so
 * their Koszul complex is exact. */
void resolution_of(resolution *out, const poly_list *generators, const poly_list *reduced,
                   const ranking *r)
{
    if (!reduced->length || poly_in_field(reduced->items[0])) {
        add_all_regular(out, reduced);
        return;
    }

    bool homogeneous = poly_list_all(reduced, poly_is_homogeneous);
    bool usable = !homogeneous || poly_list_all(generators, poly_is_homogeneous);

    if (usable && generators->length == codimension(reduced, r))
        add_all_regular(out, generators);
    else if (!(usable && resolve_in_fewer_variables(out, generators, r)) &&
             !resolve_in_fewer_variables(out, reduced, r))
        resolve_by_frame(out, reduced, homogeneous, r);
}
