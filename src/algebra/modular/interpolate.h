/* Interpolation of sparse rational functions of several variables from their values modulo primes.
 * A result is wrong only with a tiny probability, so it is to be confirmed at another prime. */
#pragma once

#include <gmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <flint/nmod_vec.h>

/* Vectors ("groups") of rational functions of some variables over Q, known by their values modulo
 * primes. Entry 0 of each group is the constant 1. */
typedef struct {
    size_t variables, groups; /* variables >= 1 */
    const size_t *lengths;    /* of the groups; total = their sum */
    /* Sets values[i*total + j] to entry j (groups one after another) at the point
     * points[i*variables ...], for i < count. count is a multiple of 8. False if some point or the
     * prime is unlucky. It counts its own work, and shares the points among threads itself. */
    bool (*evaluate)(void *context, uint32_t *values, const uint32_t *points, size_t count,
                     nmod_t mod);
    void *context;
} black_box;

typedef struct interpolation interpolation;

typedef enum {
    INTERPOLATION_GOES_ON,
    INTERPOLATION_DONE,
    INTERPOLATION_FAILED
} interpolation_status;

/* Copies the struct; the lengths must outlive the result. */
interpolation *interpolation_new(const black_box *box);
void interpolation_free(interpolation *it); /* accepts NULL */

/* Begins a 31-bit prime, also after a failure. */
void interpolation_start(interpolation *it, nmod_t mod, uint64_t seed);

/* A bounded piece of work (about a quarter of what was done so far at most), so that the caller can
 * pause. */
interpolation_status interpolation_step(interpolation *it);

/* After DONE: each group times its least common denominator is a vector of polynomials. Its
 * non-zero terms are listed by entry (entry 0, the denominator, first), scaled so that the first
 * coefficient is 1. The list of terms is learnt at the first prime that ends with DONE and is the
 * same for all later primes: a later prime at which it does not fit ends with FAILED. */
size_t interpolation_term_count(const interpolation *it, size_t group);

/* Sets the exponents of a term, and returns its entry. */
size_t interpolation_term(ulong *exponents, const interpolation *it, size_t group, size_t term);

/* One for each term, at the current prime. */
const uint32_t *interpolation_coefficients(const interpolation *it, size_t group);
