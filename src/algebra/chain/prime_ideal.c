#include "algebra/chain/prime_ideal.h"

#include "algebra/poly/factor.h"
#include "base/report.h"

prime_ideal prime_ideal_of(const chain *prime)
{
    return (prime_ideal){chain_ref(prime), modular_zero_new(chain_elements(prime), 0)};
}

void prime_ideal_clear(prime_ideal *ideal)
{
    chain_release(ideal->prime);
    modular_zero_free(ideal->zero);
    *ideal = (prime_ideal){0};
}

bool prime_ideal_contains(prime_ideal *ideal, const poly *f)
{
    return !modular_zero_excludes(ideal->zero, f) && chain_contains(ideal->prime, f);
}

/* The index of a list that lies in the ideal. If the modular zero excludes all but one, no
 * reduction is needed. */
static size_t pick_list(prime_ideal *ideal, const poly_list *lists, size_t count)
{
    size_t candidate = count;

    for (size_t i = 0; i < count; i++) {
        bool excluded = false, proved = candidate < count;

        if (i + 1 == count && candidate == count)
            return i;
        for (size_t k = 0; k < lists[i].length && !excluded; k++)
            excluded = modular_zero_excludes(ideal->zero, lists[i].items[k]);
        if (excluded)
            continue;
        for (size_t k = 0; proved && k < lists[candidate].length; k++)
            proved = chain_contains(ideal->prime, lists[candidate].items[k]);
        if (proved)
            break;
        candidate = i;
    }
    REQUIRE(candidate < count);
    return candidate;
}

size_t prime_ideal_pick(prime_ideal *ideal, const poly_list *factors)
{
    LOCAL poly_list *lists = allocate(factors->length, sizeof *lists);

    for (size_t i = 0; i < factors->length; i++)
        lists[i] = (poly_list){factors->items + i, 1, 0};
    return pick_list(ideal, lists, factors->length);
}

size_t prime_ideal_pick_chain(prime_ideal *ideal, const chain_list *chains)
{
    LOCAL poly_list *lists = allocate(chains->length, sizeof *lists);

    for (size_t i = 0; i < chains->length; i++)
        lists[i] = *chain_elements(chains->items[i]);
    return pick_list(ideal, lists, chains->length);
}

poly *prime_ideal_factor(prime_ideal *ideal, const poly *f)
{
    local_polys factors = {0};

    poly_include_factors(&factors, f);
    return poly_ref(factors.items[prime_ideal_pick(ideal, &factors)]);
}
