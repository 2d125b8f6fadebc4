/* Determinants of small matrices of polynomials, by minors: no division, and no swell. */
#ifndef DAL_POLY_DETERMINANT_H
#define DAL_POLY_DETERMINANT_H

#include "algebra/poly/poly.h"

/* The entries come row by row. The cost grows as 2^size; sparse rows are best put last. */
poly *poly_determinant(const poly_list *entries, size_t size);

#endif
