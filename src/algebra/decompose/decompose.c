#include "algebra/decompose/decompose.h"

#include "algebra/decompose/strategy.h"

void rosenfeld_groebner(decomposition *out, const poly_system *system, const ranking *r,
                        const decompose_options *options)
{
    options = options ? options : &(const decompose_options){0};
    find_cases(out, system, r, options, false);
    drop_inessential(out, system, r, options);
    settle_cases(out, options);
}
