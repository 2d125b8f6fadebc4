/* Whether an ideal is prime, radical or primary. */
#include "algebra/primary/primary.h"

#include "algebra/ideal/elimination.h"
#include "algebra/poly/factor.h"
#include "algebra/primary/fibre.h"

/* The first element of the basis of `larger` that is not in j; NULL if there is none. */
static const poly *first_outside(const ideal *larger, const ideal *j)
{
    const poly_list *elements = ideal_basis(larger);

    for (size_t i = 0; i < elements->length; i++)
        if (!ideal_contains(j, elements->items[i]))
            return elements->items[i];
    return NULL;
}

/* A proper factor of an element of the reduced basis is outside the ideal. So is the cofactor. */
static bool find_factors(poly_list *out, const ideal *j)
{
    const poly_list *elements = ideal_basis(j);

    for (size_t i = 0; i < elements->length; i++) {
        local_polys factors = {0};

        poly_include_factors(&factors, elements->items[i]);
        if (poly_total_degree(factors.items[0]) < poly_total_degree(elements->items[i])) {
            poly_list_append(out, factors.items[0]);
            poly_list_push(out, poly_divide_exactly(elements->items[i], factors.items[0]));
            return true;
        }
    }
    return false;
}

bool ideal_is_prime(poly_list *witness, const ideal *j)
{
    local_polys unwanted = {0};
    local_ideals primes = {0};

    if (ideal_is_unit(j) || find_factors(witness ? witness : &unwanted, j))
        return false;
    ideal_minimal_primes(&primes, j);

    const poly *divisor = first_outside(primes.items[0], j);

    if (divisor && witness) {
        local_ideal quotient = ideal_quotient(j, divisor);

        poly_list_append(witness, divisor);
        poly_list_append(witness, first_outside(quotient, j));
    }
    return !divisor;
}

/* The least e for which f^e is in j, given that there is one. */
static slong nilpotency(const ideal *j, const poly *f)
{
    local_fraction power = fraction_integer(1);
    slong e = 0;

    for (; !fraction_is_zero(power); e++) {
        local_poly next = poly_mul(power.numerator, f);

        fraction_set(&power, ideal_normal_form(j, next));
    }
    return e;
}

bool ideal_is_radical(poly_list *witness, const ideal *j)
{
    local_ideal radical = ideal_radical(j);
    const poly *nilpotent = first_outside(radical, j);

    if (nilpotent && witness) {
        poly_list_append(witness, nilpotent);
        poly_list_push(witness, poly_integer(nilpotency(j, nilpotent)));
    }
    return !nilpotent;
}

bool ideal_is_primary(const ideal *j)
{
    local_ideals primes = {0};

    ideal_minimal_primes(&primes, j);
    if (primes.length != 1)
        return false;

    local_ideal isolated = fibre_contraction(j, ideal_dependent_variables(primes.items[0]));

    return ideal_equal(isolated, j);
}
