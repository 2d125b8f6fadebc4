/* Values for sought functions, put into expressions that are linear in those. Private to closed/.
 */
#pragma once

#include "algebra/closed/expression.h"
#include "base/table.h"

/* Start from {r}. */
typedef struct {
    const ranking *ranking;
    table images; /* of the functions, and of the derivatives that have been asked for */
} substitution;

#define local_substitution SCOPED(substitution_clear) substitution
void substitution_clear(substitution *s);

/* f has no value yet. */
void substitution_add(substitution *s, const symbol *f, fraction value);

/* All functions are replaced at once. No identity is applied. */
fraction substitution_in_poly(substitution *s, const poly *f);
fraction substitution_in_fraction(substitution *s, fraction a);
