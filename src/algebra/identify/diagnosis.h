/* Why the targets of an inquiry are not all identifiable, and what would help. All is local. */
#pragma once

#include "algebra/identify/identify.h"

/* Each variable is multiplied by that power of one factor. */
typedef struct {
    variable_list variables;
    poly_list exponents; /* integers, not 0 */
} hidden_scaling;

typedef struct {
    judgement judgement; /* after a fault, the rest is empty */

    /* Independent scalings of the targets and the unknown inputs that keep the equations, the
     * outputs and what is known. */
    struct {
        hidden_scaling *items;
        size_t length, capacity;
    } scalings;

    variable_list fix; /* as few parameters as make the others identifiable once they are known */

    /* The states that would leave less free as further outputs; first those that leave least of the
     * parameters. */
    variable_list measure;
} diagnosis;

#define local_diagnosis SCOPED(diagnosis_clear) diagnosis

/* The targets are variables, and there is one experiment. */
diagnosis diagnosis_of(const inquiry *q);
void diagnosis_clear(diagnosis *d);
