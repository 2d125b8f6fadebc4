/* Discrete logarithms below a bound, by Shanks's baby steps and giant steps. FLINT's are quick only
 * if the prime less 1 has small factors. */
#pragma once

#include "algebra/modular/series.h"

typedef struct {
    uint32_t power, exponent; /* the power is 0 in a free slot */
} baby_step;

typedef struct {
    nmod_t mod;
    ulong bound, steps, giant; /* giant is root^-steps */
    baby_step *slots;          /* a hash table */
    size_t mask;
} logarithms;

/* Prepares for about count logarithms to a primitive root; 1 <= bound < prime < 2^31. */
void logarithms_init(logarithms *logs, ulong root, ulong bound, size_t count, nmod_t mod);
void logarithms_clear(logarithms *logs); /* also accepts {0} */

/* Solves root^out = x; false if no solution is below the bound. */
bool logarithm(ulong *out, const logarithms *logs, ulong x);
