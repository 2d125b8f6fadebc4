/* From whole chains to their projections; lift.h defines both. */
#pragma once

#include "algebra/function/lift.h"

/* Whether an element of a whole chain is a rule or an identity. */
bool is_relation_element(const extension *e, const poly *f);

/* The projection; or NULL if it needs higher partial derivatives than the extension has. Equations
 * for partial derivatives above those of `own`, unless that is NULL, are left out. */
chain *project_chain(const extension *e, const chain *whole, const function_list *own);

/* Whether the general solution of the whole chain satisfies the projection's equations and
 * inequations. */
bool projection_covers(const extension *e, const chain *projected, const chain *whole);
