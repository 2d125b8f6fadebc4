/* Polynomials term by term. */
#pragma once

#include "algebra/poly/poly.h"

/* The sum of the terms i of f for which chosen[i] holds, or of all for NULL, in the ranking r. */
poly *poly_chosen_terms(const poly *f, const bool *chosen, const ranking *r);

/* The total degree in the variables that count; without a test, in all. */
size_t poly_degree_among(const poly *f, bool (*counts)(const variable *v));

/* The sum of the terms of f whose total degree in the marked variables is from low to high.
 * marked[i] stands for poly_variable(f, i). */
poly *poly_graded_part(const poly *f, const bool *marked, slong low, slong high);

/* For two monomials. */
bool poly_monomial_divides(const poly *a, const poly *b);

/* f with each term multiplied by the power of v, which is not in f, that gives it the total degree
 * of f; in the ranking r. */
poly *poly_homogenized(const poly *f, const variable *v, const ranking *r);

/* f with to[k] for from[k], in the ranking r. Its variables must stay distinct. */
poly *poly_renamed(const poly *f, const variable_list *from, const variable_list *to,
                   const ranking *r);

/* Two such lists, and the ranking of the second. Start from {0}. */
typedef struct {
    variable_list from, to;
    const ranking *ranking;
} variable_renaming;

#define local_variable_renaming SCOPED(variable_renaming_clear) variable_renaming
void variable_renaming_clear(variable_renaming *n);
