/* From a reduced basis of dimension 0 to the lex one modulo a prime, after Faugere, Gianni, Lazard
 * and Mora. Private to groebner/. */
#pragma once

#include "algebra/groebner/recipe.h"

/* A variable times a step of the staircase: a standard monomial of lex, of which 1 is step 0. */
typedef struct {
    monomial monomial;
    size_t step, variable;
    sparse_row relation; /* empty unless it has been visited and leads an element */
} candidate;

typedef struct {
    candidate *items;
    size_t length, capacity;
} candidate_list;

typedef struct conversion conversion;

/* Whether the zeros of a completed basis are finitely many, some, and not too many. */
bool conversion_applies(basis *source);

/* The source must outlive the result. The target is under lex, in the same variables. */
conversion *conversion_new(basis *source, basis *target, sample at);
void conversion_free(conversion *c); /* c may be NULL */

/* Adds elements to the target, which have no terms; their origins are shapes of the recipe. When it
 * has won, they leave as many standard monomials as the source has, unless one variable is wanted
 * alone. It ends if the sample is unlucky for the source. */
way_status conversion_run(conversion *c, work_budget budget);

const recipe *conversion_recipe(const conversion *c);

/* In the order of their visits, which is also that of the further steps and of the elements. */
const candidate_list *conversion_visits(const conversion *c);

/* form_proof.c */

/* The elements of the target, once they have terms, lie in the ideal of the source. It wins if that
 * is so, and ends if not. */
typedef struct form_proof form_proof;

form_proof *form_proof_new(basis *source, const basis *target, const candidate_list *visits);
void form_proof_free(form_proof *p); /* p may be NULL */
way_status form_proof_run(form_proof *p, work_budget budget);
