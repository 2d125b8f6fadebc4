#include "algebra/primary/primary.h"

#include "algebra/ideal/elimination.h"
#include "algebra/primary/points.h"

enum {
    MAX_SPLITTING_MONOMIALS = 3 /* more can make very many primes of an easy ideal; not tuned */
};

static bool is_squarefree_monomial(const poly *m)
{
    return poly_total_degree(m) == (slong)poly_variable_count(m);
}

/* Then the primes are found without the basis of j, which can be far harder. */
static bool has_few_monomials(const ideal *j)
{
    const poly_list *generators = ideal_generators(j);
    size_t count = 0;

    for (size_t i = 0; i < generators->length; i++)
        count += poly_length(generators->items[i]) == 1;
    return count && count <= MAX_SPLITTING_MONOMIALS;
}

/* With them, the minimal polynomials of multiple zeros are long. */
static bool has_symbols(const ideal *j)
{
    local_variables all = {0};

    poly_list_variables(&all, ideal_basis(j), ideal_ranking(j));
    return all.length && variable_in_field(all.items[all.length - 1]);
}

static ideal *by_primes(const ideal *j)
{
    local_ideals primes = {0};

    ideal_minimal_primes(&primes, j);
    return primes.length ? ideal_list_intersection(&primes) : ideal_ref(j);
}

static ideal *find_radical(const ideal *j)
{
    if (has_few_monomials(j))
        return by_primes(j);
    if (poly_list_all(ideal_leads(j), is_squarefree_monomial))
        return ideal_ref(j);
    return ideal_dimension(j) == 0 && !has_symbols(j) ? points_radical(j) : by_primes(j);
}

ideal *ideal_radical(const ideal *j)
{
    local_ideal radical = find_radical(j);

    return ideal_canonical(radical);
}
