/* Ideals over a finite extension of the coefficient field, such as that by sqrt(2).
 *
 * The extension is given by identities: a tower (chain/tower.h) that generates a maximal ideal in
 * its leaders, the "numbers". They rank below all other variables. The "flat" ideal has the numbers
 * as variables and holds the identities. It has the same members, quotients, dimension, radical and
 * components. What depends on a basis is found here. Without identities the two ideals are one. */
#pragma once

#include "algebra/ideal/ideal.h"
#include "algebra/module/resolution.h"

typedef struct relative_ideal relative_ideal;

#define local_relative SCOPED(relative_release_at) relative_ideal *

/* The flat ideal holds the identities. */
relative_ideal *relative_new(const ideal *flat, const poly_list *identities);

/* Another flat ideal, over the field of j. */
relative_ideal *relative_beside(const relative_ideal *j, const ideal *flat);

relative_ideal *relative_ref(const relative_ideal *j);
void relative_release(relative_ideal *j); /* j may be NULL */
void relative_release_at(relative_ideal **slot);
void relative_keep(const relative_ideal *j); /* as poly_keep */

const ideal *relative_flat(const relative_ideal *j);
const poly_list *relative_identities(const relative_ideal *j);
const variable_list *relative_variables(const relative_ideal *j); /* without the numbers */

/* The reduced basis under degrevlex. No leading coefficient holds a number. */
const poly_list *relative_basis(const relative_ideal *j);

/* An ideal in the ring without the numbers that has the same leading monomials. */
const ideal *relative_outline(const relative_ideal *j);

/* The one combination of standard monomials that is congruent to a, whose denominator is in the
 * coefficient field. So is that of the result. */
fraction relative_normal_form(const relative_ideal *j, fraction a);

bool relative_is_homogeneous(const relative_ideal *j);

/* As resolution_of. Its entries hold the numbers as parameters, so that they have their degrees;
 * relative_entry gives one with the numbers. */
void relative_resolution(resolution *out, const relative_ideal *j);
poly *relative_entry(const relative_ideal *j, const poly *f);

/* As ideal_minimal_polynomial, over the extension. */
poly *relative_minimal_polynomial(const relative_ideal *j, fraction f, const variable *s);
