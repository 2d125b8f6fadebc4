/* The ways from a system to its cases. rosenfeld_groebner and eliminate tidy the result. */
#pragma once

#include "algebra/decompose/contest.h"
#include "algebra/decompose/decompose.h"

/* Sets *out to cases under r, and returns true. If `primes_serve`, the caller can also use
 * prime cases under other rankings; false means that *out has such cases. */
bool find_cases(decomposition *out, const poly_system *system, const ranking *r,
                const decompose_options *options, bool primes_serve);

/* Where the low power theorem holds and no case is missing, leaves only the minimal primes. */
void drop_inessential(decomposition *result, const poly_system *system, const ranking *r,
                      const decompose_options *options);
