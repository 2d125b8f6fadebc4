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

/* The equation of a quantity that has one, differentiated so often. */
const poly *study_equation(study_equations *e, size_t index, size_t order);

/* The equation that gives v in lower derivatives; NULL if there is none. */
const poly *equation_for(study_equations *e, const variable *v);

/* Appends the equations for the variables of the list, and then for theirs, and so on; but not for
 * those that `is_given` names, unless it is NULL. */
void close_equations(poly_list *list, study_equations *e,
                     bool (*is_given)(const variable *, const void *), const void *context);
