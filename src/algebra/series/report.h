/* What the search for a power series solution has found. Its polynomials and fractions are values,
 * in the sense of initial_values.h. */
#pragma once

#include "algebra/poly/fraction.h"

typedef enum {
    SERIES_FOUND,
    SERIES_EQUATION, /* the witness, an equation, has the value `found` */
    SERIES_CONFLICT, /* the witness, a derivative, must have the value `found`, not the given one */
    SERIES_SINGULAR, /* the point is singular, and no method applies */
    SERIES_NONE,     /* it is singular, and no solution has the given values */
    SERIES_OPEN,     /* it is singular, and every solution falls under one of the alternatives */
    SERIES_TOO_FAR,  /* it is singular, with a resonance above SERIES_MAX_RESONANCE */
} series_status;

/* A cap on time: all values up to a resonance must be computed. */
enum {
    SERIES_MAX_RESONANCE = 2000
};

/* A possibility for the value that is missing. */
typedef struct {
    fraction value;  /* {0} if it stays open */
    poly *condition; /* if not NULL, this must vanish */
    bool solved;     /* a solution is proved to have it */
} alternative;

/* A polynomial in series_index() that is taken to have no integer root from `from` on. */
typedef struct {
    poly *indicial;
    long from;
} generic_root;

/* Start from {0}. */
typedef struct {
    series_status status;
    poly *witness; /* at a singular point, the equation that makes it so */
    bool separant; /* it is the witness's separant that vanishes, not its initial */
    fraction found;

    /* For a series that was found. */
    poly_list constraints; /* what the open values must satisfy */
    poly_list assumptions; /* what must not vanish at them */
    variable_list free;    /* at a singular point: the open values of unknowns with an equation */
    struct {
        generic_root *items;
        size_t length, capacity;
    } roots;

    /* For SERIES_OPEN. */
    const variable *missing; /* NULL if the one alternative is undecided */
    struct {
        alternative *items;
        size_t length, capacity;
    } alternatives;

    /* Polynomials without open values that were taken to be non-zero: `obstacles` ended a
     * possibility, and `divisors` were divided by. */
    poly_list obstacles, divisors;
} series_report;

#define local_series_report SCOPED(series_report_clear) series_report
void series_report_clear(series_report *report);

/* The variable of indicial polynomials: the order of a derivative. */
const variable *series_index(void);
