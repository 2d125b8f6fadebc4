#include "cases.h"
#include "check.h"

#include "algebra/chain/prime_components.h"

bool lies_in(const chain_list *a, const chain_list *b)
{
    local_chains primes = {0};

    for (size_t i = 0; i < a->length; i++)
        chain_primes(&primes, a->items[i]);
    for (size_t i = 0; i < primes.length; i++) {
        bool found = false;

        for (size_t k = 0; k < b->length && !found; k++) {
            const poly_list *elements = chain_elements(b->items[k]);

            found = true;
            for (size_t e = 0; e < elements->length && found; e++)
                found = chain_contains(primes.items[i], elements->items[e]);
        }
        if (!found)
            return false;
    }
    return true;
}

void check_chains(const chain_list *cases)
{
    for (size_t i = 0; i < cases->length; i++) {
        chain_fault fault;
        local_poly witness = NULL;
        local_chain again = chain_check(chain_equations(cases->items[i]), NULL,
                                        chain_ranking(cases->items[i]), &fault, &witness);

        CHECK(again);
    }
}
