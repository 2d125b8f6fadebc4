/* One polynomial while it is reduced, without fractions. For groebner/, module/ and
 * standard/.
 *
 * Its terms wait in a heap of monomials, with their coefficients in an array that the monomials
 * index, so a step costs only as much as the divisor is long. At all times
 *     multiplier*(what was loaded) = kept terms + waiting terms + the sum of the steps. */
#pragma once

#include "algebra/groebner/sparse.h"

typedef struct {
    sparse_term quotient;
    scalar scale; /* by which everything before it was multiplied */
    size_t origin;
} accumulator_step;

/* Start from {.table = t}, and set `recording` if quotients are wanted. */
typedef struct {
    monomial_table *table;
    bool recording;

    scalar multiplier;
    sparse kept;
    monomial_list heap;
    scalar *coefficients;
    bool *waiting;
    size_t room;
    struct {
        accumulator_step *items;
        size_t length, capacity;
    } steps;
} accumulator;

#define local_accumulator SCOPED(accumulator_clear) accumulator

void accumulator_clear(accumulator *r);

/* Forgets all, and loads m*f. */
void accumulator_load(accumulator *r, monomial m, const sparse *f);

/* Whether a term waits; if so, *m is the highest. One of the next two must then be applied. */
bool accumulator_top(accumulator *r, monomial *m);
void accumulator_keep(accumulator *r);

/* Cancels the highest term by a multiple of g. `size` is sparse_size(g), for counting the work, and
 * `origin` is the number under which the quotient is recorded. */
void accumulator_cancel(accumulator *r, const sparse *g, int64_t size, size_t origin);

/* Hands over the kept terms. */
sparse accumulator_remainder(accumulator *r);

/* Applies the scales to the steps before them, so that the quotients alone give the sum. */
void accumulator_settle_steps(accumulator *r);

typedef struct {
    size_t origin;
    poly *quotient;
} quotient_entry;

typedef struct {
    quotient_entry *items;
    size_t length, capacity;
} quotient_list;

#define local_quotients SCOPED(quotient_list_clear) quotient_list

void quotient_list_clear(quotient_list *list);

/* Appends the sum of the steps for each origin, and forgets them. */
void accumulator_quotients(quotient_list *out, accumulator *r);
