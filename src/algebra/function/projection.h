/* From full chains to their projections; lift.h defines both. */
#pragma once

#include "algebra/function/lift.h"

/* The shown part; or NULL if it needs higher partial derivatives than the family has. Equations
 * for partial derivatives above those of `own`, unless that is NULL, are left out. */
chain *family_show(const family *all, const chain *whole, const function_list *own);

/* Whether the general solution of the case satisfies the equations and inequations shown. */
bool shown_covers(const chain *shown, const chain *whole);

/* Appends the shown parts, less those that another one covers. False as for family_show. Unless
 * it is NULL, places[i] becomes the place in out of the part of whole chain i, from 1, or 0. */
bool family_show_cases(chain_list *out, size_t *places, const family *all, const chain_list *whole);
