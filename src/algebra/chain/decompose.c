#include "algebra/chain/decompose.h"

#include "algebra/chain/eliminate.h"
#include "algebra/chain/essential.h"
#include "algebra/chain/route.h"
#include "base/threads.h"

typedef struct {
    chain_list *cases;
    const ranking *ranking;
} conversion;

static void convert(void *context, size_t index)
{
    const conversion *c = context;
    local_chain prime = c->cases->items[index];

    c->cases->items[index] = chain_pardi(prime, c->ranking, NULL);
}

void rosenfeld_groebner(decomposition *out, const poly_system *system, const ranking *r,
                        const decompose_options *options)
{
    options = options ? options : &(const decompose_options){0};
    if (!find_cases(out, system, r, options)) {
        settle_cases(out, options);
        threads_run(out->cases.length, convert, &(conversion){&out->cases, r});
    }
    if (!out->partial && !out->exhausted && low_power_applies(&system->equations, r)) {
        chain_list_tidy(&out->cases);
        keep_essential(&out->cases, &system->equations);
    }
    settle_cases(out, options);
}
