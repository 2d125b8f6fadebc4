/* Determinants of small matrices of polynomials, without division. */
#ifndef DAL_POLY_DETERMINANT_H
#define DAL_POLY_DETERMINANT_H

#include "algebra/poly/poly.h"

/* The entries come row by row. Sparse rows are best put last. */
poly *poly_determinant(const poly_list *entries, size_t size);

#endif
