/* The field that coefficients such as pi, exp(t) and sqrt(2) generate, for polynomial ideals. The
 * transcendental ones become parameters. The algebraic ones stay variables, and have identities as
 * in ideal/relative.h. */
#pragma once

#include "algebra/function/parameters.h"

typedef struct function_field {
    const ranking *ranking;
    parameter_map map; /* {0} without functions */
    poly_list identities;
} function_field;

#define local_function_field SCOPED(function_field_clear) function_field

void function_field_clear(function_field *field);

/* The functions have been gathered, and are all coefficients. */
function_field function_field_new(const function_list *coefficients, const ranking *r);

/* Whether each of a tower of identities is irreducible over those before it. */
bool identities_make_field(const poly_list *tower, const ranking *r);

/* The first function whose identity factors over those before it, as that of abs(a) does. Only if
 * this is NULL is there a field. */
const function *function_field_fault(const function_field *field);

/* There and back. The way there frees a denominator that is a coefficient of the algebraic ones,
 * and gives {0} if it turns out to be zero. */
fraction function_field_apply(const function_field *field, fraction a);
fraction function_field_undo(const function_field *field, fraction a);

/* The numerator of a in the field; this may be asked even if that has a fault. */
poly *function_field_numerator(const function_field *field, fraction a);
