/* A branch is an ideal and a list of polynomials. It answers for the minimal primes of the input
 * that contain the ideal and none of the list; those are minimal primes of the branch too. It is
 * split by the factors of its basis as long as that has any. Then its generic fibre gives some
 * primes, and the others contain a denominator (as in the method of Gianni, Trager and Zacharias).
 */
#include "algebra/primary/primary.h"

#include "algebra/ideal/elimination.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "algebra/primary/components.h"
#include "algebra/primary/unmixed.h"
#include "base/report.h"

typedef struct {
    size_t most_codimension; /* Krull: the number of generators */
    ideal_list primes;
    poly_list nonzero; /* of the branch at hand */
} prime_search;

static void explore(prime_search *s, const ideal *j);

static void forget_nonzero(prime_search *s, size_t kept)
{
    while (s->nonzero.length > kept)
        poly_list_remove(&s->nonzero, s->nonzero.length - 1);
}

static bool is_fruitless(const prime_search *s, const ideal *j)
{
    if (ideal_is_unit(j))
        return true;
    for (size_t i = 0; i < s->nonzero.length; i++)
        if (ideal_contains(j, s->nonzero.items[i]))
            return true;
    if (ideal_dependent_variables(j)->length > s->most_codimension)
        return true;
    for (size_t i = 0; i < s->primes.length; i++)
        if (ideal_dimension(s->primes.items[i]) >= ideal_dimension(j) &&
            ideal_includes(j, s->primes.items[i]))
            return true;
    return false;
}

/* Factors */

/* Appends the factors of f that may be zero, short ones first, and says whether f is reducible. */
static bool open_factors(poly_list *out, const prime_search *s, const poly *f)
{
    local_polys factors = {0};

    poly_include_factors(&factors, f);
    poly_list_sort(&factors, poly_compare_length);
    for (size_t i = 0; i < factors.length; i++)
        if (!poly_list_contains(&s->nonzero, factors.items[i]))
            poly_list_append(out, factors.items[i]);
    return poly_total_degree(factors.items[0]) < poly_total_degree(f);
}

/* Unless it looks thoroughly, it factors only what a variable divides. */
static bool splits(poly_list *out, const prime_search *s, const poly *f, bool thoroughly)
{
    local_poly content = poly_term_content(f);

    return !poly_is_linear(f) && (thoroughly || !poly_in_field(content)) && open_factors(out, s, f);
}

/* Each factor is zero in one branch, where the earlier ones are not. The last branch tends to have
 * the largest primes, which then end other branches early. */
static void branch_on(prime_search *s, const ideal *j, const poly_list *factors)
{
    size_t before = s->nonzero.length;

    poly_list_extend(&s->nonzero, factors);
    for (size_t i = factors->length; i-- > 0;) {
        local_ideal part = ideal_with_one(j, factors->items[i]);

        forget_nonzero(s, before + i);
        explore(s, part);
    }
}

static bool split_by_factors(prime_search *s, const ideal *j, bool thoroughly)
{
    const poly_list *elements = ideal_basis(j);
    local_polys forced = {0};
    local_polys best = {0};

    for (size_t i = 0; i < elements->length; i++) {
        local_polys factors = {0};

        if (!splits(&factors, s, elements->items[i], thoroughly))
            continue;
        if (!factors.length)
            return true;
        if (factors.length == 1)
            poly_list_include(&forced, factors.items[0]);
        else if (!best.length)
            poly_list_move(&best, &factors);
    }
    if (forced.length) {
        local_ideal larger = ideal_with(j, &forced);

        explore(s, larger);
    } else {
        branch_on(s, j, &best);
    }
    return forced.length || best.length;
}

/* The fibre */

static void add_primes(prime_search *s, const ideal *j, const fibre *f)
{
    local_ideals found = {0};

    unmixed_primes(&found, j, f);
    for (size_t i = 0; i < found.length; i++)
        if (!is_fruitless(s, found.items[i]))
            ideal_list_push(&s->primes, ideal_ref(found.items[i]));
}

/* A minimal prime of j that holds h misses an element of `away`, the saturation by h. Saturating by
 * that element brings in no other primes, where adding h to j would bring in many. */
static void explore_rest(prime_search *s, const ideal *j, const ideal *away, const poly *h)
{
    const poly_list *elements = ideal_basis(away);
    local_ideal reached = ideal_ref(j);

    for (size_t i = 0; i < elements->length; i++) {
        if (ideal_contains(reached, elements->items[i]))
            continue;

        local_ideal rest = ideal_saturation(j, elements->items[i]);

        ideal_set(&rest, ideal_with_one(rest, h));
        explore(s, rest);
        ideal_set(&reached, ideal_with_one(reached, elements->items[i]));
    }
}

/* Saturates by the denominators from this one on, and then explores where they are zero. */
static void split_by_fibre(prime_search *s, const ideal *j, const fibre *f, size_t next)
{
    if (next == f->denominators.length) {
        add_primes(s, j, f);
        return;
    }

    const poly *h = f->denominators.items[next];
    local_ideal away = ideal_saturation(j, h);
    bool is_new = poly_list_include(&s->nonzero, h);

    split_by_fibre(s, away, f, next + 1);
    forget_nonzero(s, s->nonzero.length - is_new);
    if (!is_new || away == j)
        return;
    if (poly_length(h) > 1) {
        explore_rest(s, j, away, h);
        return;
    }

    local_ideal on = ideal_with_one(j, h);

    explore(s, on);
}

static void explore(prime_search *s, const ideal *j)
{
    if (is_fruitless(s, j) || split_by_factors(s, j, false) || split_by_factors(s, j, true))
        return;

    local_fibre f = fibre_of(j, ideal_dependent_variables(j));

    trace("a fibre of dimension %ld with %zu denominators, after %zu primes", ideal_dimension(j),
          f.denominators.length, s->primes.length);
    split_by_fibre(s, j, &f, 0);
}

/* Monomials among the generators */

static void set_to_zero(poly_list *out, const poly_list *generators, const poly *variable_alone)
{
    for (size_t i = 0; i < generators->length; i++) {
        local_poly rest = poly_coefficient(generators->items[i], poly_leader(variable_alone), 0);

        if (!poly_is_zero(rest))
            poly_list_append(out, rest);
    }
}

/* These split the ideal before any basis is computed, and what is left is often far easier. */
static void split_by_monomials(prime_search *s, const ideal *ring, const poly_list *generators,
                               poly_list *zero)
{
    local_polys factors = {0};
    size_t i = 0, before = s->nonzero.length;

    while (i < generators->length &&
           (poly_length(generators->items[i]) > 1 || poly_in_field(generators->items[i])))
        i++;
    if (i == generators->length) {
        local_polys all = {0};

        poly_list_extend(&all, zero);
        poly_list_extend(&all, generators);

        local_ideal branch = zero->length ? ideal_beside(ring, &all) : ideal_ref(ring);

        explore(s, branch);
        return;
    }
    open_factors(&factors, s, generators->items[i]);
    poly_list_extend(&s->nonzero, &factors);
    for (size_t k = factors.length; k-- > 0;) {
        local_polys rest = {0};

        forget_nonzero(s, before + k);
        set_to_zero(&rest, generators, factors.items[k]);
        poly_list_append(zero, factors.items[k]);
        split_by_monomials(s, ring, &rest, zero);
        poly_list_remove(zero, zero->length - 1);
    }
}

/* The answer */

static bool is_minimal(const ideal *p, const ideal_list *primes)
{
    for (size_t i = 0; i < primes->length; i++)
        if (ideal_dimension(primes->items[i]) > ideal_dimension(p) &&
            ideal_includes(p, primes->items[i]))
            return false;
    return true;
}

void ideal_minimal_primes(ideal_list *out, const ideal *j)
{
    prime_search s = {ideal_generators(j)->length};
    local_polys zero = {0};
    local_ideals minimal = {0};

    split_by_monomials(&s, j, ideal_generators(j), &zero);
    for (size_t i = 0; i < s.primes.length; i++)
        if (is_minimal(s.primes.items[i], &s.primes))
            ideal_list_push(&minimal, ideal_canonical(s.primes.items[i]));
    sort_components(&minimal, NULL);
    for (size_t i = 0; i < minimal.length; i++)
        ideal_list_push(out, ideal_ref(minimal.items[i]));
    ideal_list_clear(&s.primes);
    poly_list_clear(&s.nonzero);
}
