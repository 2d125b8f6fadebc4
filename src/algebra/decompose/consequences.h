/* Decomposition by way of short consequences. An overdetermined system often has few solutions and
 * short equations for them, which resultants reach only through huge ones. A graded Groebner basis
 * of many derivatives, modulo a prime, reaches them directly. They are added to the system, and are
 * proved only if the splitting then ends. Private to decompose/. */
#pragma once

#include "algebra/decompose/aspect.h"
#include "algebra/groebner/gleaning.h"

/* Start from {kind}. */
typedef struct {
    aspect_kind kind;
    int attempts;
    size_t choice;      /* of the next aspect */
    gleaning *gleaning; /* not NULL once there are probable cases */
    chain_list cases;
} consequence_way;

void consequence_way_clear(consequence_way *w);

/* One attempt, each longer than the last; or a turn of the proof. When it has won, `cases` are
 * those of the problem. */
way_status consequence_way_run(consequence_way *w, const problem *p, work_budget turn);

/* How many times its share of the work it deserves now. */
double consequence_way_lead(const consequence_way *w);
