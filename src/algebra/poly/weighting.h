/* Weights of derivatives, as in Golubitsky, "Differential Groebner walk". */
#pragma once

#include "algebra/poly/poly.h"

/* A rational weight for each derivation of the ranking, then for each unknown; other unknowns
 * weigh 0. A derivative weighs as much as its unknown and its derivations together. The struct
 * owns nothing. */
typedef struct {
    const ranking *ranking;
    const symbol_list *unknowns;
    const fmpq *row;
} weighting;

size_t weighting_width(const weighting *w);
void weighting_of(fmpq_t out, const weighting *w, const variable *v);

/* Negative, zero or positive as u is lighter than, as heavy as or heavier than v. */
int weighting_compare(const weighting *w, const variable *u, const variable *v);

/* The terms of f that hold one of its heaviest derivatives; f if it is in the field. */
poly *weighting_initial_form(const weighting *w, const poly *f);

/* Whether no derivative in any of the polynomials is heavier than its leader. */
bool weighting_fits(const weighting *w, const poly_list *list);
