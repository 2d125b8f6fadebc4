/* A coefficient field that is larger than the rational functions. Its further variables, such as
 * sqrt(2) and sin(t), are those of variable_is_coefficient. They are unknowns to the algorithms,
 * and their relations are among the equations of a system; but no case is made on a polynomial in
 * them that is proved not to be zero. */
#pragma once

#include "algebra/chain/chain.h"

typedef struct {
    chain *relations;
    poly_list
        rules; /* the derivatives of its variables, where they need no separant of an identity */

    /* True proves that f, which is reduced by the relations, is not zero. Threads may call it.
     * It is NULL if the relations are known to be all that hold. */
    bool (*is_nonzero)(const poly *f);
} coefficient_field;

/* Whether f is a coefficient that is proved to be a unit. `field` may be NULL, for the rational
 * functions. */
bool coefficient_is_unit(const coefficient_field *field, const poly *f);

/* Whether f is a coefficient that the relations make zero. */
bool coefficient_is_zero(const coefficient_field *field, const poly *f);
