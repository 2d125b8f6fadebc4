/* The decomposition of a system that has no method of its own. For decompose/. */
#pragma once

#include "algebra/decompose/problem.h"

/* Sets *out by the splitting loop alone, and returns false if the work ran out. */
bool split_plainly(decomposition *out, const poly_system *system, const ranking *r,
                   const decompose_options *options, int64_t path_work);

/* Fills *out, which is empty, by the race of all ways. False means
 * that the cases are prime, and under other rankings. */
bool contest_run(decomposition *out, const problem *p);

/* Sorts the cases, removes those that are proved redundant, and honours first_only. */
void settle_cases(decomposition *result, const decompose_options *options);
