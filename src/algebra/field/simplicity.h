/* Which of two generators is the simpler, and steps that make a list simpler without changing its
 * field. */
#pragma once

#include "algebra/field/field.h"

/* The total degrees of its two parts, added. */
size_t generator_degree(fraction f);

/* The plainest of the functions (a*f + b)/(c*f + d) that are easily seen; {0} for a number. */
fraction generator_normalized(fraction f);

/* Simplest first, and without repeats: those free of the late variables, then by degree and length.
 */
void generators_sort(fraction_list *list, const variable_list *late);

/* Replaces generators by their products, quotients and differences with others, while that makes
 * them simpler. All is exact. */
void generators_polish(fraction_list *list, const variable_list *late);

/* subduce.c: the same with multiples of others, by factors that seem to lie in the field of the
 * generators without late variables. */
void generators_subduce(fraction_list *list, const variable_list *late,
                        const variable_list *variables, uint64_t seed, work_budget budget);
