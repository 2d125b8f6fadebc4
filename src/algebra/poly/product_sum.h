/* Sums of large sparse products with word-sized coefficients. Private to poly/. */
#pragma once

#include "algebra/poly/poly.h"

/* As poly_product_sum; NULL if the operands do not suit the method. */
poly *product_sum_by_hashing(const poly_term_pair *pairs, size_t count);
