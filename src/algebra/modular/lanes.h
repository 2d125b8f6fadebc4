/* Arithmetic on eight residues at once, each modulo a prime below 2^31. The lanes hold eight rows
 * modulo one prime, or one row at eight primes or points. */
#pragma once

#include <string.h>

#include "base/numbers.h"

enum {
    LANES = 8
};

typedef struct {
    uint32_t at[LANES];
} lanes;

/* Residues that are only reduced modulo the squares of the primes. */
typedef struct {
    uint64_t at[LANES];
} lane_sums;

typedef struct {
    lane_sums primes, squares;
    lane_sums reciprocals; /* 2^(2*bits)/prime, for Barrett's reduction */
    int bits;              /* of every one of the primes */
    nmod_t mod[LANES];
} lane_moduli;

lane_moduli lane_moduli_of(const uint32_t primes[LANES]); /* which have one length in bits */
lane_moduli lane_moduli_alike(uint32_t prime);

/* The powers of 2^32 modulo primes of 31 bits. Start from {0}; the caller frees the items. */
typedef struct {
    lanes *items;
    size_t length, capacity;
} lane_powers;

/* It extends the powers if n is longer than all before. */
lanes lanes_of_integer(const fmpz_t n, lane_powers *powers, const lane_moduli *m);

/* With the halves of the words, the lower first, as factors of the rows of the table: their sum is
 * low + high*2^32. The words are fewer than 2^27, and the entries of the table are below 2^31. */
void lanes_combine(lane_sums *low, lane_sums *high, const ulong *words, size_t count,
                   const lanes *table);

/* Inverts every lane; false if one is 0. */
bool lanes_invert(lanes *a, const lane_moduli *m);

/* A row whose first entry is 1. Its entries lie in an array that many rows share, from `start` on;
 * the place of the first is not read. */
typedef struct {
    uint32_t *columns;
    uint32_t length; /* 0 if there is no row */
    uint32_t source; /* for whoever made the row */
    size_t start;
} sparse_row;

/* Rows of a triangular matrix. pivots[c] starts in column c, and has only later columns besides. */
typedef struct {
    const sparse_row *pivots;
    size_t width;
    const uint32_t *entries;
    size_t stride; /* the numbers in an entry: LANES, or 1 if the lanes share it */
    const lane_moduli *moduli;
} pivot_rows;

/* The entries of a row that are not 0 in all lanes, by increasing column. */
typedef struct {
    uint32_t *columns;
    lanes *values;
    size_t length;
} lane_vector;

/* A row while it is reduced. Whoever sets a sum also sets its mark to 1. */
typedef struct {
    lane_sums *sums;
    uint8_t *marks; /* with room for 8 more than the sums */
    bool
        is_sparse; /* the last row met so few entries that marking them beats a look at every sum */
    lane_vector rest, multiples;
} sweeper;

/* Subtracts pivots until the row is 0 in their columns. Sets the multiples that this took and the
 * rest, and clears the sums and the marks. */
void lanes_sweep(sweeper *s, const pivot_rows *by);

/* Multiplies items[i] by factors[i*step]. */
void lanes_multiply(lanes *items, size_t count, const lanes *factors, size_t step,
                    const lane_moduli *m);

/* The instructions that do this work. They all give the same results. */
typedef enum {
    LANES_PORTABLE,
    LANES_AVX2,
    LANES_AVX512,
} lane_instructions;

lane_instructions lanes_best(void); /* of this processor */

extern lane_instructions lanes_allowed; /* only tests lower it, while no other thread runs */
