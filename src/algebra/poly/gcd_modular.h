/* A shortcut to a gcd that is 1 or has few variables, as most have. Private to poly/. */
#pragma once

#include "algebra/poly/poly.h"

/* A multiple of the gcd, with a positive first term: it is the gcd if it divides every item, and
 * *certain is set if that is known. NULL if none is cheap to find. */
poly *gcd_modular(const poly_list *list, bool *certain);
