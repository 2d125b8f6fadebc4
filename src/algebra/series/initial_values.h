/* The point of a series, and what is given there.
 *
 * A value is a fraction in parameters, in open values, and in functions of those such as sqrt(2).
 * An open value is one that is neither given nor implied. It is written as the derivative itself:
 * y' in a value means the value of y' at the point. */
#pragma once

#include "algebra/series/composition.h"
#include "algebra/series/freedom.h"
#include "algebra/series/value_table.h"

bool cone_holds(const cone *part, const variable *v);

/* The apex of a cone as a function of the cone's derivations, which gives the whole cone. */
typedef struct {
    cone cone;
    value_table derivatives; /* of the function, by the members of the cone */
} profile;

/* Start from {ranking}. */
typedef struct {
    const ranking *ranking;
    value_table given; /* of derivatives and independent variables */
    struct {
        profile *items;
        size_t length, capacity;
    } profiles;
    calculus *calculus;  /* NULL if there are no functions */
    value_table implied; /* by the profiles, and 0 for an independent variable that has none */
} initial_values;

#define local_initial_values SCOPED(initial_values_clear) initial_values
void initial_values_clear(initial_values *start);

/* Returns false if v already has a value. */
bool initial_values_give(initial_values *start, const variable *v, fraction a);

/* If f is linear in one open value and holds no other, gives the value at which f vanishes. */
bool initial_values_impose(initial_values *start, const poly *f);

long initial_values_order(const initial_values *start); /* the highest of a single value */

typedef enum {
    PROFILE_VALID,
    PROFILE_NOT_FREE, /* the cone holds a leader of the chain */
    PROFILE_SINGULAR, /* the function has no power series at the point */
    PROFILE_CONFLICT, /* the witness has another value already */
} profile_fault;

/* Adds a profile, after the point and all single values. The function holds no independent variable
 * but those of the cone. */
profile_fault initial_values_fill(initial_values *start, const cone *part, fraction function,
                                  const chain *c, const variable **witness);

/* The value that is given for v, or {0}. It is borrowed. */
fraction initial_value(initial_values *start, const variable *v);

/* Includes in out the derivatives inside the functions of c that have no given value. */
void initial_values_open_arguments(variable_list *out, initial_values *start, const chain *c);

/* A value reduced by the relations of its functions. It is 0 only if it is written as 0. */
fraction initial_values_reduce(const initial_values *start, fraction a);

/* The partial derivative of a by v, inside functions too. */
fraction initial_values_partial(const initial_values *start, fraction a, const variable *v);

bool variable_is_open(const variable *v);
bool poly_has_open_value(const poly *f);

/* a with b for v. The denominator must not become zero. */
fraction fraction_with(fraction a, const variable *v, fraction b);
fraction poly_with(const poly *f, const variable *v, fraction b);
