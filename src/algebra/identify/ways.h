/* The ways to a global verdict. Each adds to the knowledge, turn by turn, and returns false while
 * it has nothing to add. Each starts from {0}. Private to identify/. */
#pragma once

#include "algebra/identify/solving.h"

/* taylor.c: the Taylor coefficients of all outputs. Only this way shows that there are several
 * values. */
typedef struct {
    bool is_weighted;
    solving *solving;
    slong *weights;
    size_t facts;  /* how many there were when it began */
    bool goes_far; /* with starts: to the last order that the ranks looked at */
} taylor_way;

bool taylor_run(taylor_way *w, knowledge *k, work_budget turn);
void taylor_clear(taylor_way *w);

/* blocks.c: those of a part of the model, in which the states that are traced are inputs. */
typedef struct {
    solving *solving;
    size_t version, next;    /* of the blocks, from the smallest */
    int64_t allowance, left; /* the work for each block */
    bool gave_up;            /* on a block, in this pass */
} block_way;

bool blocks_run(block_way *w, knowledge *k, work_budget turn);
void blocks_clear(block_way *w);

/* words.c: the derivatives of the outputs along the drift and along each input. */
typedef struct word_way word_way;

bool words_run(word_way **slot, knowledge *k, work_budget turn);
void words_free(word_way *w); /* w may be NULL */

/* coefficients.c: the coefficients of the input-output equations. */
typedef struct {
    struct relation_list *relations; /* set by the caller, and shared by all solutions */
    work_budget budget;              /* for the whole */
    solving *solving;
    struct relation_kernel *kernels;
    int64_t waited; /* the turns that it has let pass before it seeks them */
    size_t spare;
} relation_way;

bool relations_run(relation_way *w, knowledge *k, work_budget turn);
void relations_clear(relation_way *w);
