/* A random zero, modulo a prime, of a differential triangular set and of its derivatives, at which
 * no initial or separant vanishes. A polynomial that is not zero there does not reduce to zero. */
#pragma once

#include "algebra/poly/modular.h"

typedef struct modular_zero modular_zero;

/* The elements come by increasing leader. NULL if no zero was found. */
modular_zero *modular_zero_new(const poly_list *elements, uint64_t seed);
modular_zero *modular_zero_for_lanes(const poly_list *elements, uint64_t seed); /* 31-bit prime */
void modular_zero_free(modular_zero *p);                                        /* p may be NULL */

void modular_zero_keep(const modular_zero *p); /* as poly_keep */
nmod_t modular_zero_modulus(const modular_zero *p);

/* f may be in any ranking. */
ulong modular_zero_value(modular_zero *p, const poly *f);

/* Whether f is not zero at p; false if p is NULL. */
bool modular_zero_excludes(modular_zero *p, const poly *f);

/* True proves that the derivatives, which are distinct, are algebraically independent modulo the
 * set's ideal, if that is prime: their differentials are linearly independent at p. */
bool modular_zero_proves_independent(modular_zero *p, const variable_list *variables);
