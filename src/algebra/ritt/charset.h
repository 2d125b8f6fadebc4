/* Autoreduced and characteristic sets. All polynomials are in one ranking. Each function replaces
 * the contents of `out`, and lists by increasing rank. */
#pragma once

#include "algebra/poly/poly.h"

/* Compares two autoreduced sets, each by increasing rank: negative, zero or positive. If one is
 * a prefix of the other, the longer is lower. */
int ritt_compare_sets(const poly_list *a, const poly_list *b);

/* An autoreduced subset of lowest rank of the non-zero elements of `in`. Ties keep their order. A
 * non-zero element of the field is selected alone. */
void ritt_basic_set(poly_list *out, const poly_list *in);

/* Replaces elements by their primitive remainders by the others until the set is autoreduced. The
 * multipliers are included in that list; where none vanishes, the set has the zeros of `in`. */
void ritt_autoreduce(poly_list *out, poly_list *multipliers, const poly_list *in);

/* Ritt and Wu's characteristic set: it is coherent and autoreduced, lies in the differential ideal
 * of `in`, and reduces every element of `in` to zero. It is {1} if a remainder is in the field. */
void ritt_charset(poly_list *out, const poly_list *in);
