/* The shortest generators of a field need not give short right sides. */
#pragma once

#include "algebra/reparametrize/dynamics.h"

/* The generators are those of the identifiable field with states, and d is expanded. Unless their
 * model is quickly found, they are replaced by others if that can be done: the derivatives of the
 * outputs as states, and coefficients of their rates as parameters. */
void choose_coordinates(fraction_list *generators, const dynamics *d, work_budget budget);
