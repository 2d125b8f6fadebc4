/* The gcd of large polynomials is mostly 1, or lacks many of their variables. Private to poly/. */
#pragma once

#include "algebra/poly/poly.h"

/* A multiple of the gcd, with a positive first term: it is the gcd if it divides every item, and
 * *certain is set if that is known. NULL if none is cheap to find. */
poly *gcd_modular(const poly_list *list, bool *certain);
