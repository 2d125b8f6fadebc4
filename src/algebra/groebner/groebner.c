#include "algebra/groebner/attempt.h"

#include "algebra/poly/modular.h"

basis *basis_of(const poly_list *generators, const basis_options *options)
{
    SCOPED(attempt_clear) attempt a = {0};

    attempt_start(&a, basis_started(generators, options), ALL_WAYS);
    return race_run(&a.race, options->budget) == WAY_WON ? attempt_result(&a) : NULL;
}

bool groebner_basis_with(poly_list *out, const poly_list *generators, const basis_options *options)
{
    local_polys given = {0};
    local_polys found = {0};

    for (size_t i = 0; i < generators->length; i++)
        poly_list_push(&given, options->modulus
                                   ? poly_residues(generators->items[i], options->modulus)
                                   : poly_ref(generators->items[i]));

    basis *b =
        options->order == ORDER_LEX ? lex_basis(&given, *options) : basis_of(&given, options);

    if (b)
        basis_take_elements(&found, b);
    if (!b || budget_is_spent(options->budget))
        return false;
    poly_list_extend(out, &found);
    return true;
}

bool groebner_basis(poly_list *out, const poly_list *generators, monomial_order order,
                    const ranking *r, work_budget budget)
{
    return groebner_basis_with(out, generators, &(basis_options){r, order, .budget = budget});
}
