/* From the symbols of a problem to those of this folder, to which it is private, and back. */
#pragma once

#include "algebra/closed/closed_forms.h"
#include "algebra/closed/parametrization.h"
#include "algebra/function/signs.h"

/* Each unknown becomes a function, and each other function or constant a generic coefficient. */
typedef struct {
    symbol_list outer, inner; /* the unknowns first */
    const ranking *ranking;   /* of the problem */
    frozen_signs signs;
} renaming;

#define local_renaming SCOPED(renaming_clear) renaming
void renaming_clear(renaming *t);

/* Fills the empty renaming. The values of the result are its functions, and its equations those
 * of the problem. */
parametrization rename_problem(renaming *t, const linear_problem *p);

/* a with the generic coefficients of the problem, and in its ranking. */
fraction rename_back(const renaming *t, fraction a);
