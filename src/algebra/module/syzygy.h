/* Relations between polynomials, with derivatives as plain variables. */
#pragma once

#include "algebra/groebner/groebner.h"

/* Appends the reduced basis of the intersection of the ideals of a and b, which are reduced bases
 * too. All three are under degrevlex and r, and listed as in groebner.h. */
void module_intersection(poly_list *out, const poly_list *a, const poly_list *b, const ranking *r);

/* Appends, one after the other, rows as long as the list that generate all its relations. For
 * homogeneous polynomials no row follows from the others. */
void module_syzygies(poly_list *out, const poly_list *list, const ranking *r);
