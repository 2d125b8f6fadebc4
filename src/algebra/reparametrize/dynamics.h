/* The part of a model that its outputs depend on, in fractions, with the definitions put in. */
#pragma once

#include "algebra/identify/identify.h"

/* Start from {0}. */
typedef struct {
    const inquiry *inquiry;
    variable_list parameters, states,
        inputs;               /* of each input, the highest derivative that occurs */
    const variable *function; /* one that occurs, such as exp(x); or NULL */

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

/* For one without a function. False if a right side is too long, or divides by zero. */
bool dynamics_expand(dynamics *d);

/* Appends the states, and what is given. */
void dynamics_moving(variable_list *out, const dynamics *d);

/* The derivative along the solutions, of a function of the parameters, the states and what is
 * given. */
fraction dynamics_derivative(const dynamics *d, fraction f);
