/* Polynomials in groups that share no variable of some kind. */
#pragma once

#include "algebra/poly/system.h"

/* Appends the groups, as the equations of systems, for the first `count` polynomials. The others
 * only join groups. `links` tells which variables count. */
void polys_group(system_list *out, const poly_list *list, size_t count,
                 bool (*links)(const variable *v, void *context), void *context);
