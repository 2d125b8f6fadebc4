#include "algebra/primary/unmixed.h"

#include "algebra/chain/prime_components.h"
#include "algebra/decompose/decompose.h"
#include "algebra/poly/terms.h"
#include "algebra/primary/points.h"
#include "base/random.h"

enum {
    SPECIALIZATIONS = 2, /* tried before the fibre is factored in all its symbols; not tuned */
    SPECIAL_RANGE = 10,  /* of the integers that the first substitutes; not tuned */
};

/* Specializing */

static poly *specialized(const poly *f, const variable_list *kept, uint64_t seed, long range)
{
    size_t count = poly_variable_count(f);
    LOCAL fraction *images = allocate(count, sizeof *images);

    for (size_t i = 0; i < count; i++) {
        const variable *v = poly_variable(f, i);

        images[i] = variable_list_contains(kept, v)
                        ? fraction_from_variable(v, poly_ranking(f))
                        : fraction_integer(2 + (slong)(random_mix(v->hash + seed) % range));
    }

    local_fraction image = poly_substitute(f, images);

    for (size_t i = 0; i < count; i++)
        fraction_clear(&images[i]);
    return poly_ref(image.numerator);
}

/* True proves the fibre prime. Where no leading coefficient vanishes, the standard monomials stay a
 * basis of the quotient. So the characteristic polynomial of a form specializes, and would
 * take its factors along. */
static bool is_prime_at_point(const fibre *f, const ranking *r, long attempt)
{
    local_polys special = {0};

    for (size_t i = 0; i < f->basis.length; i++) {
        poly_list_push(&special, specialized(f->basis.items[i], &f->dependent, attempt,
                                             SPECIAL_RANGE * attempt * attempt));

        local_poly lead = leading_monomial(special.items[i], ORDER_DEGREVLEX);

        if (!poly_equal(lead, f->leads.items[i]))
            return false;
    }

    local_ideal points = ideal_new(&special, NULL, r);

    return points_are_prime(points);
}

/* Towers */

/* The dependent variables become constants, and the independent ones parameters. */
static variable_renaming renaming_of(const ideal *j, const fibre *f)
{
    variable_renaming n = {0};
    local_symbols unknowns = {0};

    for (size_t i = 0; i < ideal_variables(j)->length; i++) {
        const variable *v = ideal_variables(j)->items[i];
        bool dependent = variable_list_contains(&f->dependent, v);
        const symbol *s =
            symbol_internal("fibre", dependent ? SYMBOL_UNKNOWN : SYMBOL_PARAMETER, i);

        PUSH(&n.from, v);
        PUSH(&n.to, variable_of(s));
        if (dependent)
            PUSH(&unknowns, s);
    }
    n.ranking = ranking_orderly(ranking_get(NULL, 0, NULL, 0, NULL), &unknowns);
    return n;
}

static ideal *contracted(const ideal *j, const fibre *f, const poly_list *maximal,
                         const variable_renaming *n)
{
    local_polys more = {0};

    for (size_t i = 0; i < maximal->length; i++)
        poly_list_push(&more, poly_renamed(maximal->items[i], &n->to, &n->from, ideal_ranking(j)));

    local_ideal sum = ideal_with(j, &more);

    return fibre_contraction(sum, &f->dependent);
}

static void primes_by_towers(ideal_list *out, const ideal *j, const fibre *f)
{
    local_variable_renaming n = renaming_of(j, f);
    local_system system = {0};
    local_decomposition found = {0};

    for (size_t i = 0; i < f->basis.length; i++)
        poly_list_push(&system.equations,
                       poly_renamed(f->basis.items[i], &n.from, &n.to, n.ranking));
    rosenfeld_groebner(&found, &system, n.ranking, &(decompose_options){.any_ranking = true});
    split_into_primes(&found.cases);
    for (size_t i = 0; i < found.cases.length; i++)
        ideal_list_push(out, contracted(j, f, chain_elements(found.cases.items[i]), &n));
}

/* The choice */

/* For a basis that holds only the dependent variables. */
static void primes_over_rationals(ideal_list *out, const ideal *j)
{
    local_ideals primes = {0};

    if (ideal_dimension(j) == 0) {
        points_primes(out, j);
        return;
    }

    local_ideal points = ideal_new(ideal_basis(j), NULL, ideal_ranking(j));

    points_primes(&primes, points);
    for (size_t i = 0; i < primes.length; i++)
        ideal_list_push(out, ideal_beside(j, ideal_basis(primes.items[i])));
}

void unmixed_primes(ideal_list *out, const ideal *j, const fibre *f)
{
    local_variables symbols = {0};
    bool prime = fibre_is_point(f);

    poly_list_variables(&symbols, &f->basis, ideal_ranking(j));
    if (!prime && symbols.length == f->dependent.length) {
        primes_over_rationals(out, j);
        return;
    }
    for (long attempt = 1; !prime && attempt <= SPECIALIZATIONS; attempt++)
        prime = is_prime_at_point(f, ideal_ranking(j), attempt);
    if (prime)
        ideal_list_push(out, ideal_ref(j));
    else
        primes_by_towers(out, j, f);
}
