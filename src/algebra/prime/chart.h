/* Coordinates on the solutions of a prime ideal of ordinary equations. At first they are its
 * states: the derivatives that initial values are given for. One by one, derivatives of the outputs
 * take their place, as in Dong, Goodbrake, Harrington and Pogudin, "Differential elimination for
 * dynamical models via projections". A state is replaced only by solving an equation that is
 * linear in it, which adds no false solutions. Other equations are kept as constraints. */
#pragma once

#include "algebra/chain/prime_ideal.h"
#include "base/budget.h"

typedef struct {
    prime_ideal *guide;
    const symbol *time;
    variable_list states;
    variable_list solved;   /* neither coordinates nor states */
    poly_list formulas;     /* for each of those, a polynomial of the ideal that is linear in it */
    poly_list stated;       /* the formulas as they were before any substitution */
    variable_list replaced; /* those of the solved that were states, the earliest first */

    /* Polynomials of the ideal. Each makes one more state algebraic over the rest. */
    poly_list constraints;

    uint64_t variant;        /* if not 0, a seed that varies the choice of the states to replace */
    work_budget budget;      /* once it is spent, formulas are left unfinished */
    work_budget norm_budget; /* for determinants, which are then not found */
} chart;

/* The guide has one derivation, and a modular zero. */
chart chart_of(prime_ideal *guide);
void chart_clear(chart *c);

/* Whether f holds a state other than v, which may be NULL. */
bool chart_holds_other_state(const chart *c, const poly *f, const variable *v);

/* The formula for v in the states and coordinates; NULL if v is one of them. */
const poly *chart_formula(chart *c, const variable *v);

/* True proves that v is transcendental over the coordinates and the unknowns without a leader.
 * v is an unknown, or the derivative of a coordinate. */
bool chart_is_free(chart *c, const variable *v);

/* An estimate of what making v a coordinate does to the size of the formulas. */
double chart_cost(chart *c, const variable *v);

/* The logarithm of a bound on the terms that are left when the states leave v's formula. */
double chart_log_norm_size(chart *c, const variable *v);

/* Makes v, which is free, a coordinate. */
void chart_promote(chart *c, const variable *v);

/* Appends states that the constraints determine, as many as there are constraints. */
void chart_bound_states(variable_list *out, chart *c);
