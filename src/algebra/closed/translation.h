/* From the symbols of a problem to those of this folder, to which it is private, and back. */
#pragma once

#include "algebra/closed/closed_forms.h"
#include "algebra/closed/parametrization.h"

/* Each unknown becomes a function, and each other function or constant a generic coefficient. */
typedef struct {
    symbol_list outer, inner; /* the unknowns first */
    const ranking *ranking;   /* of the problem */
} translation;

#define local_translation SCOPED(translation_clear) translation
void translation_clear(translation *t);

/* Fills the empty translation. The values of the result are its functions, and its equations those
 * of the problem. */
parametrization translate_problem(translation *t, const linear_problem *p);

/* a with the generic coefficients of the problem, and in its ranking. */
fraction translate_back(const translation *t, fraction a);
