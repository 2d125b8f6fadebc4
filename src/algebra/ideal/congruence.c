#include "algebra/ideal/congruence.h"

#include "algebra/ideal/elimination.h"
#include "base/threshold.h"

#define COFACTOR_WORK THRESHOLD(WORK_PER_SECOND / 5, 2000) /* not tuned */

/* g/f for a unit f, from a run that writes 1 in f and the basis, as Euclid's algorithm would; {0}
 * if that is not quick. */
static fraction quotient_by_cofactor(const ideal *j, fraction f, fraction g)
{
    work_budget budget = budget_of(COFACTOR_WORK);
    local_basis b = basis_new(
        &(basis_options){ideal_ranking(j), ORDER_DEGREVLEX, .cofactors = true, .budget = budget});
    local_poly one = poly_integer(1);
    local_division d = {0};

    basis_add(b, f.numerator);
    basis_add_list(b, ideal_basis(j));
    if (basis_complete(b, budget))
        basis_divide(&d, b, one);
    if (!d.multiplier)
        return (fraction){0};

    local_poly above = poly_mul(d.quotients.items[0], f.denominator);
    local_fraction inverse = fraction_new(above, d.multiplier);

    return fraction_mul(inverse, g);
}

/* If h is a solution, then j + (f*z - g) is j + f*(z - h), whose quotient by f is (j : f) + (z -
 * h). So a basis of that with z in a block of its own shows both h and j : f. */
fraction ideal_solve_congruence(const relative_ideal *j, fraction f, fraction g)
{
    const ideal *flat = relative_flat(j);
    const variable *z = variable_of(symbol_internal("solution", SYMBOL_UNKNOWN, 0));

    if (ideal_contains(flat, g.numerator))
        return fraction_integer(0);

    local_ideal sum = ideal_with_one(flat, f.numerator);

    if (!ideal_contains(sum, g.numerator))
        return (fraction){0};

    local_fraction direct = ideal_is_unit(sum) ? quotient_by_cofactor(flat, f, g) : (fraction){0};

    if (direct.numerator)
        return relative_normal_form(j, direct);

    local_poly multiple = poly_shift(f.numerator, z, 1, ideal_ranking(flat));
    local_poly equation = poly_cross(multiple, g.denominator, g.numerator, f.denominator);
    local_ideal graph = ideal_with_one(flat, equation);
    local_polys elements = {0};
    local_polys leads = {0};
    local_polys others = {0};
    local_fraction h = {0};

    if (!ideal_is_unit(sum))
        ideal_set(&graph, ideal_quotient(graph, f.numerator));
    ideal_block_basis(&elements, &leads, graph, &(variable_list){&z, 1});
    for (size_t i = 0; i < elements.length; i++)
        if (!poly_degree(leads.items[i], z))
            poly_list_append(&others, elements.items[i]);
        else if (poly_total_degree(leads.items[i]) == 1)
            fraction_set(&h, poly_linear_root(elements.items[i], z));

    local_ideal quotient = ideal_is_unit(sum) ? ideal_ref(flat) : ideal_beside(flat, &others);
    local_relative modulus = relative_beside(j, quotient);

    return relative_normal_form(modulus, h);
}
