/* Questions about the ideal of a chain, where the chain or the question may hold functions. A
 * question concerns only the solutions on which its functions exist. */
#pragma once

#include "algebra/function/doubts.h"

typedef enum {
    ANSWER_FOUND,
    ANSWER_UNDEFINED,    /* a function exists on none of the solutions */
    ANSWER_ZERO,         /* the denominator is zero modulo the chain */
    ANSWER_ZERO_DIVISOR, /* or a zero divisor */
    ANSWER_SPLITS,       /* the relations of the functions split the chain */
    ANSWER_TOO_DEEP,     /* see EXTENSION_MAX_LEVELS */
    ANSWER_NOT_PRIME,
} answer_status;

/* Whether a is zero on all the cases. That is true for ANSWER_UNDEFINED. */
answer_status extended_contains(bool *out, const chain_list *cases, fraction a);

/* The same on all solutions of a system, without its cases. */
bool extended_vanishes(fraction a, const poly_system *system, const ranking *r);

/* As chain_normal_form; the witness is set for ANSWER_ZERO_DIVISOR. */
answer_status extended_normal_form(fraction *out, fraction a, const chain *c, poly **witness);

/* Whether a has that normal form also where the argument of a sign in it is zero. */
bool extended_holds_at_jumps(fraction a, fraction form, const chain *c);

/* True proves that the solutions of `special` are among those of `general`. */
bool extended_covers(const chain *general, const chain *special);

/* Whether the rankings are the same, and the ideals are proved to be. */
bool extended_equal(const chain *a, const chain *b);

/* Over the field of the coefficients that occur in c. */
bool extended_is_prime(doubts *d, const chain *c);

/* Sets *out to the chain under r of the ideal of c, which `change` finds for a prime whole chain.
 */
typedef chain *ranking_change(const chain *prime, const ranking *r);
answer_status extended_change_ranking(chain **out, const chain *c, const ranking *r,
                                      ranking_change *change);
