/* An exponent or an angle as a sum of small multiples, to which the addition theorems apply. */
#pragma once

#include "algebra/poly/fraction.h"

/* Above these limits an argument is left as it is: nobody wants exp(5000/T) as a 5000th power. */
enum {
    MOST_EXPONENT = 24, /* the multiple, or the number of summands, taken out of an exponent */
    MOST_ANGLES = 6,    /* the same for an angle */
};

/* How many summands a is split into: 1 if its denominator is a sum, or if it has too many. */
size_t summand_count(fraction a, size_t most);
fraction summand(fraction a, size_t i, size_t count);

/* Writes a, which is not 0, as k times the result. |k| is the integer content, or 1 if that is
 * above `most`; the sign of k does not depend on the ranking. */
fraction split_multiple(slong *k, fraction a, slong most);

/* The positive rational content of a, which is not 0. */
fraction rational_content(fraction a);
