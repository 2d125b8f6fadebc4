/* Denominators without roots. */
#pragma once

#include "algebra/function/extension.h"

/* a without the roots in those factors of its denominator that are numbers or single roots:
 * clearing others would add poles. The result is in working symbols; it is {0} if there is no such
 * factor, or only ones of a high degree. The extension holds the functions of a. */
fraction clear_roots(fraction a, const extension *e);

/* a without any root in its denominator, whatever poles that adds; {0} if the denominator is zero
 * for some values of the roots, as sqrt(x)*sqrt(y) + sqrt(x*y) is. */
fraction rationalized(fraction a, const ranking *r);
