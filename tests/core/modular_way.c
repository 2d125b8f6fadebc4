/* Groebner bases through primes, against Buchberger's algorithm and against planted bad luck. */
#include "check.h"
#include "samples.h"

#include <string.h>

#include "algebra/groebner/fglm.h"
#include "algebra/groebner/modular_way.h"
#include "algebra/modular/primes.h"
#include "algebra/poly/modular.h"
#include "base/chance.h"
#include "base/report.h"
#include "base/text.h"
#include "base/threads.h"

static struct {
    int unlucky, by_forms, by_pairs, by_trace;
} seen;

static void count_line(const char *line)
{
    seen.unlucky += strstr(line, "unlucky") != NULL;
    seen.by_forms += strstr(line, "by normal forms") != NULL;
    seen.by_pairs += strstr(line, "by its pairs") != NULL;
    seen.by_trace += strstr(line, "by its trace") != NULL;
}

/* In short turns, so that it pauses wherever it can. */
static void by_primes(poly_list *out, const basis *model, basis *source, uint64_t seed)
{
    modular_way *w = modular_way_new(model, source, seed);
    way_status status;

    trace_set_handler(count_line);
    while ((status = modular_way_run(w, budget_of(300))) == WAY_PAUSED)
        continue;
    trace_set_handler(NULL);
    CHECK(status == WAY_WON);
    if (status == WAY_WON)
        basis_take_elements(out, modular_way_result(w));
    modular_way_free(w);
}

/* False if the ideal is too hard to compare. Under lex it tries the change of order too. */
static bool check_against_buchberger(const poly_list *generators, const basis_options *options,
                                     uint64_t seed)
{
    local_basis exact = basis_started(generators, options);
    local_basis graded =
        basis_started(generators, &(basis_options){options->ranking, ORDER_DEGREVLEX});
    local_polys expected = {0}, direct = {0}, converted = {0};

    if (!basis_complete(exact, budget_of(100000)))
        return false;
    basis_elements(&expected, exact);
    by_primes(&direct, exact, NULL, seed);
    CHECK(poly_list_equal(&direct, &expected));
    if (options->order != ORDER_LEX || options->eliminated || !basis_complete(graded, NO_BUDGET) ||
        !conversion_applies(graded))
        return true;
    basis_interreduce(graded);
    by_primes(&converted, exact, graded, seed);
    CHECK(poly_list_equal(&converted, &expected));
    return true;
}

TEST(modular_way_agrees_with_buchberger)
{
    random_source source = {1};
    int compared = 0;

    memset(&seen, 0, sizeof seen);
    for (int round = 0; round < 360; round++) {
        const ranking *r = sample_ranking("t", round % 2 ? "uvw" : "uv");
        const variable *first = variable_of(r->blocks[0].unknowns[0]);
        variable_list eliminated = {&first, 1, 1};
        basis_options options = {r, round / 2 % 4, round % 5 ? NULL : &eliminated};
        local_polys generators = {0};

        for (long i = random_between(&source, 2, 3); i > 0; i--)
            poly_list_push(&generators, random_poly(&source, r, 4, 3, round % 7 == 0));
        lanes_allowed = round % 3;
        threads_set_limit(round % 11 ? 1 : 3);
        compared += check_against_buchberger(&generators, &options, round);
    }
    lanes_allowed = LANES_AVX512;
    threads_set_limit(1);
    CHECK(compared > 300 && !seen.unlucky);
    CHECK(seen.by_forms > 10 && seen.by_pairs > 10 && seen.by_trace > 10);
}

/* The product, as text, of the prime at which the way with this seed learns, if `learning`, and of
 * so many of those from which it then lifts. */
static char *planted_number(uint64_t seed, bool learning, int count)
{
    uint32_t first = prime_stream_next(&(prime_stream){seed});
    prime_stream later = {seed + first};
    text product = {0};

    text_format(&product, "%u", learning ? first : 1);
    for (int i = 0; i < count; i++)
        text_format(&product, "*%u", prime_stream_next(&later));
    return text_take(&product);
}

/* Returns how often the way started again. N in the text stands for the number. */
static int check_planted(const char *source, const char *number, monomial_order order,
                         uint64_t seed)
{
    const ranking *r = sample_ranking("t", "uvw");

    local_polys generators = {0};
    local_text filled = {0};

    for (const char *at = source; *at; at++)
        text_add(&filled, *at == 'N' ? number : (char[]){*at, '\0'});
    sample_polys(&generators, filled.bytes, r);
    seen.unlucky = 0;
    CHECK(check_against_buchberger(&generators, &(basis_options){r, order}, seed));
    return seen.unlucky;
}

static const char *const traps[] = {
    "N*u - 1, v^2 - u",                  /* a leading coefficient vanishes */
    "u^2 - v, u^2 - v + N*w",            /* a row reduces to 0 */
    "u*v - 1, u*v + N*u*w - 2",          /* the ideal becomes the whole ring */
    "u^2 - 3 - N, v^2 - u, w - 1",       /* a coefficient looks short */
    "u^2 + v + N*w, v^2 - w, w^2 - u",   /* a term vanishes */
    "u^2*v - 1, u*v^2 + N*u^2 - v, w",   /* a degree falls */
    "u^2 - a - N, u*v - b*w, w^2 - a*v", /* with symbols */
    "a*u*v - 1, a*u*v + N*u*w - b",
};

/* With all those primes in the number the wrong candidate is lifted, and only the proof stands
 * between it and the answer. */
TEST(modular_way_survives_unlucky_primes)
{
    for (size_t i = 0; i < sizeof traps / sizeof *traps; i++) {
        LOCAL char *all = planted_number(i, true, 24);
        LOCAL char *first = planted_number(i, true, 0);
        LOCAL char *later = planted_number(i, false, 1);

        CHECK(check_planted(traps[i], all, ORDER_DEGREVLEX, i) > 0);
        check_planted(traps[i], first, ORDER_DEGREVLEX, i);
        check_planted(traps[i], later, ORDER_DEGREVLEX, i);
        CHECK(check_planted(traps[i], all, ORDER_LEX, i) > 0);
    }
}

TEST(modular_way_without_proof_says_so_and_notices_an_unlucky_prime)
{
    LOCAL char *first = planted_number(0, true, 0);
    chance_state before = chance_exchange((chance_state){.allowed = true});

    CHECK(check_planted(traps[0], first, ORDER_DEGREVLEX, 0) > 0);
    CHECK(check_planted(traps[1], first, ORDER_DEGREVLEX, 0) > 0);
    CHECK(check_planted(traps[2], first, ORDER_DEGREVLEX, 0) > 0);
    CHECK(check_planted(traps[4], first, ORDER_DEGREVLEX, 0) > 0);
    CHECK(chance_exchange(before).used);
}

static bool vanishes_at(const poly *f, const ranking *r, const ulong *point, nmod_t mod)
{
    ulong values[3];

    for (size_t i = 0; i < poly_variable_count(f); i++)
        for (size_t j = 0; j < 3; j++)
            if (poly_variable(f, i)->symbol == r->blocks[0].unknowns[j])
                values[i] = point[j];
    return !poly_evaluate(f, values, mod);
}

static size_t count_zeros(const poly_list *list, const ranking *r, ulong p)
{
    size_t count = 0;
    nmod_t mod;

    nmod_init(&mod, p);
    for (ulong n = 0; n < p * p * p; n++) {
        bool is_zero = true;

        for (size_t i = 0; i < list->length; i++)
            is_zero = is_zero &&
                      vanishes_at(list->items[i], r, (ulong[]){n % p, n / p % p, n / p / p}, mod);
        count += is_zero;
    }
    return count;
}

/* With x^p - x for each variable, the standard monomials are as many as the zeros. */
TEST(groebner_modulo_a_small_prime_counts_its_points)
{
    static const char *const fields[] = {"u^2 - u, v^2 - v, w^2 - w", "u^3 - u, v^3 - v, w^3 - w",
                                         "u^5 - u, v^5 - v, w^5 - w"};
    const ranking *r = sample_ranking("t", "uvw");
    random_source source = {2};

    for (int round = 0; round < 120; round++) {
        basis_options options = {r, round % 4, .modulus = (uint32_t[]){2, 3, 5}[round % 3]};
        local_basis leads = basis_new(&(basis_options){r, options.order});
        local_polys generators = {0}, reduced = {0}, standard = {0};

        sample_polys(&generators, fields[round % 3], r);
        while (generators.length < 4 + (size_t)round % 2) {
            local_poly f = random_poly(&source, r, 5, 3, 0);
            bool is_plain = true;

            for (size_t i = 0; i < poly_variable_count(f); i++)
                is_plain = is_plain && !variable_in_field(poly_variable(f, i));
            if (is_plain)
                poly_list_append(&generators, f);
        }
        CHECK(groebner_basis_with(&reduced, &generators, &options));
        for (size_t i = 0; i < reduced.length; i++) {
            local_poly lead = leading_monomial(reduced.items[i], options.order);

            basis_add(leads, lead);
        }
        basis_complete(leads, NO_BUDGET);
        CHECK(basis_standard_monomials(&standard, leads, 125));
        CHECK(standard.length == count_zeros(&generators, r, options.modulus));
        CHECK(standard.length == count_zeros(&reduced, r, options.modulus));
    }
}
