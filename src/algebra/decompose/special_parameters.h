/* The values of the parameters for which a system without a generic solution has one. */
#pragma once

#include "algebra/decompose/decompose.h"

/* Appends polynomials in the parameters: the system has no solution where none of them vanishes,
 * and each vanishes where it has some. False, with nothing appended, if that is too much work. */
bool special_values(poly_list *out, const poly_system *system, const ranking *r);
