/* The part of a model that its outputs depend on, in fractions, with the definitions put in. A
 * function such as exp(x) is one more state or parameter. */
#pragma once

#include "algebra/identify/closure.h"

/* Start from {0}. */
typedef struct {
    const inquiry *inquiry;
    function_closure closure;
    variable_list parameters, states;
    variable_list inputs;    /* of each input, the highest derivative that occurs */
    variable_list functions; /* among the parameters and the states */
    const variable *tied;    /* one of those that has an identity; or NULL */

    /* The time, if it occurs, and the lower derivatives of the inputs. They are known, but cannot
     * be chosen afresh at each moment, so they are like observed states. */
    variable_list given;

    /* These are set by dynamics_expand. */
    fraction_list rates, outputs, known;
} dynamics;

#define local_dynamics SCOPED(dynamics_clear) dynamics
void dynamics_clear(dynamics *d);

/* Finds the variables on which the outputs and what is known depend. It borrows q. */
void dynamics_start(dynamics *d, const inquiry *q);

/* For one without a tied function. False if a right side is too long, or divides by zero. */
bool dynamics_expand(dynamics *d);

/* Appends the arguments of one of its functions. */
void dynamics_arguments(fraction_list *out, const dynamics *d, const variable *v);

/* Whether a holds a parameter that occurs only inside the function v. d is expanded. */
bool dynamics_has_private(const dynamics *d, fraction a, const variable *v);

/* Appends the states, and what is given. */
void dynamics_moving(variable_list *out, const dynamics *d);

/* The derivative along the solutions, of a function of the parameters, the states and what is
 * given. */
fraction dynamics_derivative(const dynamics *d, fraction f);

/* Appends the ratios of the coefficients of f by the inputs. If f is determined, so are they. */
void dynamics_coefficients(fraction_list *out, const dynamics *d, fraction f);
