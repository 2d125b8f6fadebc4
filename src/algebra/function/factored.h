/* Logarithms and powers of products, as those of the factors. That needs the factors to be
 * positive, which the rest of this folder does not assume. */
#pragma once

#include "algebra/function/traverse.h"

/* Whether splitting would show a relation between them: a product of powers of their bases is a
 * number, or a root is taken of a repeated factor. */
bool bases_are_related(const function_list *functions);

/* a with all of them split. Variables count as positive; any other factor keeps its sign, or gets
 * abs if its power is even. {0} if a denominator becomes 0. */
fraction with_factored_bases(fraction a, const ranking *r);
