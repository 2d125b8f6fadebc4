/* A family of truncated solutions of a system of ordinary equations: the values at the point for
 * which the derivatives of the equations vanish, up to some order. Each such condition is solved
 * for one open value in terms of the others. */
#pragma once

#include "algebra/series/ode.h"
#include "algebra/series/taylor.h"

typedef struct {
    const ode *system;
    value_table values;
    taylor **expansions; /* of the system's polynomials, or NULL */
    composition functions;
    long order;         /* the derivatives of lower order have been imposed */
    poly_list queue;    /* conditions that are still to be solved */
    poly_list pending;  /* irreducible conditions that are linear in no open value */
    long pending_since; /* the order at which the first of them came */
    poly_list nonzero;  /* irreducible, with open values; the denominators are made of them */
    poly_list divisors; /* irreducible, without open values; they were taken to be non-zero */
    long tangled;       /* no value was solved in terms of higher ones above this order; or -1 */
} jet;

/* A condition that can be solved only if the irreducible factor is not 0. */
typedef struct {
    poly *factor;
    poly *rest; /* what is left of the condition if it is 0 */
} jet_fork;

#define local_jet_fork SCOPED(jet_fork_clear) jet_fork
void jet_fork_clear(jet_fork *fork);

jet *jet_new(const ode *system);
void jet_free(jet *j); /* j may be NULL */

/* The results are borrowed until the next change. `place` is that of a polynomial in the system. */
fraction jet_value(jet *j, const variable *v);
fraction jet_derivative(jet *j, size_t place, long order);

/* Whether the value of v is open, and in no pending condition. */
bool jet_leaves_free(jet *j, const variable *v);

/* The highest order in f of an unknown that has a row, or -1. */
long jet_order_in(const jet *j, const poly *f);

/* Queues the next derivative of each member of the system. */
void jet_prolong(jet *j);

typedef enum {
    JET_SETTLED, /* the queue is empty */
    JET_EMPTY,   /* the family has no member */
    JET_FORKS,
} jet_state;

/* Solves the queued conditions. If the family is empty only because a polynomial without open
 * values is not zero, that is included in `obstacles`. */
jet_state jet_settle(jet *j, jet_fork *fork, poly_list *obstacles);

/* The two sides of a fork: a copy in which the factor is not 0, and j itself, in which it is. */
jet *jet_without_zero(const jet *j, const jet_fork *fork);
void jet_take_zero(jet *j, const jet_fork *fork);

/* Imposes the next derivative of each row. The caller knows that each is linear in its highest
 * value, and that the values in its coefficient are free. */
void jet_extend(jet *j);
