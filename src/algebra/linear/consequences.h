/* What follows from a coherent set of homogeneous linear equations, as linear_basis_over gives one.
 * The field is NULL for the rational functions. */
#pragma once

#include "algebra/chain/coefficients.h"
#include "base/budget.h"

typedef struct linear_consequences linear_consequences;

#define local_linear_consequences SCOPED(linear_consequences_free_at) linear_consequences *
void linear_consequences_free_at(linear_consequences **slot);

/* It borrows the field. */
linear_consequences *linear_consequences_new(const poly_list *basis, const coefficient_field *field,
                                             const ranking *r);

/* True proves that the linear polynomial f follows from the basis. */
bool linear_follows(linear_consequences *c, const poly *f);

/* A consequence of the least order, if that is at most `most`, in which all that depends on x is
 * the unknown and its derivatives by x. Else, or if the budget is spent, NULL. The result has
 * `copy` for the unknown: a symbol with the same arguments that the basis lacks. */
poly *linear_ordinary_equation(linear_consequences *c, const symbol *unknown, const symbol *copy,
                               const symbol *x, long most, work_budget budget);
