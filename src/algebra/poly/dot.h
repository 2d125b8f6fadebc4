/* Sums of large sparse products with word-sized coefficients. Private to poly/. */
#ifndef DAL_POLY_DOT_H
#define DAL_POLY_DOT_H

#include "algebra/poly/poly.h"

/* As poly_dot; NULL if the operands do not suit the method. */
poly *dot_by_hashing(const poly_term_pair *pairs, size_t count);

#endif
