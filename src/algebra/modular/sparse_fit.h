/* Interpolation of sparse polynomials modulo a 31-bit prime, after Ben-Or and Tiwari. */
#pragma once

#include "algebra/modular/interpolate.h"
#include "algebra/modular/sparse_image.h"

/* The points first*ratios^k, coordinate by coordinate, for k < count. */
typedef struct {
    const ulong *first, *ratios;
    size_t count;
} progression;

/* The coordinates of one point after another; the caller frees them. */
uint32_t *progression_points(const progression *p, size_t variables, nmod_t mod);

/* Polynomials that are evaluated together. */
typedef struct {
    size_t variables, count;
    size_t degree; /* bounds their total degrees; below 2^16 */
    nmod_t mod;
    ulong root; /* a random primitive root */
    /* Sets values[k*count + j] to polynomial j at point k, if wanted[j]. False on bad luck. */
    bool (*sample)(void *context, uint32_t *values, const progression *points, const bool *wanted);
    void *context;
    size_t least, most; /* the points of one call are a multiple of least, as most is */
    /* A random point and the values there, which confirm the terms that are found. Without the
     * values, the terms are taken as known, and only their coefficients are sought. */
    const ulong *anchor;
    const uint32_t *anchor_values;
} sparse_problem;

typedef struct sparse_fit sparse_fit;

/* The results go to out[j]. The anchor must outlive the fit; its values are copied. */
sparse_fit *sparse_fit_new(sparse_image *out, const sparse_problem *problem, random_source *source);
void sparse_fit_free(sparse_fit *fit); /* accepts NULL */

/* Takes one batch of samples, or solves for one polynomial. */
interpolation_status sparse_fit_step(sparse_fit *fit);
