/* The gcd of large polynomials is mostly 1, or lacks many of their variables. Private to poly/. */
#ifndef DAL_POLY_GUESS_H
#define DAL_POLY_GUESS_H

#include "algebra/poly/poly.h"

/* A multiple of the gcd, with a positive first term: it is the gcd if it divides every item, and
 * *certain is set if that is known. NULL if none is cheap to find. */
poly *gcd_guess(const poly_list *list, bool *certain);

#endif
