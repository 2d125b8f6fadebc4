/* Points modulo a prime, and the linear algebra that is done at them. Private to field/. */
#pragma once

#include "algebra/modular/primes.h"
#include "algebra/modular/row_space.h"
#include "algebra/poly/fraction.h"

/* It borrows the variables, which must hold those of all that is evaluated. */
typedef struct {
    const variable_list *variables;
    nmod_t mod;
    ulong *values;
} field_point;

#define local_field_point SCOPED(field_point_clear) field_point
void field_point_clear(field_point *p);

nmod_t field_prime(uint64_t seed); /* small enough for a basis */
field_point field_point_random(const variable_list *variables, nmod_t mod, uint64_t seed);

size_t field_index(const variable_list *variables, const variable *v); /* v must be there */
ulong field_point_value(const field_point *p, const poly *f);

/* Whether the gradient of f raises the rank. It is taken in as many of the first variables as the
 * space is wide. */
bool field_add_gradient(row_space *s, const field_point *p, fraction f);

/* The rank of the gradients at p. It is at most the transcendence degree of the functions. */
size_t field_point_rank(const field_point *p, const fraction_list *functions);

/* Sets the `width` integers to a multiple of row_space_null_vector. It is a guess from one prime;
 * false if there is none. */
bool field_relation(fmpz *out, const row_space *s, size_t column);

/* Appends the monomials up to a degree, lowest degree first. False if they are more than the limit.
 */
bool field_monomials(poly_list *out, const variable_list *variables, slong degree, size_t limit,
                     const ranking *r);

/* The sum of the first `count` polynomials, each times its weight. */
poly *field_combination(poly *const *polys, const fmpz *weights, size_t count);
