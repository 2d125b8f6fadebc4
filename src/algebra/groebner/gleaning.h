/* Short members of an ideal, without its basis. F4 runs modulo a prime for as long as it is let.
 * Only its short elements are lifted, and the proof needs only the rows that led to them. */
#pragma once

#include "algebra/groebner/order.h"
#include "base/race.h"

typedef struct gleaning gleaning;

/* The members that are wanted. */
typedef struct {
    size_t terms, total;           /* the most terms of one, and of all */
    const variable_list *excluded; /* they hold none of these */
} gleaning_goal;

/* The order is that of the options, whose budget is for F4. */
gleaning *gleaning_new(const poly_list *generators, const basis_options *options,
                       const gleaning_goal *goal);
void gleaning_free(gleaning *g); /* g may be NULL */

/* How many such members F4 has found. */
size_t gleaning_count(const gleaning *g);

/* Whether F4 came to its end. */
bool gleaning_is_complete(const gleaning *g);

/* Whether lifting needs interpolation, which makes the proof far longer. */
bool gleaning_has_symbols(const gleaning *g);

/* Appends the `count` members with the lowest leading monomials. They have agreed with many primes,
 * but are not proved. False if the budget runs out or the prime was unlucky. */
bool gleaning_lift(poly_list *out, gleaning *g, size_t count, work_budget budget);

/* Proves that those of the last lifting lie in the ideal; it ends if they do not. */
way_status gleaning_prove(gleaning *g, work_budget budget);
