#include "algebra/primary/primary.h"

#include "algebra/ideal/elimination.h"
#include "algebra/primary/points.h"

static bool is_squarefree_monomial(const poly *m)
{
    return poly_total_degree(m) == (slong)poly_variable_count(m);
}

ideal *ideal_radical(const ideal *j)
{
    local_ideals primes = {0};
    local_ideal radical = NULL;

    if (poly_list_all(ideal_leads(j), is_squarefree_monomial)) {
        radical = ideal_ref(j);
    } else if (ideal_dimension(j) == 0) {
        radical = points_radical(j);
    } else {
        ideal_minimal_primes(&primes, j);
        radical = ideal_list_intersection(&primes);
    }
    return ideal_canonical(radical);
}
