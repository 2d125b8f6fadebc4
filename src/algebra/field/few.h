/* From thousands of generators to some dozens. Private to field/. */
#pragma once

#include "algebra/field/field.h"
#include "algebra/field/level_set.h"

/* Appends generators of the same field: the variables that lie in it, and the smallest of those
 * given. Returns their level set, or NULL if the budget runs out. */
level_set *field_few_generators(fraction_list *out, const ratio_groups *given,
                                const variable_list *variables, const ranking *r, uint64_t seed,
                                work_budget budget);
