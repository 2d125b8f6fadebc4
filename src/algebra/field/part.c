/* The elements of a field that are free of some variables. Lower bounds come from a search, and
 * upper bounds from the coefficients of the generators and from their tangent spaces. */
#include "algebra/field/candidates.h"
#include "algebra/field/field.h"

enum {
    SEED = 701
};

/* Appends those of the candidates that lie in the field, and says whether all do. */
static bool add_members(fraction_list *out, const fraction_list *generators,
                        const fraction_list *candidates, work_budget budget)
{
    LOCAL bool *is_inside = allocate(candidates->length, sizeof *is_inside);
    size_t before = out->length;

    if (!field_probably_contains(is_inside, generators, candidates, budget))
        return false;
    for (size_t i = 0; i < candidates->length; i++)
        if (is_inside[i])
            fraction_list_push(out, fraction_copy(candidates->items[i]));
    return out->length - before == candidates->length;
}

/* The coefficients of the generators in the late variables generate a field that holds the part. */
static bool add_coefficients(fraction_list *out, const fraction_list *generators,
                             const variable_list *late, const ranking *r, work_budget budget)
{
    local_ratio_groups groups = {0};
    local_fractions upper = {0};

    for (size_t i = 0; i < generators->length; i++)
        ratio_groups_add_coefficients(&groups, generators->items[i], late);
    return field_generators(&upper, &groups, late, r, budget) &&
           add_members(out, generators, &upper, budget);
}

static void add_polynomials(fraction_list *out, const fraction_list *generators,
                            const variable_list *variables, size_t late_count, const ranking *r,
                            work_budget budget)
{
    local_subfield k = subfield_new(generators);
    local_fractions found = {0};
    variable_list early = {variables->items + late_count, variables->length - late_count};

    candidates_from_remainders(&found, &k, variables, &early, r, budget);
    add_members(out, generators, &found, budget);
}

/* Adds the directions in the early variables along which the generators stay the same. */
static void add_directions(row_space *directions, const fraction_list *generators,
                           const field_point *p, size_t late_count)
{
    local_row_space all = row_space_new(p->variables->length, p->mod);
    LOCAL ulong *direction = allocate(directions->width, sizeof *direction);

    for (size_t i = 0; i < generators->length; i++)
        field_add_gradient(&all, p, generators->items[i]);

    local_row_space early = row_space_from(&all, late_count);

    for (size_t i = 0; i < early.width; i++)
        if (!early.pivots[i]) {
            row_space_null_vector(direction, &early, i);
            row_space_add(directions, direction);
        }
}

/* An element of the part is constant along those directions, whatever the late variables are. */
static size_t highest_transcendence(const fraction_list *generators, const variable_list *variables,
                                    size_t late_count)
{
    local_field_point p = field_point_random(variables, modular_prime(SEED), SEED);
    local_row_space directions = row_space_new(variables->length - late_count, p.mod);

    for (size_t before = SIZE_MAX; directions.rank != before;) {
        local_field_point other = field_point_random(variables, p.mod, SEED + 1 + directions.rank);

        before = directions.rank;
        _nmod_vec_set(p.values, other.values, (slong)late_count);
        add_directions(&directions, generators, &p, late_count);
    }
    return directions.width - directions.rank;
}

/* True only if all that is algebraic over their field lies in it: each is of degree 1 in a variable
 * that no other holds, so that they can take the places of those variables. */
static bool is_closed(const fraction_list *list)
{
    for (size_t i = 0; i < list->length; i++) {
        fraction f = list->items[i];
        local_variables held = {0};
        bool has_own = false;

        field_variables(&held, &(fraction_list){&f, 1});
        for (size_t k = 0; k < held.length && !has_own; k++) {
            const variable *v = held.items[k];

            has_own = poly_degree(f.numerator, v) <= 1 && poly_degree(f.denominator, v) <= 1;
            for (size_t j = 0; j < list->length; j++)
                has_own = has_own && (j == i || !fraction_holds(list->items[j], v) ||
                                      fraction_get_variable(f) == v);
        }
        if (!has_own)
            return false;
    }
    return field_rank(list, NULL) == list->length;
}

bool field_part_without(fraction_list *out, const fraction_list *generators,
                        const variable_list *late, const ranking *r, work_budget budget)
{
    local_fractions found = {0};
    local_fractions others = {0};

    for (size_t i = 0; i < generators->length; i++)
        fraction_list_push(field_holds_any(generators->items[i], late) ? &others : &found,
                           fraction_copy(generators->items[i]));
    if (field_rank(&others, late) == others.length) { /* they are independent over all the rest */
        fraction_list_extend(out, &found);
        return true;
    }

    local_variables variables = {0};
    local_ratio_groups groups = {0};
    bool is_whole = add_coefficients(&found, generators, late, r, budget);

    variable_list_extend(&variables, late);
    field_variables(&variables, generators);
    if (!is_whole)
        add_polynomials(&found, generators, &variables, late->length, r, budget);
    ratio_groups_add_fractions(&groups, &found);
    if (!field_generators(out, &groups, late, r, budget))
        fraction_list_extend(out, &found);
    return is_whole || (is_closed(out) &&
                        highest_transcendence(generators, &variables, late->length) == out->length);
}
