/* A Groebner basis, modulo the prime, of equations that hold on all solutions. What it shows is
 * added to the knowledge. Private to identify/. */
#pragma once

#include "algebra/identify/knowledge.h"
#include "base/race.h"

typedef struct solving solving;

typedef struct {
    const slong *weights; /* by quantity, in the monomial order; NULL for 1 */

    /* The equations say all that the outputs say, so a goal that they leave open has several
     * values. */
    bool is_everything;
} solving_options;

/* The facts, and what is not zero, join the equations where they have no other variables. */
solving *solving_new(knowledge *k, const poly_list *equations, solving_options options);
void solving_free(solving *s); /* s may be NULL */

/* Says whether it has ended; it then frees itself, and leaves NULL. */
bool solving_run(solving **slot, work_budget turn);

/* Whether more is pinned than when it began. */
bool solving_is_outdated(const solving *s);
