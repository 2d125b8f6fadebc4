/* What a result with elementary functions leaves undecided. */
#pragma once

#include "algebra/chain/chain.h"
#include "algebra/function/traverse.h"

/* Each field is the first instance that was found, or NULL. Start from {0}. */
typedef struct {
    const function *constrained; /* an equation puts a condition on it, which it may not meet */
    const function *loosened;    /* it was eliminated by its relations, which others satisfy too */
    const function *untied;      /* an equation fixes its argument, but it has not followed */
    poly *unproved;              /* it is neither proved to be zero nor proved not to be */

    /* The result takes these to be algebraically independent, which is not known. */
    const function *independent[2];
} doubts;

#define local_doubts SCOPED(doubts_clear) doubts

void doubts_clear(doubts *d);

/* Notes those of a system that is a result, or of a chain as it prints. */
void doubt_equations(doubts *d, const poly_list *equations);
void doubt_inequations(doubts *d, const poly_list *inequations);
void doubt_chain(doubts *d, const chain *c);

/* Notes a function in a result of a method that does not let functions follow their arguments. */
void doubt_arguments(doubts *d, const poly_system *system);

/* Notes that the coefficients among the generators are taken to be independent. */
void doubt_independence(doubts *d, const function_list *generators);
