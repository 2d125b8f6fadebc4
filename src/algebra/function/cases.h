/* Decomposition and elimination for systems that may hold functions.
 *
 * The system is decomposed together with the relations of its extension. A case that lowers the
 * argument of a function is then decomposed again, with the function's new value (follow.h). */
#pragma once

#include "algebra/decompose/decompose.h"
#include "algebra/function/doubts.h"

/* The most levels of partial derivatives that are added above those in the input. */
enum {
    EXTENSION_MAX_LEVELS = 6
};

typedef struct {
    const ranking *ranking;
    decompose_options options; /* with functions, any_ranking and on_probable have no effect */
    bool primes;               /* split the cases into prime ones */

    /* If not NULL, these go, as for `eliminate`, with the functions that depend on them. The list
     * may name an arbitrary function by its declared symbol. */
    const symbol_list *gone;
} case_goal;

typedef struct {
    decomposition found; /* of chains as in extended_chain.h */
    poly_system related; /* the system with its relations; the tree is of this one */
    chain_list origins;  /* if the tree is kept: each case from it, and then its whole chain */
    doubts doubts;
    bool followed; /* a function took a value, so the tree does not show all cases */
    bool too_deep; /* there is no result within EXTENSION_MAX_LEVELS */
} extended_cases;

#define local_extended_cases SCOPED(extended_cases_clear) extended_cases

void extended_cases_clear(extended_cases *result);

/* Sets *out. */
void extended_decompose(extended_cases *out, const poly_system *system, const case_goal *goal);

/* The chain of the tree that a case comes from. */
const chain *extended_origin(const extended_cases *result, const chain *c);

/* Whether there would be a case. One level of partial derivatives decides that. */
bool extended_is_solvable(const poly_system *system, const ranking *r);

/* Whether `singular = essential` can be honoured. */
bool extended_essential_applies(const poly_system *system, const ranking *r);
