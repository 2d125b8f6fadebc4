/* The essential components of one equation, by Ritt's low power theorem. */
#pragma once

#include "algebra/chain/coefficients.h"

/* Whether there is at most one equation, up to factors in the field and beside its relations,
 * and its unknowns depend freely on every derivation. The relations must be prime; `field` may be
 * NULL. */
bool essential_test_applies(const poly_list *equations, const coefficient_field *field,
                            const ranking *r);

/* Replaces all the cases of such equations, with any inequations, by their minimal primes. */
void essential_keep_components(chain_list *cases, const poly_list *equations,
                               const coefficient_field *field);
