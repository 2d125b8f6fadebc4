/* Operations on polynomial ideals, with derivatives as plain variables. */
#pragma once

#include "algebra/groebner/groebner.h"
#include "algebra/poly/fraction.h"

/* These append generators, which groebner_basis can make canonical. */
void ideal_intersection(poly_list *out, const poly_list *a, const poly_list *b, const ranking *r);
void ideal_quotient(poly_list *out, const poly_list *a, const poly *h, const ranking *r);
void ideal_saturation(poly_list *out, const poly_list *a, const poly *h, const ranking *r);

/* Appends, one after the other, rows as long as the list that generate all its relations. For
 * homogeneous polynomials no row follows from the others. */
void ideal_syzygies(poly_list *out, const poly_list *list, const ranking *r);

/* The series in s of the quotient of the ring in `count` variables by a homogeneous ideal. */
fraction ideal_hilbert_series(const poly_list *a, size_t count, const variable *s,
                              const ranking *r);
