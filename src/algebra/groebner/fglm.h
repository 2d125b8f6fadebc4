/* From a reduced basis of dimension 0 to the lex one modulo a prime, after Faugere, Gianni, Lazard
 * and Mora. Private to groebner/. */
#pragma once

#include "algebra/groebner/recipe.h"

typedef struct conversion conversion;

/* Whether the zeros of a completed basis are finitely many, some, and not too many. */
bool conversion_applies(basis *source);

/* The source must outlive the result. The target is under lex, in the same variables. */
conversion *conversion_new(basis *source, basis *target, sample at);
void conversion_free(conversion *c); /* c may be NULL */

/* Adds elements to the target, which have no terms; their origins are shapes of the recipe. When it
 * has won, they leave as many standard monomials as the source has. It ends if the sample is unlucky
 * for the source. */
way_status conversion_run(conversion *c, work_budget budget);

const recipe *conversion_recipe(const conversion *c);
