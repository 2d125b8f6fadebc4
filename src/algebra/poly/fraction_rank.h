/* The leader, rank, initial and tail of a fraction, after Boulier, Lemaire and others. They satisfy
 * a = initial*rank + tail, and on a polynomial they are those of poly.h. Both parts of a fraction
 * must be in one ranking. */
#pragma once

#include "algebra/poly/fraction.h"

/* The highest derivative in the numerator or the denominator; NULL in the field. */
const variable *fraction_leader(fraction a);

/* The leader to the power of its degree in the numerator less that in the denominator, which may be
 * 0 or negative. In the field it is 1, or 0 for 0. */
fraction fraction_rank(fraction a, const ranking *r);

/* The quotient of the two leading coefficients in the leader; a in the field. */
fraction fraction_initial(fraction a);

fraction fraction_tail(fraction a, const ranking *r); /* 0 in the field */
fraction fraction_separant(fraction a); /* the derivative by the leader; 0 in the field */
