/* A model x' = f(x, u, p), with definitions y = g(x, u, p). It is immutable, and shared by a
 * reference count.
 *
 * The variables of its circuit are its states, its parameters, its outputs, its inputs and their
 * derivatives, the time, and elementary functions of all those. */
#pragma once

#include "algebra/model/circuit.h"

typedef struct model {
    size_t references;
    const ranking *ranking; /* of its polynomials; it has the time among its derivations */
    const symbol *time;
    circuit circuit;

    variable_list states; /* x'' = f makes two, x and x'; the rate of x is then the state x' */
    gate_list rates;

    variable_list outputs; /* the definition of each holds only earlier ones */
    gate_list definitions;

    variable_list inputs;     /* not differentiated */
    variable_list parameters; /* those that occur; constants count among them */
} model;
