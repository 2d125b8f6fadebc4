#include "algebra/function/field.h"

#include "algebra/chain/prime_components.h"
#include "algebra/chain/tower.h"
#include "algebra/function/simplify.h"

void function_field_clear(function_field *field)
{
    parameter_map_clear(&field->map);
    poly_list_clear(&field->identities);
}

function_field function_field_new(const function_list *coefficients, const ranking *r)
{
    function_field field = {r};

    if (coefficients->length) {
        field.map = parameter_map_new(coefficients, false, r);
        parameter_map_identities(&field.identities, &field.map);
    }
    return field;
}

bool identities_make_field(const poly_list *tower, const ranking *r)
{
    local_chain c = chain_check_algebraically(tower, r);
    local_chains primes = {0};

    if (c)
        chain_primes(&primes, c);
    return primes.length == 1;
}

const function *function_field_fault(const function_field *field)
{
    for (size_t count = 1; count <= field->identities.length; count++)
        if (!identities_make_field(&(poly_list){field->identities.items, count}, field->ranking))
            return function_leading(field->map.extension->identities.items[count - 1]);
    return NULL;
}

static fraction mapped(const function_field *field, fraction a)
{
    return fraction_has_function(a) ? parameter_map_apply(&field->map, a)
                                    : fraction_rerank(a, field->ranking);
}

fraction function_field_apply(const function_field *field, fraction a)
{
    local_fraction b = mapped(field, a);

    if (!b.numerator)
        return (fraction){0};
    if (poly_in_field(b.denominator) || !poly_is_coefficient(b.denominator))
        return fraction_copy(b);
    if (!tower_is_unit(b.denominator, &field->identities))
        return (fraction){0};
    return tower_normal_form(b.numerator, b.denominator, &field->identities);
}

fraction function_field_undo(const function_field *field, fraction a)
{
    if (!field->map.extension)
        return fraction_copy(a);

    local_fraction b = parameter_map_undo(&field->map, a);

    return function_simplify(b, field->ranking);
}

poly *function_field_numerator(const function_field *field, fraction a)
{
    local_fraction b = mapped(field, a);

    return b.numerator ? poly_ref(b.numerator) : poly_integer(0);
}
