/* Expressions remember what they were divided by, so that a system keeps a denominator that has
 * cancelled. Every factor of a denominator, outside the field, divides one of the divisors. */
#pragma once

#include "lang/value.h"

/* Takes over a. The caller adds the divisors before the value is shared. */
value *expression_new(fraction a);

void expression_add_divisor(value *v, const poly *divisor);
void expression_inherit(value *v, const value *operand);

/* v differentiated `times` times, in the ranking r. */
value *expression_diff(const value *v, const symbol *derivation, long times, const ranking *r);

/* The highest order of a derivative in v. */
long expression_order(const value *v);

/* v with `map` applied to each expression in it and to their divisors; a chain stays as it is. NULL
 * if the map gives {0}, or makes a divisor zero. */
typedef fraction expression_map(fraction a, const void *context);
value *value_map(const value *v, expression_map *map, const void *context);

/* An expression itself, or the left side of a relation less its right side. */
value *expression_difference(const value *v);
