/* Primary decomposition by localization, after Shimoyama and Yokoyama.
 *
 * The components of the minimal primes are saturations of the ideal I. While the intersection of
 * the components holds some q outside I, the minimal primes P of I : q are associated primes of I.
 * At P the class of q is not 0, so by Krull's intersection theorem q is outside the P-primary
 * component of I + P^m for a large m. That becomes the component of P. So only associated primes
 * ever appear, each once, and no component has to be tested for redundancy. */
#include "algebra/primary/primary.h"

#include "algebra/ideal/elimination.h"
#include "algebra/primary/components.h"
#include "algebra/primary/fibre.h"
#include "algebra/primary/isolated.h"
#include "base/report.h"

typedef struct {
    const ideal *whole;
    ideal_list primes, primaries;
    struct {
        slong *items; /* the m of each embedded component */
        size_t length, capacity;
    } exponents;
} partial_decomposition;

/* The component at p of the sum of j and the powers of the generators of p. */
static ideal *thickening(const ideal *j, const ideal *p, slong exponent)
{
    local_polys powers = {0};

    for (size_t i = 0; i < ideal_basis(p)->length; i++)
        poly_list_push(&powers, poly_pow(ideal_basis(p)->items[i], exponent));

    local_ideal sum = ideal_with(j, &powers);

    return fibre_contraction(sum, ideal_dependent_variables(p));
}

static size_t place_of(partial_decomposition *d, const ideal *p)
{
    for (size_t i = 0; i < d->primes.length; i++)
        if (ideal_equal(d->primes.items[i], p))
            return i;
    ideal_list_push(&d->primes, ideal_ref(p));
    ideal_list_push(&d->primaries, ideal_ref(p));
    PUSH(&d->exponents, 1);
    return d->primes.length - 1;
}

/* Shrinks components until q is outside them. */
static void exclude(partial_decomposition *d, const poly *q)
{
    local_ideal annihilator = ideal_quotient(d->whole, q);
    local_ideals primes = {0};

    ideal_minimal_primes(&primes, annihilator);
    for (size_t i = 0; i < primes.length; i++) {
        size_t k = place_of(d, primes.items[i]);
        slong *exponent = &d->exponents.items[k];

        while (ideal_contains(d->primaries.items[k], q)) {
            *exponent += FLINT_MAX(1, *exponent / 2);
            ideal_set(&d->primaries.items[k], thickening(d->whole, primes.items[i], *exponent));
        }
        trace("component %zu, of dimension %ld, has the exponent %ld", k + 1,
              ideal_dimension(primes.items[i]), *exponent);
    }
}

static bool all_contain(const ideal_list *list, const poly *f)
{
    for (size_t i = list->length; i-- > 0;)
        if (!ideal_contains(list->items[i], f))
            return false;
    return true;
}

static void add_embedded(partial_decomposition *d)
{
    local_ideal meet = ideal_list_intersection(&d->primaries);

    while (!ideal_equal(meet, d->whole)) {
        const poly_list *elements = ideal_basis(meet);

        for (size_t i = 0; i < elements->length; i++)
            if (!ideal_contains(d->whole, elements->items[i]) &&
                all_contain(&d->primaries, elements->items[i]))
                exclude(d, elements->items[i]);
        for (size_t i = 0; i < d->primaries.length; i++)
            if (!ideal_includes(d->primaries.items[i], meet))
                ideal_set(&meet, ideal_intersection(meet, d->primaries.items[i]));
    }
}

void ideal_primary_decomposition(ideal_list *primaries, ideal_list *primes, const ideal *j)
{
    partial_decomposition d = {j};

    if (ideal_is_unit(j))
        return;
    ideal_minimal_primes(&d.primes, j);
    isolated_components(&d.primaries, j, &d.primes);
    while (d.exponents.length < d.primes.length)
        PUSH(&d.exponents, 0);
    if (!is_plainly_unmixed(j))
        add_embedded(&d);
    sort_components(&d.primes, &d.primaries);
    for (size_t i = 0; i < d.primes.length; i++) {
        ideal_list_push(primes, ideal_ref(d.primes.items[i]));
        ideal_list_push(primaries, ideal_canonical(d.primaries.items[i]));
    }
    ideal_list_clear(&d.primes);
    ideal_list_clear(&d.primaries);
    free(d.exponents.items);
}
