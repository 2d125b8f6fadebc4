/* Total derivatives. */
#include "algebra/poly/poly.h"

/* From this many differentiations for each term on, Leibniz's rule is used. It skips the lower
 * derivatives, but cannot share work between the terms. An estimate, not tuned. */
enum {
    LEIBNIZ_ORDER_PER_TERM = 8
};

poly *poly_diff(const poly *f, const symbol *derivation)
{
    local_polys terms = {0};

    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *v = poly_variable(f, i), *next = variable_diff(v, derivation, 1);

        if (next) {
            local_poly partial = poly_partial(f, v);
            local_poly derivative = poly_from_variable(next, poly_ranking(f));

            poly_list_push(&terms, poly_mul(partial, derivative));
        } else if (v->symbol == derivation) {
            poly_list_push(&terms, poly_partial(f, v));
        }
    }
    return poly_sum(&terms);
}

/* The derivative of the product of v, which depends on the derivation, and the rest. */
static poly *leibniz(const variable *v, const poly *rest, const symbol *derivation, long times,
                     const ranking *r)
{
    local_polys terms = {0};
    local_poly derivative = poly_ref(rest);
    fmpz_t binomial;

    fmpz_init_set_ui(binomial, 1);
    for (long k = 0; k <= times && !poly_is_zero(derivative); k++) {
        local_poly scaled = poly_scale(derivative, binomial);

        poly_list_push(&terms, poly_shift(scaled, variable_diff(v, derivation, times - k), 1, r));
        fmpz_mul_ui(binomial, binomial, times - k);
        fmpz_divexact_ui(binomial, binomial, k + 1);
        if (k < times)
            poly_set(&derivative, poly_diff(derivative, derivation));
    }
    fmpz_clear(binomial);
    return poly_sum(&terms);
}

static poly *diff_stepwise(const poly *f, const symbol *derivation, long times)
{
    poly *result = poly_ref(f);

    for (long k = 0; k < times && !poly_is_zero(result); k++)
        poly_set(&result, poly_diff(result, derivation));
    return result;
}

/* Writes f as a sum of products v*g and a part that holds no such v, by taking out one variable
 * after another. */
poly *poly_diff_times(const poly *f, const symbol *derivation, long times)
{
    local_polys parts = {0};
    local_poly rest = poly_ref(f);

    if ((size_t)times < LEIBNIZ_ORDER_PER_TERM * poly_length(f))
        return diff_stepwise(f, derivation, times);
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *v = poly_variable(f, i);

        if (!symbol_depends_on(v->symbol, derivation))
            continue;

        local_poly factor = poly_from_variable(v, poly_ranking(f));
        local_poly without = poly_coefficient(rest, v, 0);
        local_poly multiple = poly_sub(rest, without);
        local_poly g = poly_divide_exactly(multiple, factor);

        poly_list_push(&parts, leibniz(v, g, derivation, times, poly_ranking(f)));
        poly_set(&rest, poly_ref(without));
    }
    poly_list_push(&parts, diff_stepwise(rest, derivation, times));
    return poly_sum(&parts);
}

poly *poly_prolong(const poly *f, const variable *v, const variable *w)
{
    poly *result = poly_ref(f);

    for (const variable_step *s = w->steps; s < w->steps + w->step_count; s++) {
        long times = s->power - variable_power(v, s->derivation);

        if (times > 0)
            poly_set(&result, poly_diff_times(result, s->derivation, times));
    }
    return result;
}
