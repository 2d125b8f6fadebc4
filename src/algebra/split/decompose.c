#include "algebra/split/decompose.h"

#include "algebra/chain/essential.h"
#include "algebra/split/route.h"

void rosenfeld_groebner(decomposition *out, const poly_system *system, const ranking *r,
                        const decompose_options *options)
{
    options = options ? options : &(const decompose_options){0};
    find_cases(out, system, r, options, false);
    if (!out->partial && !out->exhausted && low_power_applies(&system->equations, r)) {
        chain_list_tidy(&out->cases);
        keep_essential(&out->cases, &system->equations);
    }
    settle_cases(out, options);
}
