/* Power series solutions of a chain. Values that are not given stay as the derivatives themselves:
 * y' in a result means the value of y' at the point. */
#pragma once

#include "algebra/chain/chain.h"

typedef struct series series;

typedef enum {
    SERIES_REGULAR,
    SERIES_EQUATION, /* the witness, an equation, does not hold */
    SERIES_INITIAL,  /* the initial of the witness vanishes, at least for some admissible values */
    SERIES_SEPARANT, /* its separant does */
    SERIES_CONFLICT, /* the witness is a derivative whose given value is not the implied one */
} series_fault;

series *series_new(const chain *c);
void series_free(series *s);

/* Gives a derivative or an independent variable its value, a fraction in parameters. Independent
 * variables are 0 otherwise. Returns false if it already has one. */
bool series_give(series *s, const variable *v, fraction given);

/* Checks the given values; the other functions need this to have succeeded. After a fault,
 * *witness and *found, what was found instead of a fitting value, are the caller's to release. */
series_fault series_start(series *s, poly **witness, fraction *found);

/* The equations that the symbolic values must satisfy, and what must not vanish at them. */
const poly_list *series_constraints(const series *s);
const poly_list *series_assumptions(const series *s);

/* The Taylor polynomial of an unknown, to that total degree. */
fraction series_expand(series *s, const symbol *unknown, long degree);
