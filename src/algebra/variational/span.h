/* Linear relations among polynomials in some variables, the *generators*, with coefficients that
 * are fractions in the others. */
#pragma once

#include "algebra/poly/fraction.h"

/* Each row is such a polynomial, held as a fraction, with a *source* that undergoes the same
 * operations. Set the generators, which are borrowed; leave the rest zero. */
typedef struct {
    const variable_list *generators;
    fraction_list rows, sources;
    poly_list pivots; /* the first monomial of each row; they differ */
} linear_span;

#define local_linear_span SCOPED(linear_span_clear) linear_span
void linear_span_clear(linear_span *s);

/* Subtracts multiples of the rows from *row, and the same of their sources from *source. The row
 * becomes 0 exactly if it lies in the span. */
void linear_span_reduce(const linear_span *s, fraction *row, fraction *source);

/* The same; and what is left, unless it is 0, joins the span. Says whether it did. */
bool linear_span_add(linear_span *s, fraction *row, fraction *source);
