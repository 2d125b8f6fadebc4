/* Undoing total derivatives: f as a derivative, or as a divergence, plus a remainder. */
#pragma once

#include "algebra/poly/fraction.h"

/* A g such that f - g_x, which is put in *remainder, is 0 if f is the total derivative by x of a
 * fraction without functions. `logarithms` is as in partial_integral.h. */
fraction integrate_by(fraction *remainder, fraction f, const symbol *x, bool logarithms,
                      const ranking *r);

/* Appends a flux for each derivation of r, and says whether their divergence was found to be f, by
 * expansion. The variational derivatives of f by the unknowns must be 0. It always succeeds for a
 * polynomial in those and in the independent variables. */
bool divergence_fluxes(fraction_list *out, fraction f, const symbol_list *unknowns,
                       const ranking *r);
