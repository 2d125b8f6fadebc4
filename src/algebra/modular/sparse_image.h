/* Sparse polynomials modulo a prime below 2^31, and their values. */
#pragma once

#include "algebra/modular/series.h"
#include "base/random.h"

/* {0} is zero. A coefficient may be 0, where a term vanishes at this prime. */
typedef struct {
    size_t length;
    uint16_t *exponents; /* of each term in turn, one for each variable */
    ulong *coefficients;
} sparse_image;

/* Replaces f by so many terms, which are all 0. */
void sparse_image_reset(sparse_image *f, size_t length, size_t variables);
void sparse_image_clear(sparse_image *f); /* and leaves it zero */

/* A point, with the powers of its coordinates up to a degree. */
typedef struct {
    size_t variables;
    nmod_t mod;
    ulong **powers;
} power_table;

power_table power_table_of(const ulong *point, size_t variables, size_t degree, nmod_t mod);
void power_table_clear(power_table *table); /* also accepts {0} */

/* The value at the point of f, and of the monomial of one of its terms. */
ulong sparse_image_value(const sparse_image *f, const power_table *point);
ulong sparse_image_monomial(const sparse_image *f, size_t term, const power_table *point);

/* Sets out[k] to f at first*ratios^k, coordinate by coordinate, for k < count. */
void sparse_image_values(ulong *out, const sparse_image *f, const power_table *first,
                         const power_table *ratios, size_t count);

/* Random residues that are not 0; the caller frees them. */
ulong *random_residues(random_source *source, size_t count, nmod_t mod);
