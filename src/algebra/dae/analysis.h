/* The differentiation index of a system, on each part of its solutions. */
#pragma once

#include "algebra/dae/rounds.h"
#include "algebra/function/doubts.h"

typedef enum {
    DAE_DETERMINED,
    DAE_UNDERDETERMINED, /* on every part that was found */
    DAE_INCONSISTENT,
    DAE_UNDECIDED, /* no point was found, or the parts are too many */
} dae_outcome;

/* Start from {0}. */
typedef struct {
    dae_outcome outcome;

    /* For a determined part of the largest dimension; else for any part; else one that ended with
     * no solution. */
    dae_run *generic;
    dae_run *other; /* for a part with another index, or an underdetermined one; or NULL */
    size_t parts;
    poly
        *unproved; /* a part was ruled out because this is not zero, which is not proved; or NULL */
    bool is_cut_short; /* some parts may not have been found */
} dae_analysis;

#define local_analysis SCOPED(dae_analysis_clear) dae_analysis
void dae_analysis_clear(dae_analysis *a);

/* It borrows the form, and may lift it. */
dae_analysis dae_analyse(first_order *form);

/* What the index of a determined run rests on. Start from {0}. */
typedef struct {
    poly_list nonzero;    /* irreducible; the index may differ on solutions where one vanishes */
    size_t largest_block; /* of the determinants that are too long to be listed; or 0 */

    doubts doubts; /* whether a relation between functions makes a pivot zero */

    /* If not NULL, this factor of a constraint vanishes too, beside the one that was
     * differentiated. The run owns it. */
    const poly *crossing;

    /* The constraints are independent only if their functions are taken as variables. */
    bool has_hidden_relation;
} dae_premises;

#define local_premises SCOPED(dae_premises_clear) dae_premises
void dae_premises_clear(dae_premises *p);

void dae_find_premises(dae_premises *out, dae_run *run);
