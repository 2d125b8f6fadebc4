#include "algebra/primary/components.h"

typedef struct {
    ideal *prime, *partner;
} component;

static int by_prime(const void *first, const void *second)
{
    const ideal *p = ((const component *)first)->prime, *q = ((const component *)second)->prime;
    const poly_list *a = ideal_basis(p), *b = ideal_basis(q);

    if (ideal_dimension(p) != ideal_dimension(q))
        return ideal_dimension(p) > ideal_dimension(q) ? -1 : 1;
    for (size_t i = 0; i < a->length && i < b->length; i++)
        if (!poly_equal(a->items[i], b->items[i]))
            return poly_compare(a->items[i], b->items[i]);
    return (a->length > b->length) - (a->length < b->length);
}

void sort_components(ideal_list *primes, ideal_list *partners)
{
    LOCAL component *all = allocate(primes->length, sizeof *all);

    for (size_t i = 0; i < primes->length; i++)
        all[i] = (component){primes->items[i], partners ? partners->items[i] : NULL};
    qsort(all, primes->length, sizeof *all, by_prime);
    for (size_t i = 0; i < primes->length; i++) {
        primes->items[i] = all[i].prime;
        if (partners)
            partners->items[i] = all[i].partner;
    }
}
