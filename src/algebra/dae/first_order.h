/* A system of ordinary differential and algebraic equations, seen in first order. Each unknown has
 * a top derivative, the rate of its last state; its lower derivatives are the states. An equation
 * such as (x)' = x' is then never written. */
#pragma once

#include "algebra/poly/system.h"
#include "algebra/ring/numbering.h"

/* In a lifted system the highest derivatives are states too, and so every equation is a constraint.
 * That is needed if an equation is not linear in them. */
typedef enum {
    LIFT_NONE,
    LIFT_RATES, /* those that occur; the index stays, or rises by 1 */
    LIFT_ALL,   /* also the first derivatives of algebraic unknowns; the index rises by 1 */
} lifting_level;

typedef struct {
    const ranking *ranking;
    const symbol *time;
    poly_system system;

    /* By the first equation that differentiates them; the algebraic ones come last. */
    numbering unknowns;
    long *orders; /* the highest in the equations */
    lifting_level lift;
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
