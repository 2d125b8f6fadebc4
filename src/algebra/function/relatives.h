/* Functions of related arguments, rewritten in common ones: exp(u) as exp(u/2)^2 if both occur,
 * tan(u) as sin(u)/cos(u) beside a sine, and log(6) as log(2) + log(3) beside log(2). */
#pragma once

#include "algebra/function/function.h"

/* For each member, that function in terms of others, which need not be members yet; or {0} if it
 * stays. With `literal`, only exponentials and circular functions are rewritten. The caller frees
 * the array and its items. */
fraction *relatives_find(const function_list *members, bool literal, const ranking *r);
