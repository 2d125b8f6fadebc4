/* Linear relations over the rationals among the exponents of one base, or among angles. Each
 * exponent becomes an integer combination of independent ones, by which the addition theorems
 * express its function. */
#pragma once

#include "algebra/function/function.h"

/* Sets images[i] for such members, unless it is set already. It may be the member itself. With
 * `literal`, powers are left alone. */
void multiples_find(fraction *images, const function_list *members, bool literal, const ranking *r);
