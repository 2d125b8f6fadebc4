/* A list of formulas v = a, each in what is given, the states and the earlier ones. Long parts get
 * names, so that the solution of a large linear system stays as short as its elimination. */
#pragma once

#include "algebra/matrix/sparse.h"
#include "algebra/ring/numbering.h"

/* Start from {ranking}. */
typedef struct {
    const ranking *ranking;
    numbering left; /* unknowns, derivatives, and the names, which are internal symbols */
    fraction_list right;
    size_t names;
    size_t largest_elimination; /* of those that divide by pivots which are no numbers; or 0 */
} formula_list;

#define local_formulas SCOPED(formula_list_clear) formula_list
void formula_list_clear(formula_list *list);

/* Adds formulas for the unknowns of a square system, whose determinant is not 0 at its point. They
 * divide only by factors of that determinant, unless the system is large. */
void formulas_solve(formula_list *list, const sparse_system *system, const variable_list *unknowns);

/* a without the derivatives that have formulas; {0} if it does not exist there. */
fraction formulas_without_rates(const formula_list *list, fraction a);

/* The same without all that has a formula, if that is not too long. */
fraction formulas_expand(const formula_list *list, fraction a);

/* Keeps the formulas of these variables, and what they and the fractions need. A name that just one
 * formula stands for gives way to it. */
void formulas_prune(formula_list *list, const variable_list *wanted, const fraction_list *users);

/* a with each numbered variable replaced, in functions too; {0} if it does not exist there. */
fraction fraction_with_images(fraction a, const numbering *from, const fraction_list *to,
                              const ranking *r);
