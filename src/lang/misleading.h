/* Names that are valid, but may have been meant as something else. */
#pragma once

#include "lang/evaluate.h"

/* Whether it is a function of mathematics, which dal may lack; floor(t) is no new unknown. */
bool name_is_math_function(const char *name);

/* Whether it is the name of a function of mathematics, in any capitals. */
bool name_resembles_function(const char *name);

/* Whether it is another system's name for the number pi. */
bool name_resembles_pi(const char *name);

/* Warns if a name that has been taken as a new unknown looks like a function or a formula. */
void name_warn_of_guess(evaluator *e, const node *at, const char *name);

/* Warns if the newly declared s hides an elementary function at its own arguments. */
void name_warn_of_hiding(evaluator *e, const node *at, const symbol *s);
