/* A study as polynomial equations, and their derivatives. Where putting a right side over one
 * denominator would make it long, its parts get names and equations of their own. Private to
 * identify/. */
#pragma once

#include "algebra/identify/study.h"

typedef struct {
    study *study;
    fraction_list values; /* by gate, in the quantities; {0} where it is not needed */

    /* By quantity: its rate, or what it stands for; {0} if it has neither. */
    fraction_list sides;
    poly_list *derivatives; /* of the equation for that, as far as they were asked for */

    poly_list denominators; /* irreducible, and not zero on a solution */
} study_equations;

/* It adds the parts to the study. */
study_equations study_equations_of(study *s);
void study_equations_clear(study_equations *e);

/* What is 0 if x, or for a state its derivative, is equal to the side. */
poly *quantity_equation(const study *s, const quantity *x, fraction side);

/* The equation of a quantity that has one, differentiated so often; NULL if a derivative is too
 * long. */
const poly *study_equation(study_equations *e, size_t index, size_t order);

/* Includes that in the list; false if it is too long. */
bool add_equation(poly_list *list, study_equations *e, size_t index, size_t order);

/* Includes the equations for the derivatives and the parts in the list, and then for theirs, and so
 * on; but not for the quantities that are given, unless that is NULL. False if one is too long. */
bool close_equations(poly_list *list, study_equations *e, const bool *given);
