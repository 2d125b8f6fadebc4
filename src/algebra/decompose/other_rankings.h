/* Splitting under other rankings, followed by a change of ranking for each prime component. The
 * work can differ by many orders of magnitude from one ranking to the next, with no rule that tells
 * which is good, so many are tried briefly. Private to decompose/. */
#pragma once

#include "algebra/decompose/problem.h"
#include "base/random.h"

typedef struct {
    const ranking *ranking;
    bool thrifty;
} ranking_try;

/* Start from {0}. */
typedef struct {
    random_source source;
    int level; /* each has more tries than the last, and longer ones */
    int draws; /* at this level, repeats included */
    struct {
        ranking_try *items;
        size_t length, capacity;
    } attempted; /* at this level */
} ranking_tries;

void ranking_tries_clear(ranking_tries *t);

/* One more try. If it succeeds, it appends the cases. */
bool try_another_ranking(chain_list *out, ranking_tries *t, const problem *p);

/* Brings as many of the primes under the ranking of the problem as it can, with so much work for
 * each, and tells whether all are. */
bool convert_primes(chain_list *primes, const problem *p, int64_t work);
