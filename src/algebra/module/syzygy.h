/* Relations between polynomials, with derivatives as plain variables. */
#pragma once

#include "algebra/groebner/groebner.h"

/* Appends generators of the intersection of the ideals of a and b, which are reduced bases under
 * degrevlex. */
void module_intersection(poly_list *out, const poly_list *a, const poly_list *b, const ranking *r);

/* Appends, one after the other, rows as long as the list that generate all its relations. For
 * homogeneous polynomials no row follows from the others. */
void module_syzygies(poly_list *out, const poly_list *list, const ranking *r);
