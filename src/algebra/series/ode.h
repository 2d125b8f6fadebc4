/* The equations of a chain whose unknowns depend on one derivation, and their linearization. */
#pragma once

#include "algebra/series/initial_values.h"

/* A partial derivative of an equation, by the derivative of that order of an unknown. */
typedef struct {
    size_t column; /* of the unknown */
    long order;
    size_t place; /* in `polys` */
} ode_partial;

/* The equation with the same number, which is led by a derivative of the unknown. */
typedef struct {
    const symbol *unknown;

    struct {
        ode_partial *items;
        size_t length, capacity;
    } partials;
} ode_row;

typedef struct {
    const ranking *ranking;
    const symbol *derivation;
    initial_values *start;
    symbol_list unknowns; /* all, with an equation or without */
    struct {
        ode_row *items;
        size_t length, capacity;
    } rows;

    /* The equations of the rows; other members of the ideal, up to `members`; the separants of the
     * rows and of the equations that functions lead, up to `separants`; the partial derivatives.
     * Those of a row are multiplied by their common denominator. */
    poly_list polys;
    size_t members, separants;
    long order; /* the highest in the equations of an unknown that has a row */
} ode;

/* The system of c; NULL if c has partial derivatives, if an equation makes a constant depend on the
 * other unknowns, or if a derivative inside a function has no given value. Where a separant holds
 * an unknown, the normal forms of so many derivatives of the leader are among the members: they can
 * exclude what solves the equations outside the ideal. */
ode *ode_new(const chain *c, initial_values *start, long normal_forms);
void ode_free(ode *system); /* system may be NULL */

long ode_column(const ode *system, const symbol *unknown); /* -1 if it has no row */
