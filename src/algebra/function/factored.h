/* Logarithms and powers of products, as those of the factors. That needs the factors to be
 * positive, which the rest of this folder does not assume. */
#pragma once

#include "algebra/function/traverse.h"

/* Whether splitting would show a relation between them: a product of powers of their bases is a
 * number, or a root is taken of a repeated factor. */
bool bases_are_related(const function_list *functions, const ranking *r);

/* Includes the irreducible factors of their bases. */
void bases_factors(poly_list *out, const function_list *functions, const ranking *r);

/* 1 or -1 if a is seen to have that sign wherever its variables are positive; else 0. */
int plain_sign(fraction a);

/* Includes the factors, with their signs, that must be positive for the bases to be so. */
void bases_positive_factors(poly_list *out, const function_list *functions);

/* a with all of them split. The listed factors count as positive, and so do the variables whose
 * negatives are not listed. A factor whose sign is then open gets abs. {0} if a denominator becomes
 * 0. */
fraction with_factored_bases(fraction a, const poly_list *positive, const ranking *r);
