/* Functions of related arguments, rewritten in common ones: exp(u) as exp(u/2)^2 if both occur,
 * tan(u) as sin(u)/cos(u) beside a sine, and log(6) as log(2) + log(3) beside log(2). */
#pragma once

#include "algebra/function/function.h"

/* Sets images[i], unless it is set, to member i in terms of other functions, which need not be
 * members yet; it stays {0} if there are none. Rewriting by them ends. With `literal`, only
 * exponentials and circular functions are rewritten. */
void relatives_find(fraction *images, const function_list *members, bool literal, const ranking *r);
