/* A solution of a study as power series modulo a prime, from random first values and inputs.
 * Private to identify/. */
#pragma once

#include "algebra/identify/study.h"
#include "algebra/modular/series_matrix.h"

typedef struct {
    const study *study;
    nmod_t mod;
    uint64_t seed;
    size_t width;  /* the quantities that the study had at first */
    ulong *firsts; /* by quantity */

    size_t length;
    ulong *
        series; /* `length` coefficients for each gate; only the first, unless an output needs it */
    bool *moves; /* by gate: an output needs it, and it is not constant */
} trajectory;

#define local_trajectory SCOPED(trajectory_clear) trajectory

/* With `steps` 0 the prime is below 2^31; else it suits so many steps of a series_matrix. Returns
 * false if no point is found at which all is defined. */
bool trajectory_draw(trajectory *t, const study *s, size_t steps, uint64_t seed);
void trajectory_clear(trajectory *t); /* also accepts {0} */

void trajectory_extend(trajectory *t, size_t length);

static inline const ulong *trajectory_series(const trajectory *t, gate_id g)
{
    return t->series + g * t->length;
}

/* The first value of a quantity, or of a derivative of it. */
ulong trajectory_value(trajectory *t, const variable *v);

/* Appends as that row the partial derivatives of a gate by the quantities, as series of a length
 * that t has. Known inputs are left out. */
void trajectory_gradient(series_entries *out, size_t row, const trajectory *t, gate_id root,
                         size_t length);
