/* Images of polynomials modulo a prime. A value that is not zero proves that the polynomial is not;
 * a value that is zero proves nothing. */
#pragma once

#include "algebra/modular/primes.h"
#include "algebra/poly/fraction.h"

/* f with its coefficients replaced by their least residues that are not negative. */
poly *poly_residues(const poly *f, ulong modulus);

/* What becomes of a variable: that power of another, or without one that residue. */
typedef struct {
    const variable *variable;
    ulong number;
} residue_image;

/* The residues of f, with images[i] for poly_variable(f, i). The new variables are distinct. */
poly *poly_specialized(const poly *f, const residue_image *images, nmod_t mod, const ranking *r);

/* The value of v at the point that a seed stands for: never 0, and the same in every run. */
ulong modular_value(const variable *v, uint64_t seed, nmod_t mod);

/* f where poly_variable(f, i) is values[i]. */
ulong poly_evaluate(const poly *f, const ulong *values, nmod_t mod);

/* The same as a polynomial in v, whose value is not read, modulo the prime of out. */
void poly_image(nmod_poly_t out, const poly *f, const variable *v, const ulong *values);

/* f at the point that a seed stands for. */
ulong poly_value_at(const poly *f, uint64_t seed, nmod_t mod);
ulong fraction_value_at(fraction a, uint64_t seed, nmod_t mod); /* 0 at a pole */

/* The coefficients of f in v, whose power varies fastest, and w, at the point of a seed; the caller
 * frees them. */
ulong *poly_plane_image(const poly *f, const variable *v, const variable *w, uint64_t seed,
                        nmod_t mod);

/* For each variable of f, which is not an integer, f on the line through the point of a seed along
 * which that variable is scaled. One pass over the terms serves them all. */
nmod_poly_struct *poly_images_at(const poly *f, uint64_t seed);
void poly_images_free(nmod_poly_struct *images, const poly *f); /* images may be NULL */
