/* The formulas of table.h, as fractions. */
#pragma once

#include "algebra/function/function.h"

/* The formula for the function w, or else with only `a` given. {0} if it has no value. */
fraction formula_for(const char *formula, const function *w, const ranking *r);
fraction formula_at(const char *formula, fraction a, const ranking *r);
fraction formula_number(const char *formula, const ranking *r);
