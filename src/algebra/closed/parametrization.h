/* The solutions of a linear system, as expressions in functions that satisfy another one. The map
 * from the solutions of that to those of the first is one to one and onto, and every step keeps it
 * so. A constant is a function without arguments. Private to closed/. */
#pragma once

#include "algebra/closed/substitution.h"
#include "base/budget.h"

typedef struct {
    const ranking *ranking; /* of all its polynomials; it has no block */
    fraction_list values;   /* one for each unknown */
    symbol_list functions;
    poly_list equations;
    const ranking *coherent; /* under which the equations are complete; or NULL */
    size_t names;            /* that have been given to functions */
} parametrization;

#define local_parametrization SCOPED(parametrization_clear) parametrization
void parametrization_clear(parametrization *p);
parametrization parametrization_copy(const parametrization *p);
void parametrization_set(parametrization *slot, parametrization p); /* takes over p */

/* A function under a new name. It is not among p's functions until the caller includes it. */
const symbol *parametrization_name(parametrization *p, const symbol *const *arguments,
                                   size_t count);

/* Includes a new function of the arguments of f other than x, and returns it as an expression. */
fraction parametrization_function_without(parametrization *p, const symbol *f, const symbol *x);

/* Adds an equation. It is split by the powers of each variable on which nothing else depends. */
void parametrization_require(parametrization *p, const poly *f);

void parametrization_substitute(parametrization *p, substitution *s);

/* Substitutes the value for f, which is then no longer among the functions. */
void parametrization_replace(parametrization *p, const symbol *f, fraction value);

/* Both put functions of more variables higher: the first among derivatives of one order, and the
 * second whatever the order. */
const ranking *parametrization_orderly(const parametrization *p);
const ranking *parametrization_layered(const parametrization *p);

/* Completes the equations under r. False, with p as it was, if the budget is spent or if that needs
 * a division by a coefficient that is not proved to be a unit. */
bool parametrization_complete(parametrization *p, const ranking *r, work_budget budget);

/* These two need complete equations; the second, under the orderly ranking. */
long parametrization_dimension(const parametrization *p); /* may be DIMENSION_INFINITE */
fraction parametrization_dimension_polynomial(const parametrization *p, const variable *s);

/* Whether f occurs in an equation. */
bool parametrization_constrains(const parametrization *p, const symbol *f);
