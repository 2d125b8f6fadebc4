/* The search for f among the algebraic consequences of ever higher derivatives of some generators.
 * It can be paused. Private to standard/. */
#pragma once

#include "algebra/standard/combination.h"
#include "algebra/standard/grading.h"

/* The turns in the races for an answer and for a certificate. They are not tuned: with a first turn
 * from a tenth to 100 times this, or a growth of 2 or 8, tests/cases/standard.dal and
 * scripts/membership-*.dal print the same, for 0.6 to 1.5 times the work. */
enum {
    MEMBER_FIRST_TURN = WORK_PER_SECOND / 1000,
    MEMBER_TURN_GROWTH = 4,
};

typedef enum {
    SEARCH_PAUSED,
    SEARCH_FOUND,
    SEARCH_REFUTED, /* no further derivative could matter */
    SEARCH_ENDED,   /* at max_order */
} search_status;

typedef struct {
    monomial_order order;
    long max_order; /* has no effect if all derivatives go in at once */
    bool cofactors;

    /* Add one order at a time even if only finitely many derivatives matter. Adding all at once
     * avoids elements that later ones make needless, but is wasteful if the first few suffice. */
    bool stepwise;
} search_options;

/* A search must not be moved, and what its pointers refer to must outlive it. */
typedef struct {
    const poly *f;
    const poly_list *generators;
    const ranking *ranking;
    long max_order;
    truncation limits;
    bool at_once; /* all derivatives go in at once */
    prolongation derivatives;
    basis *basis;
    search_status status;
    int64_t work; /* so far */
} member_search;

#define local_search SCOPED(member_search_clear) member_search

void member_search_init(member_search *s, const poly *f, const poly_list *generators,
                        const ranking *r, search_options options);
void member_search_clear(member_search *s);

/* A new prolongation of the generators that has only the derivatives which can matter for f. */
prolongation member_search_prolongation(const member_search *s);

search_status member_search_resume(member_search *s, work_budget budget);

/* Adds f, which a search with cofactors has found, to out. */
void member_search_combination(combination *out, member_search *s);
