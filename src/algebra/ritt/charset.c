#include "algebra/ritt/charset.h"

#include "algebra/poly/gcd.h"
#include "algebra/ritt/coherence.h"
#include "algebra/ritt/reduce.h"
#include "base/report.h"

int ritt_compare_sets(const poly_list *a, const poly_list *b)
{
    for (size_t i = 0; i < a->length && i < b->length; i++) {
        int sign = poly_compare_rank(a->items[i], b->items[i]);

        if (sign)
            return sign;
    }
    return (a->length < b->length) - (a->length > b->length);
}

void ritt_basic_set(poly_list *out, const poly_list *in)
{
    local_polys sorted = {0};

    poly_list_extend(&sorted, in);
    poly_list_sort(&sorted, poly_compare_rank);
    poly_list_clear(out);
    /* One direction suffices: a candidate's leader is too high to occur in what is chosen. */
    for (size_t i = 0; i < sorted.length; i++)
        if (!poly_is_zero(sorted.items[i]) && ritt_is_reduced(sorted.items[i], out, REDUCE_FULL))
            poly_list_append(out, sorted.items[i]);
}

void ritt_autoreduce(poly_list *out, poly_list *multipliers, const poly_list *in)
{
    local_polys waiting = {0};

    poly_list_extend(&waiting, in);
    poly_list_clear(out);
    while (waiting.length) {
        poly_list_sort(&waiting, poly_compare_rank);

        local_poly f = ritt_remainder(waiting.items[0], out, multipliers);

        poly_list_remove(&waiting, 0);
        if (poly_is_zero(f))
            continue;
        while (out->length && poly_compare_rank(out->items[out->length - 1], f) > 0) {
            poly_list_insert(&waiting, 0, out->items[out->length - 1]);
            poly_list_remove(out, out->length - 1);
        }
        poly_list_append(out, f);
    }
}

/* Each round adds a polynomial that is reduced by the set, so the rank falls. Every remainder
 * stays in the pool: a short early polynomial often ends a run of growing remainders. */
void ritt_charset(poly_list *out, const poly_list *in)
{
    local_polys pool = {0};
    local_polys settled = {0};

    progress.activity = ACTIVITY_CHARACTERISTIC_SET;
    for (size_t i = 0; i < in->length; i++)
        poly_list_push(&pool, poly_primitive(in->items[i]));
    for (;;) {
        local_polys tests = {0};

        poly_list_sort(&pool, poly_compare);
        ritt_basic_set(out, &pool);
        poly_list_extend(&tests, &pool);
        ritt_conditions(&tests, out);

        poly *rest = ritt_next_remainder(&tests, out, &settled, false, NO_BUDGET);

        if (!rest)
            return;
        if (!poly_in_field(rest))
            trace("charset: a remainder with the leader %s and %zu terms", poly_leader(rest)->label,
                  poly_length(rest));
        poly_list_push(&pool, rest);
    }
}
