/* Linear independence over the constants, also over those that do not look like one, such as
 * sqrt(u^2)/u or log(u) + log(1/u). */
#pragma once

#include "algebra/symmetry/vector_field.h"

/* True is a proof. False may also mean that a determinant is not proved to be non-zero. */
bool fields_are_independent(const vector_list *fields, const ranking *r);
