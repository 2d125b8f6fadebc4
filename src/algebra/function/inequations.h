/* What must not vanish on a chain with functions, as it prints. */
#pragma once

#include "algebra/chain/chain.h"

/* Whether f cannot vanish: it is a product of exponentials and of a coefficient that is proved not
 * to be zero. */
bool function_cannot_vanish(const poly *f);

/* Adds what must not vanish for the functions in the equations to obey their relations: square
 * roots, some cosines, the argument of a sign. */
void function_singularities(poly_list *out, const poly_list *equations, const ranking *r);

/* Those, after the factors of chain_inequations that can vanish. */
void projection_inequations(poly_list *out, const chain *projected);
