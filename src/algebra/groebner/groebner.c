#include "algebra/groebner/attempt.h"

#include "algebra/poly/modular.h"

basis *basis_completed(basis *b, unsigned ways)
{
    SCOPED(attempt_clear) attempt a = {0};

    attempt_start(&a, b, ways);
    return race_run(&a.race, b->table.options.budget) == WAY_WON ? attempt_result(&a) : NULL;
}

basis *basis_of(const poly_list *generators, const basis_options *options)
{
    return basis_completed(basis_started(generators, options), ALL_WAYS);
}

basis_job *basis_job_new(const poly_list *generators, const basis_options *options)
{
    attempt *a = allocate(1, sizeof *a);

    attempt_start(a, basis_started(generators, options), ALL_WAYS);
    return a;
}

basis *basis_job_run(basis_job *job, work_budget turn)
{
    return race_run(&job->race, turn) == WAY_WON ? attempt_result(job) : NULL;
}

void basis_job_free(basis_job *job)
{
    if (job)
        attempt_clear(job);
    free(job);
}

basis *basis_extended(const poly_list *reduced, const poly_list *more, const basis_options *options)
{
    basis *b = basis_started(reduced, options);

    basis_accept_generators(b);
    basis_add_list(b, more);
    return more->length ? basis_completed(b, ALL_WAYS) : b;
}

basis *basis_of_forms(const poly_list *forms, const fmpz_poly_t numerator,
                      const basis_options *options)
{
    basis *b = basis_started(forms, options);

    b->expected = numerator;
    b = basis_completed(b, WAY_PLAIN | WAY_MODULAR);
    if (b)
        b->expected = NULL;
    return b;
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
