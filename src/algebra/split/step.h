/* What the steps of the splitting share. Private to split/. */
#pragma once

#include "algebra/split/state.h"

void state_queue(state *s, task_kind kind, const poly *f);
void take_equation(state_list *parts, state *s, const poly *f);

/* One of the factors vanishes. Each gets a part, with a task, in which the earlier ones do not. */
void split_on_factors(state_list *parts, state *s, const poly_list *factors, task_kind kind);

/* Where a reduced polynomial is not zero, and where it is. Either may be NULL, and the other is
 * then the state itself. */
typedef struct {
    state *generic, *special;
} sides;

/* The special side is given the product as an equation. */
sides split_on_product(state_list *parts, state *s, const poly_list *pieces, branch_reason reason);

/* True proves that an equation, or the condition of a pair, reduces to zero. It needs a guide. */
bool task_is_foreseen(const state *s, const task *t);

/* The steps for TASK_GCD and TASK_MULTIPLE, and for TASK_REPLACE. */
void seek_gcd(state_list *parts, state *s, const task *t);
void replace_by_gcd(state_list *parts, state *s, const poly *g);

/* If f, which is reduced, makes derivatives vanish as isolated.c describes, queues those and then
 * f, and returns true. */
bool differentiate_isolated(state *s, const poly *f);
