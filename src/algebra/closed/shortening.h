/* A basis as people write it. Private to closed/. */
#pragma once

#include "algebra/closed/expression.h"

/* Replaces independent vectors by a basis of their span over the constants that has few terms. The
 * coefficients of each are polynomials without a common factor, the first of them positive, and the
 * smallest vectors come first. */
void shorten_basis(vector_list *basis, const ranking *r);

/* Scales one vector in that way. Its entries may be linear in sought functions. */
void make_primitive(fraction_list *vector, const ranking *r);
