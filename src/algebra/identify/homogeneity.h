/* The conditions on a scaling that the outputs cannot see. Private to identify/. */
#pragma once

#include "algebra/identify/equations.h"

/* Appends polynomials in the quantities. A scaling by a positive factor under which they are
 * homogeneous keeps the model, its outputs and what is known. */
void homogeneous_conditions(poly_list *out, study_equations *e);
