/* Autoreduced and characteristic sets. All polynomials are in one ranking. Each function replaces
 * the contents of `out`, and lists by increasing rank. */
#pragma once

#include "algebra/poly/poly.h"

/* Compares two autoreduced sets, each by increasing rank: negative, zero or positive. A set is
 * below its proper beginnings. */
int ritt_compare_sets(const poly_list *a, const poly_list *b);

/* An autoreduced subset of lowest rank of the non-zero elements of `in`. Ties keep their order. A
 * non-zero element of the field is selected alone. */
void ritt_basic_set(poly_list *out, const poly_list *in);

/* Replaces elements by their primitive remainders by the others until the set is autoreduced. It
 * has the zeros of `in` wherever none of what `multipliers` comes to include vanishes. */
void ritt_autoreduce(poly_list *out, poly_list *multipliers, const poly_list *in);

/* Ritt and Wu's characteristic set: it is coherent and autoreduced, lies in the differential ideal
 * of `in`, and reduces every element of `in` to zero. It is {1} if a contradiction shows. */
void ritt_charset(poly_list *out, const poly_list *in);
