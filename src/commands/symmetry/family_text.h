/* A family of solutions in a jet space, in the words of a message. */
#pragma once

#include "algebra/closed/closed_forms.h"
#include "algebra/symmetry/jet_space.h"
#include "base/text.h"

/* Appends a text such as "[F1] for any F1(t, x) with F1_t + F1_xx = 0". *count numbers the
 * functions, which are not declared. What is very long is cut short. */
void describe_family(text *out, const jet_space *space, const solution_family *f, size_t *count);
