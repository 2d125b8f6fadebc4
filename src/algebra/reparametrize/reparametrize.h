/* A model in new states and parameters, which are functions of the old ones. */
#pragma once

#include "algebra/reparametrize/dynamics.h"

/* It owns its lists. */
typedef struct {
    variable_list names; /* one for each generator; a function, or what is given, is its own */
    fraction_list generators;
    variable_list outputs; /* a name for each output of the inquiry */
    const ranking *ranking;
} new_coordinates;

#define local_coordinates SCOPED(new_coordinates_clear) new_coordinates
void new_coordinates_clear(new_coordinates *n);

/* The model whose states are the generators that move, and whose parameters are the others. With
 * the generators put for their names, its rates are their derivatives and its definitions are the
 * outputs of d, which is checked exactly. NULL if no such right side is found within the budget.
 * d is expanded. */
model *reparametrized(const dynamics *d, const new_coordinates *n, work_budget budget);

/* The part of the model that d describes, as it was written, for generators that are its own
 * variables. d need not be expanded. */
model *restricted_model(const dynamics *d, const new_coordinates *n);
