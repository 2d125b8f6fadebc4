#include "algebra/groebner/cofactors.h"

#include "algebra/poly/fraction.h"

void cofactors_clear(cofactor_history *h)
{
    for (size_t i = 0; i < h->length; i++) {
        poly_release(h->items[i].divisor);
        quotient_list_clear(&h->items[i].parts);
    }
    free(h->items);
    *h = (cofactor_history){0};
}

size_t cofactors_add_generator(cofactor_history *h)
{
    PUSH(h, (cofactors_entry){0});
    return h->length - 1;
}

size_t cofactors_add_remainder(cofactor_history *h, accumulator *r, monomial factor, size_t source,
                               const scalar *content)
{
    /* -content*element = the steps - multiplier*factor*source */
    local_sparse start = {0};
    cofactors_entry entry = {scalar_poly(content), {0}};

    PUSH(&start, (sparse_term){scalar_move(&r->multiplier), factor});
    scalar_neg(&start.items[0].coefficient);
    poly_set(&entry.divisor, poly_neg(entry.divisor));
    accumulator_quotients(&entry.parts, r);
    PUSH(&entry.parts, (quotient_entry){source, sparse_poly(r->table, &start)});
    PUSH(h, entry);
    return h->length - 1;
}

/* Adds share times the parts to the shares of their origins. */
static void hand_down(fraction *shares, fraction share, const quotient_list *parts,
                      work_budget budget)
{
    for (size_t i = 0; i < parts->length && !budget_is_spent(budget); i++) {
        fraction *slot = &shares[parts->items[i].origin];
        local_poly product = poly_mul(share.numerator, parts->items[i].quotient);
        local_fraction more = fraction_new(product, share.denominator);

        fraction_set(slot, slot->numerator ? fraction_add(*slot, more) : fraction_copy(more));
    }
}

static poly *common_denominator(const fraction *shares, size_t count)
{
    poly *common = poly_integer(1);

    for (size_t i = 0; i < count; i++)
        if (shares[i].numerator)
            poly_set(&common, poly_lcm(common, shares[i].denominator));
    return common;
}

poly *cofactors_expand(poly_list *out, const cofactor_history *h, const quotient_list *parts,
                       work_budget budget)
{
    LOCAL fraction *shares = allocate(h->length, sizeof *shares);
    local_fraction one = fraction_integer(1);

    hand_down(shares, one, parts, budget);
    for (size_t i = h->length; i-- > 0;) {
        if (!h->items[i].divisor || !shares[i].numerator || budget_is_spent(budget))
            continue;

        local_poly denominator = poly_mul(shares[i].denominator, h->items[i].divisor);
        local_fraction share = fraction_new(shares[i].numerator, denominator);

        fraction_set(&shares[i], (fraction){0});
        if (!fraction_is_zero(share))
            hand_down(shares, share, &h->items[i].parts, budget);
    }
    if (budget_is_spent(budget)) {
        for (size_t i = 0; i < h->length; i++)
            fraction_clear(&shares[i]);
        return NULL;
    }

    poly *common = common_denominator(shares, h->length);

    for (size_t i = 0; i < h->length; i++) {
        if (h->items[i].divisor)
            continue;

        local_fraction share = shares[i].numerator ? shares[i] : fraction_integer(0);
        local_poly scale = poly_divide_exactly(common, share.denominator);

        poly_list_push(out, poly_mul(share.numerator, scale));
    }
    return common;
}
