/* Coefficients such as log(2) and exp(t) as parameters, for the algorithms that know no functions.
 */
#pragma once

#include "algebra/function/doubts.h"
#include "algebra/function/extension.h"

typedef struct {
    extension *extension;
    variable_list functions, parameters;
} parameter_map;

#define local_parameter_map SCOPED(parameter_map_clear) parameter_map

void parameter_map_clear(parameter_map *map);

/* The functions of the list are rewritten in generators, and the transcendental coefficients among
 * those become parameters; with `algebraic_too`, all coefficients do. */
parameter_map parameter_map_new(const function_list *rewritten, bool algebraic_too,
                                const ranking *r);

/* There and back, in plain symbols. The first is {0} if a denominator turns out to be zero. */
fraction parameter_map_apply(const parameter_map *map, fraction a);
fraction parameter_map_undo(const parameter_map *map, fraction a);

/* Appends the identities of the generators, mapped. */
void parameter_map_identities(poly_list *out, const parameter_map *map);

/* Whether w has become a fraction in parameters that are constant. */
bool parameter_map_is_constant(const parameter_map *map, const function *w);
