/* The syntax y(0) = 1, which only the option `initial` of series allows. */
#pragma once

#include "lang/evaluate.h"

/* Evaluates n, in which such equations may be items of lists. */
value *evaluate_with_point_values(evaluator *e, const node *n);

typedef struct {
    const value *head, *arguments, *right; /* the arguments are a list */
} point_value;

/* Whether v comes from such an equation; if so, *out is set to its parts. */
bool value_get_point_value(point_value *out, const value *v);
