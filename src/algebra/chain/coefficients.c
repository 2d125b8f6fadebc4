#include "algebra/chain/coefficients.h"

bool coefficient_is_unit(const coefficient_field *field, const poly *f)
{
    if (poly_in_field(f))
        return !poly_is_zero(f);
    if (!field || !poly_is_coefficient(f) || !chain_is_unit(field->relations, f))
        return false;

    if (!field->is_nonzero)
        return true;

    local_poly rest = chain_remainder(f, field->relations, NULL);

    return field->is_nonzero(rest);
}

bool coefficient_is_zero(const coefficient_field *field, const poly *f)
{
    return poly_is_zero(f) ||
           (field && poly_is_coefficient(f) && chain_contains(field->relations, f));
}
