#include "algebra/chain/oracle.h"

#include "algebra/poly/factor.h"
#include "base/report.h"

oracle oracle_of(const chain *prime)
{
    return (oracle){chain_ref(prime), point_new(chain_elements(prime), 0)};
}

void oracle_clear(oracle *o)
{
    chain_release(o->prime);
    point_free(o->zero);
    *o = (oracle){0};
}

bool oracle_contains(oracle *o, const poly *f)
{
    return !point_excludes(o->zero, f) && chain_contains(o->prime, f);
}

size_t oracle_pick(oracle *o, const poly_list *factors)
{
    size_t suspect = factors->length;

    for (size_t i = 0; i < factors->length; i++) {
        if (point_excludes(o->zero, factors->items[i]))
            continue;
        if (suspect < factors->length && chain_contains(o->prime, factors->items[suspect]))
            break;
        suspect = i;
    }
    REQUIRE(suspect < factors->length);
    return suspect;
}

poly *oracle_factor(oracle *o, const poly *f)
{
    local_polys factors = {0};

    poly_include_factors(&factors, f);
    return poly_ref(factors.items[oracle_pick(o, &factors)]);
}
