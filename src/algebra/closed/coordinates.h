/* Linear algebra on vectors of closed forms, over the coefficients that are free of a derivation x,
 * or of all derivations if x is NULL. Private to closed/. */
#pragma once

#include "algebra/closed/expression.h"
#include "algebra/matrix/matrix.h"

/* A column for each vector, of which there is at least one. A row stands for a component and a
 * monomial over that component's common denominator; the rows of a component go by increasing rank.
 * A relation between the columns holds between the vectors. The converse needs the functions to be
 * independent but for their identities. */
matrix coordinates_of(const vector_list *vectors, const symbol *x, const ranking *r);

/* For each vector from `first` on whose column is a combination of earlier ones, appends that
 * relation, with an entry for each vector. It is found at a point modulo a prime, so a search that
 * fails costs little, and the caller must check what it relies on. */
void likely_relations(vector_list *out, const vector_list *vectors, size_t first, const symbol *x,
                      const ranking *r);

/* The sum of the terms, each times the weight in its place. */
fraction combination_of(const fraction_list *terms, const fraction *weights, const ranking *r);
