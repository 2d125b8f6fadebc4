/* Between polynomials and the vectors of the Groebner engine. Private to module/. */
#pragma once

#include "algebra/groebner/engine.h"
#include "algebra/module/row.h"

/* A table for vectors under degrevlex, in the variables of the list, and with the homogenizer if
 * that is wanted. It has no components yet. */
monomial_table vectors_table(const poly_list *list, bool homogenized, const ranking *r);

/* If the table has the homogenizer, the first makes f homogeneous, and the second sets it to 1. */
sparse vectors_read(monomial_table *t, const poly *f);
poly *vectors_poly(monomial_table *t, const sparse *f);

/* The entries of f, whose components are numbered from `first` on. */
poly_row vectors_row(monomial_table *t, const sparse *f, uint32_t first);
