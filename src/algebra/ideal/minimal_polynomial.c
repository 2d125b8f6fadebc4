#include "algebra/ideal/minimal_polynomial.h"

#include "algebra/ideal/elimination.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/terms.h"

/* Generates the part of j that holds only v. */
static poly *eliminant(const ideal *j, const variable *v)
{
    local_variables occurring = {0};
    local_variables others = {0};

    poly_list_variables(&occurring, ideal_basis(j), ideal_ranking(j));
    if (!variable_list_contains(&occurring, v))
        return poly_integer(ideal_is_unit(j));

    poly *found = basis_eliminant(ideal_basis(j), v, ideal_ranking(j));

    if (found)
        return found;
    for (size_t i = 0; i < ideal_variables(j)->length; i++)
        if (ideal_variables(j)->items[i] != v)
            PUSH(&others, ideal_variables(j)->items[i]);

    local_ideal part = ideal_elimination(j, &others);

    return poly_list_gcd(ideal_basis(part));
}

poly *ideal_minimal_polynomial(const ideal *j, fraction f, const variable *s)
{
    const ranking *r = ideal_ranking(j);
    const variable *v = fraction_get_variable(f);
    local_ideal graph = ideal_ref(j);

    if (!v || variable_in_field(v)) {
        v = variable_of(symbol_internal("value", SYMBOL_UNKNOWN, 0));

        local_poly named = poly_shift(f.denominator, v, 1, r);
        local_poly definition = poly_sub(named, f.numerator);

        ideal_set(&graph, ideal_with_one(j, definition));
    }

    local_poly p = eliminant(graph, v);
    local_poly renamed = poly_renamed(p, &(variable_list){&v, 1}, &(variable_list){&s, 1}, r);

    return poly_positive(renamed);
}
