#include "algebra/function/consequences.h"

#include "algebra/mansfield/kolchin_ritt.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "algebra/ritt/reduce.h"

/* The remainder by the equations and the extension's relations. Identities such as sin^2 + cos^2 =
 * 1 come last, so that derivatives are replaced by their rules and bring in no separant. */
static poly *remainder_by_rules(const poly *f, const extension *e, const poly_list *equations)
{
    local_polys divisors = {0};

    poly_list_extend(&divisors, &e->rules);
    poly_list_extend(&divisors, equations);

    poly *rest = poly_ref(f);

    do {
        poly_set(&rest, ritt_remainder(rest, &divisors, NULL));
        poly_set(&rest, ritt_remainder(rest, &e->identities, NULL));
    } while (!ritt_is_reduced(rest, &divisors, REDUCE_FULL));
    return rest;
}

static poly *first_remainder(const poly_list *list, const extension *e, const poly_list *equations)
{
    for (size_t i = 0; i < list->length; i++) {
        local_poly rest = remainder_by_rules(list->items[i], e, equations);

        if (!poly_is_zero(rest))
            return poly_ref(rest);
    }
    return NULL;
}

typedef struct {
    const extension *extension;
    poly_list *found;
} condition_search;

/* Records and returns the remainder of the lowest condition that leaves a reduced one in which no
 * function leads; or returns NULL. */
static poly *next_condition(kolchin_ritt_run *run)
{
    const condition_search *search = run->context;
    local_polys conditions = {0};

    kolchin_ritt_conditions(&conditions, &run->elements);
    poly_list_sort(&conditions, poly_compare);
    for (size_t i = 0; i < conditions.length; i++) {
        local_poly rest =
            remainder_by_rules(conditions.items[i], search->extension, &run->elements);

        if (poly_leader(rest) && !function_of(poly_leader(rest)->symbol) &&
            ritt_is_reduced(rest, &run->elements, REDUCE_FULL)) {
            poly_list_append(search->found, rest);
            return poly_ref(rest);
        }
    }
    return NULL;
}

void consequences_of_pairs(poly_list *out, const extension *e, const poly_list *equations)
{
    condition_search search = {e, out};
    local_kolchin_ritt run = {e->ranking, .find = next_condition, .context = &search};

    poly_list_extend(&run.elements, equations);
    if (e->identities.length)
        kolchin_ritt_complete(&run);
}

poly *consequences_remainder(const extension *e, const poly_list *normalized)
{
    local_polys conditions = {0};

    if (generators_are_one(normalized))
        return NULL;
    kolchin_ritt_conditions(&conditions, normalized);
    for (size_t i = 0; i < normalized->length; i++)
        for (size_t j = 0; j < i; j++)
            if (poly_leader(normalized->items[i])->symbol ==
                poly_leader(normalized->items[j])->symbol)
                poly_list_push(&conditions,
                               kolchin_ritt_spoly(normalized->items[i], normalized->items[j]));
    return first_remainder(&conditions, e, normalized);
}

bool consequences_reduce(const extension *e, const poly_list *members, const poly_list *equations)
{
    local_poly rest = first_remainder(members, e, equations);

    return !rest;
}

static void include_coefficient_units(poly_list *out, const extension *e, const poly *f)
{
    local_poly content = poly_ref(f);
    local_polys factors = {0};

    while (!poly_is_coefficient(content))
        poly_set(&content, poly_content(content, poly_leader(content)));
    if (!poly_is_zero(content))
        poly_include_factors(&factors, content);
    for (size_t i = 0; i < factors.length; i++)
        if (coefficient_is_unit(&e->field, factors.items[i]))
            poly_list_include(out, factors.items[i]);
}

/* The factors of what cannot vanish, and of its remainders by the solved equations. */
static void find_units(poly_list *out, const extension *e, const poly_list *equations)
{
    local_polys solved = {0};

    for (size_t i = 0; extension_field(e) && i < equations->length; i++)
        include_coefficient_units(out, e, equations->items[i]);

    for (size_t i = 0; i < equations->length; i++)
        if (!poly_in_field(equations->items[i]) && poly_is_solved(equations->items[i]))
            poly_list_append(&solved, equations->items[i]);
    for (size_t i = 0; i < e->nonzero.length; i++) {
        local_poly image = ritt_remainder(e->nonzero.items[i], &solved, NULL);

        poly_include_factors(out, e->nonzero.items[i]);
        poly_include_factors(out, image);
    }
}

bool consequences_cancel(poly_list *out, const extension *e, const poly_list *equations,
                         bool lower_only)
{
    local_polys units = {0};
    size_t known = out->length;

    find_units(&units, e, equations);
    for (size_t i = 0; units.length && i < equations->length; i++) {
        const poly *f = equations->items[i];
        local_poly left = poly_without_factors(f, &units);

        if (poly_total_degree(left) == poly_total_degree(f) || poly_has_function_derivative(f))
            continue;

        local_poly rest = lower_only ? ritt_remainder(left, equations, NULL) : poly_ref(left);

        if (!poly_is_zero(rest))
            poly_list_include(out, left);
    }
    return out->length > known;
}

void consequences_generators(poly_list *out, const extension *e, const poly_list *list)
{
    for (size_t i = 0; i < list->length; i++) {
        local_poly f = extension_numerator(e, list->items[i]);

        poly_list_push(out, poly_without_exponentials(f));
    }
}
