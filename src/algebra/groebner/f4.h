/* Faugere's F4 modulo a prime, with a trace that repeats it at other primes. Private to groebner/.
 *
 * The elements of the basis have no terms here; their origins are shapes of the recipe. Their
 * sugar comes from the pairs alone. Their reach counts the pivots too, and is a true bound; but to
 * select by it is a hundred times as slow on many ideals under wdegrevlex. */
#pragma once

#include "algebra/groebner/macaulay.h"
#include "algebra/modular/echelon.h"

/* One matrix, with only the rows that gave something new and the pivots that those need. The new
 * polynomials are its pivots after the known ones. */
typedef struct {
    macaulay *items;
    size_t length, capacity;
} trace_list;

typedef struct {
    recipe recipe; /* first, so that its replay can find the trace */
    basis *basis;
    trace_list trace;
    bool tracing;

    /* If its prime is not 0, each matrix is confirmed at this second sample. */
    sample second;
    entry_array second_entries;

    /* If not empty, it stops once each of these, times some power of the homogenizer, leads an
     * element; the elements are then left unreduced. `reached` lists their origins. */
    monomial_list goals;
    struct {
        size_t *items;
        size_t length, capacity;
    } reached;

    /* A numerator of a Hilbert series that is at most that of the homogenized generators, at the
     * first degree where the two differ. */
    fmpz_poly_t bound;
    bool has_bound;
    int64_t bound_work, step_work; /* of the last comparison with it, and of the last matrix */

    enum {
        F4_SELECTING,
        F4_PREPROCESSING,
        F4_REDUCING,
        F4_DONE,
        F4_UNLUCKY,
    } stage;
    bool interreducing;
    slong sugar; /* of the pairs in the matrix at hand */
    size_t most; /* new elements that the matrix at hand can give */
    lane_moduli moduli;
    macaulay_builder builder;
    macaulay step;
    sparse_echelon *echelon;
} f4;

/* Takes over a basis that has only generators; or one that is complete, to reduce it. */
f4 *f4_new(basis *b, sample at, bool tracing);
void f4_free(f4 *run); /* run may be NULL; so may its basis, if the caller has taken that */

/* When it has won, the elements in use are the reduced basis at the sample. It ends if the sample
 * is unlucky for a generator, or the goals are never reached. */
way_status f4_run(f4 *run, work_budget budget);

/* Whether no element in use has a leading monomial of less degree than its reach. */
bool f4_has_no_fall(const f4 *run);

/* Whether, besides, the leading monomials have the Hilbert series of the bound. Then elements of
 * the ideal over the field that have these shapes are a Groebner basis of it. */
bool f4_meets_bound(f4 *run);

/* trace.c */

/* To be called before the run. A replay never sees the rows that reduced to 0, so without a proof
 * nothing else would notice that one did so only at the first sample. */
void trace_confirm_at(f4 *run, sample second);

/* Takes over the matrix at hand, which gave these pivots, as a step of the trace. False if the
 * second sample does not confirm it. */
bool trace_add(f4 *run, const row_list *found);

/* Forgets the steps and the shapes that these shapes do not need. The others keep their indices. */
void trace_prune(f4 *run, const size_t *wanted, size_t count);

bool trace_replay(const recipe *r, entry_array *entries, const lane_moduli *m);
