/* A system of ordinary differential and algebraic equations, seen in first order. Each unknown has
 * a top derivative, the rate of its last state; its lower derivatives are the states. An equation
 * such as (x)' = x' is then never written. */
#pragma once

#include "algebra/poly/system.h"
#include "algebra/ring/numbering.h"

typedef struct {
    const ranking *ranking;
    const symbol *time;
    poly_system system;

    /* By the first equation that differentiates them; the algebraic ones come last. */
    numbering unknowns;
    long *orders; /* the highest in the equations */

    /* If an equation is not linear in the highest derivatives, those become states too, and every
     * equation a constraint. That raises the index by exactly 1. */
    bool is_lifted;
} first_order;

#define local_first_order SCOPED(first_order_clear) first_order
void first_order_clear(first_order *s); /* also accepts {0} */

typedef enum {
    SHAPE_FINE,
    SHAPE_PARTIAL, /* the culprit is a second derivation */
    SHAPE_NO_UNKNOWN,
    SHAPE_INEQUATION, /* the culprit is a derivative in one, higher than the equations have */
} shape_fault;

shape_fault first_order_read(first_order *out, const variable **culprit, const poly_system *system,
                             const ranking *r);

const variable *first_order_top(const first_order *s, size_t unknown);

/* The number of the unknown of which v is a derivative, or of which it is the top; else NO_NUMBER.
 */
size_t first_order_unknown(const first_order *s, const variable *v);
size_t first_order_column(const first_order *s, const variable *v);

/* The number of states, and of unknown constants. */
size_t first_order_size(const first_order *s);
