/* The functions of a power series: their values at the point, and the chain rule.
 *
 * The value of an elementary function follows from its argument, on the principal branch, unless a
 * given value of a root chooses another. That of an arbitrary function stays the function itself,
 * unless it is given or follows from a law.
 */
#pragma once

#include "algebra/function/extension.h"
#include "algebra/function/series_laws.h"
#include "algebra/series/initial_values.h"

typedef struct {
    calculus base;
    const ranking *ranking;
    function_list present; /* in the equations */
    value_table given;     /* by the plain variables of functions */
    series_laws laws;

    variable_list stood_for; /* the open values that parameters stand in for: see series.h */

    /* What was found while values were computed. */
    const function *refuted; /* its given value is proved to be wrong */
    function_list trusted;   /* their given values could not be checked */
    poly_list nonzero;       /* values that must not vanish for the functions to be analytic */
    poly_list conditions;    /* values that must vanish for the given ones to be right */
    bool unchecked;          /* a law could not be applied */

    extension *relations; /* of the functions in the values so far, or NULL */
} series_calculus;

/* For a chain with functions, or a plain one. */
series_calculus *series_calculus_new(const chain *c);
void series_calculus_free(series_calculus *all); /* all may be NULL */

/* Gives the open values that the identities of given roots fix linearly: y = 9 for sqrt(y) = 3. */
void series_calculus_impose_roots(series_calculus *all, initial_values *start);

/* Forgets what was found, before the values are computed anew. */
void series_calculus_restart(series_calculus *all);

/* Whether w can be given a value: it, or its stem, is among the functions of the chain, if need be
 * at other arguments. */
bool series_calculus_takes(const series_calculus *all, const function *w);

/* Whether w is an arbitrary function of the unknowns of its declaration, as f(u). In a value it
 * stands for its own value at the point. */
bool function_is_open_value(const function *w);
