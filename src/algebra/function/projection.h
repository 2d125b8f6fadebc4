/* From full chains to their projections; lift.h defines both. */
#pragma once

#include "algebra/function/lift.h"

/* The projection; or NULL if it needs higher partial derivatives than the family has. Equations for
 * partial derivatives above those of `own`, unless that is NULL, are left out. */
chain *family_project(const family *all, const chain *full, const function_list *own);

/* Whether the general solution of the full chain satisfies the projection's equations and
 * inequations. */
bool projection_covers(const chain *projected, const chain *full);

/* Appends the projections, except those that an earlier one covers. Returns false if one needs
 * higher partial derivatives. Unless `places` is NULL, places[i] is set to the position in out,
 * from 1, of the projection of chain i, or to 0 if that is left out. */
bool family_project_cases(chain_list *out, size_t *places, const family *all,
                          const chain_list *full);
