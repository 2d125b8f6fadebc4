#include "algebra/primary/fibre.h"

#include "algebra/ideal/elimination.h"
#include "algebra/poly/coefficients.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/terms.h"

void fibre_clear(fibre *f)
{
    variable_list_clear(&f->dependent);
    poly_list_clear(&f->basis);
    poly_list_clear(&f->leads);
    poly_list_clear(&f->denominators);
}

static poly *dependent_part(const poly *monomial, const variable_list *dependent)
{
    local_monomial_walk walk = monomial_walk_new(monomial, dependent);

    monomial_walk_next(walk);
    return monomial_walk_monomial(walk);
}

static poly *coefficient_of(const poly *f, const poly *monomial, const variable_list *dependent)
{
    local_monomial_walk walk = monomial_walk_new(f, dependent);

    while (monomial_walk_next(walk)) {
        local_poly next = monomial_walk_monomial(walk);

        if (poly_equal(next, monomial))
            break;
    }
    return monomial_walk_coefficient(walk);
}

static bool has_divisor(const poly_list *monomials, const poly *m)
{
    for (size_t i = 0; i < monomials->length; i++)
        if (poly_monomial_divides(monomials->items[i], m))
            return true;
    return false;
}

/* Then the quotient ring is a free module over the polynomials in the other variables. */
static bool leads_are_dependent(const ideal *j, const variable_list *dependent)
{
    local_variables used = {0};

    poly_list_variables(&used, ideal_leads(j), ideal_ranking(j));
    for (size_t i = 0; i < used.length; i++)
        if (!variable_list_contains(dependent, used.items[i]))
            return false;
    return true;
}

/* The elements come by increasing leading monomial, so a divisor comes before its multiples, and
 * with the lowest coefficient that it can have. */
fibre fibre_of(const ideal *j, const variable_list *dependent)
{
    local_polys elements = {0};
    local_polys leads = {0};
    fibre f = {0};

    variable_list_extend(&f.dependent, dependent);
    if (leads_are_dependent(j, dependent)) {
        poly_list_extend(&f.basis, ideal_basis(j));
        poly_list_extend(&f.leads, ideal_leads(j));
        return f;
    }
    ideal_block_basis(&elements, &leads, j, dependent);
    for (size_t i = 0; i < elements.length; i++) {
        local_poly lead = dependent_part(leads.items[i], dependent);

        if (has_divisor(&f.leads, lead))
            continue;

        local_poly coefficient = coefficient_of(elements.items[i], lead, dependent);

        poly_list_append(&f.basis, elements.items[i]);
        poly_list_append(&f.leads, lead);
        poly_include_factors(&f.denominators, coefficient);
    }
    poly_list_sort(&f.denominators, poly_compare_length);
    return f;
}

bool fibre_is_point(const fibre *f)
{
    return poly_list_all(&f->leads, poly_is_linear);
}

ideal *fibre_contraction(const ideal *j, const variable_list *dependent)
{
    local_fibre f = fibre_of(j, dependent);
    ideal *part = ideal_ref(j);

    for (size_t i = 0; i < f.denominators.length; i++)
        ideal_set(&part, ideal_saturation(part, f.denominators.items[i]));
    return part;
}
