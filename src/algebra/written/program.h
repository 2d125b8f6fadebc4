/* All that a numerical solver asks of a model, in one circuit. The definitions are put in, so its
 * variables are the time, the states, the parameters, the inputs, and pi. */
#pragma once

#include "algebra/model/model.h"
#include "algebra/written/gradient.h"

typedef struct {
    const model *model;
    circuit circuit;

    /* With those of the values; then the inputs and their derivatives that occur. */
    variable_list parameters;
    size_t first_input;
    gate_list values; /* by parameter; NO_GATE where there is none */

    gate_list initial; /* by state; NO_GATE where there is none */
    gate_list rates;
    partial_list jacobian;

    variable_list outputs; /* without the helpers */
    gate_list definitions;
} program;

#define local_program SCOPED(program_clear) program

/* It borrows the model. */
program program_of(const model *m);
void program_clear(program *p);
