#include "algebra/field/candidates.h"
#include "algebra/poly/coefficients.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/terms.h"

enum {
    MOST_FACTORED_TERMS = 500, /* not tuned, like the next */
    MOST_SINGLE_TERMS = 8,
};

/* Its coefficients in the pinned variables are often in the field too. */
static void add_pinned_parts(poly_list *out, const poly *f, const variable_list *pinned)
{
    LOCAL bool *is_free = allocate(poly_variable_count(f), sizeof *is_free);

    for (size_t i = 0; i < poly_variable_count(f); i++)
        is_free[i] = !variable_list_contains(pinned, poly_variable(f, i));
    poly_list_push(out, poly_graded_part(f, is_free, 1, POLY_MAX_DEGREE));
    poly_collect(out, NULL, f, pinned);
}

static void add_terms(poly_list *out, const poly *f)
{
    bool chosen[MOST_SINGLE_TERMS] = {0};

    for (size_t i = 0; poly_length(f) <= MOST_SINGLE_TERMS && i < poly_length(f); i++) {
        chosen[i] = true;
        poly_list_push(out, poly_chosen_terms(f, chosen, poly_ranking(f)));
        chosen[i] = false;
    }
}

/* Also appends f without its factors in pinned variables. */
static void add_factors(poly_list *out, const poly *f, const variable_list *pinned)
{
    SCOPED(factorization_clear) factorization factors;
    local_polys fixed = {0};

    poly_factor(&factors, f);
    poly_list_extend(out, &factors.bases);
    for (size_t i = 0; i < factors.bases.length; i++) {
        const poly *factor = factors.bases.items[i];
        size_t k = 0;

        while (k < poly_variable_count(factor) &&
               variable_list_contains(pinned, poly_variable(factor, k)))
            k++;
        if (k == poly_variable_count(factor))
            poly_list_append(&fixed, factor);
    }
    poly_list_push(out, poly_without_factors(f, &fixed));
}

static void add_parts(fraction_list *out, const poly *f, const poly *other,
                      const variable_list *pinned)
{
    local_polys parts = {0};

    if (poly_is_integer(f) || poly_length(f) > MOST_FACTORED_TERMS)
        return;
    add_factors(&parts, f, pinned);
    add_pinned_parts(&parts, f, pinned);
    add_terms(&parts, f);
    for (size_t i = 0; i < parts.length; i++) {
        fraction_list_push(out, fraction_from_poly(parts.items[i]));
        if (!poly_is_integer(other) && poly_length(other) <= MOST_SINGLE_TERMS)
            fraction_list_push(out, fraction_new(parts.items[i], other));
    }
}

void candidates_from_parts(fraction_list *out, fraction f, const variable_list *pinned)
{
    add_parts(out, f.numerator, f.denominator, pinned);
    add_parts(out, f.denominator, f.numerator, pinned);
}
