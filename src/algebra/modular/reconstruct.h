/* From residues to rational numbers: Chinese remaindering and rational reconstruction. A fraction
 * is accepted if it is so short that a random residue would give one with a chance of about 2^-40.
 * That is evidence, and no proof. */
#pragma once

#include "algebra/modular/lanes.h"

typedef struct {
    ulong *items;
    size_t length, capacity;
} prime_list;

/* Distinct primes, ready for remaindering. Threads may share it. */
typedef struct {
    const ulong *primes;
    size_t count;
    fmpz_t modulus; /* their product */
    fmpz_comb_t comb;
} prime_product;

void prime_product_init(prime_product *p, const prime_list *primes); /* which it borrows */
void prime_product_clear(prime_product *p);

/* Finds numbers whose denominators are mostly one and the same, on one thread. */
typedef struct {
    const prime_product *product;
    fmpz_t denominator; /* common to all that were found */
    ulong *images;      /* for each prime, the denominator modulo it and that times 2^32 over it */
    ulong *residues;
    fmpz_comb_temp_t room;
} numerator_search;

/* The denominator is a guess, which need not be small; the search is quick if it is right. */
void numerator_search_init(numerator_search *s, const prime_product *p, const fmpz_t denominator);
void numerator_search_clear(numerator_search *s);

/* For the number with these residues, of which each LANES lie `step` after the former: multiplies
 * the denominator by the least factor that it lacks, and sets the numerator. False if the number is
 * too long for these primes. */
bool numerator_search_next(fmpz_t numerator, fmpz_t factor, numerator_search *s,
                           const uint32_t *residues, size_t step);

/* A vector of rationals whose first is 1. */
typedef struct {
    size_t length, hardest;
    uint32_t *residues; /* for each LANES primes, `length` lanes */
    fmpz_t denominator;
    fmpz *integers; /* NULL; or, once it is found, the primitive multiple with a positive first */
} lifted_vector;

/* Vectors that are found together, as primes come. Short numbers should come first. */
typedef struct {
    lifted_vector *vectors;
    size_t count, open; /* all before that one are found */
    prime_list primes;
} reconstruction;

void reconstruction_init(reconstruction *r, const size_t *lengths, size_t count);
void reconstruction_clear(reconstruction *r); /* also accepts {0} */

/* Makes room for the residues at so many further primes. */
void reconstruction_reserve(reconstruction *r, size_t primes);

/* Where they go: entry i at further prime k is LANES*i after this place. NULL if the vector is
 * found. */
uint32_t *reconstruction_place(const reconstruction *r, size_t vector, size_t k);

/* Accepts the residues at these primes, and returns whether all vectors are now found. */
bool reconstruction_add(reconstruction *r, const uint32_t *primes, size_t count);
