/* A proof by interval arithmetic that the derivatives of monomials in the states of a model are
 * linearly independent over the constants. It assumes nothing about the functions in the rates. */
#pragma once

#include "algebra/integrals/terms.h"

/* A state times an earlier monomial, whose states come no later. The first monomials are the states
 * themselves. */
typedef struct {
    size_t state, rest; /* the rest is NO_NUMBER in degree 1 */
} state_monomial;

/* For the monomials that are not skipped; `order` has the place of each state in the model. False
 * proves nothing. */
bool slopes_prove_independent(const model_terms *t, const size_t *order,
                              const state_monomial *monomials, const bool *skipped, size_t count);
