/* Powers with any exponent, on the principal branch: a^b is exp(b*log(a)). */
#pragma once

#include "algebra/function/traverse.h"

/* With whole powers, sums and small multiples taken out; {0} if it does not exist, as 0^n. */
fraction function_power(fraction base, fraction exponent, const ranking *r);

typedef struct {
    fraction base; /* {0} for that of the exponential */
    fraction exponent;
} power;

/* A product of powers of distinct bases. Start from {0}. */
typedef struct {
    power *items;
    size_t length, capacity;
} power_list;

#define local_powers SCOPED(power_list_clear) power_list

void power_list_clear(power_list *list);

/* Moves to out the factors of a that are exponentials or powers, and the bases of those, and
 * returns the rest. Inside a logarithm or another power, such a factor and its base are taken to be
 * positive. */
fraction split_positive(power_list *out, fraction a, const ranking *r);

/* a with the roots in each term multiplied out: sqrt(u)^2 is u, and sqrt(2)*sqrt(3) is sqrt(6). The
 * result is {0} if the denominator becomes zero. */
fraction merge_roots(fraction a, const ranking *r);
