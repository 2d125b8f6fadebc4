/* Division by a list of polynomials. */
#include "algebra/groebner/accumulator.h"
#include "algebra/groebner/groebner.h"

void division_clear(division *d)
{
    poly_release(d->multiplier);
    poly_release(d->remainder);
    poly_list_clear(&d->quotients);
    *d = (division){0};
}

static void reduce_by_first(accumulator *r, const sparse *divisors, size_t count)
{
    for (monomial m; accumulator_top(r, &m);) {
        size_t i = 0;

        while (i < count &&
               !(divisors[i].length && monomial_divides(r->table, sparse_lead(&divisors[i]), m)))
            i++;
        if (i < count)
            accumulator_cancel(r, &divisors[i], 0, i);
        else
            accumulator_keep(r);
    }
}

void divide_by_list(division *out, const poly *f, const poly_list *divisors, monomial_order order,
                    const ranking *r)
{
    local_monomials t = monomials_new(&(basis_options){.ranking = r, .order = order});
    local_accumulator work = {.table = &t, .recording = true};
    local_quotients quotients = {0};
    LOCAL sparse *terms = allocate(divisors->length, sizeof *terms);

    monomials_admit_list(&t, divisors);
    for (size_t i = 0; i < divisors->length; i++)
        terms[i] = sparse_from_poly(&t, divisors->items[i]);

    local_sparse dividend = sparse_from_poly(&t, f);

    accumulator_load(&work, MONOMIAL_ONE, &dividend);
    reduce_by_first(&work, terms, divisors->length);
    accumulator_quotients(&quotients, &work);
    *out = (division){scalar_poly(&work.multiplier), sparse_poly(&t, &work.kept), {0}};
    for (size_t i = 0; i < divisors->length; i++) {
        poly_list_push(&out->quotients, poly_integer(0));
        sparse_clear(&terms[i]);
    }
    for (size_t i = 0; i < quotients.length; i++)
        poly_set(&out->quotients.items[quotients.items[i].origin],
                 poly_ref(quotients.items[i].quotient));
}
