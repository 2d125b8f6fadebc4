/* A point that is singular for a chain may be regular for another chain of the same ideal. That is
 * tried before the general method, since it also decides solutions on which a separant vanishes. */
#include "algebra/series/solve/series.h"

#include "algebra/chain/prime_components.h"
#include "algebra/prime/pardi.h"
#include "algebra/series/regular.h"
#include "algebra/series/singular.h"
#include "base/report.h"

/* Caps on the time for other rankings, not tuned. */
enum {
    MAX_RANKINGS = 12
};
#define RANKING_WORK (WORK_PER_SECOND / 10)

struct series {
    const ranking *ranking;
    regular_series *regular; /* one of the two is NULL */
    singular_series *singular;
};

void series_free_at(series **slot)
{
    if (!*slot)
        return;
    regular_series_free((*slot)->regular);
    singular_series_free((*slot)->singular);
    free(*slot);
}

/* r with its unknowns i and k exchanged; NULL if that is no ranking. */
static const ranking *exchanged(const ranking *r, size_t i, size_t k)
{
    LOCAL ranking_block *blocks = duplicate(r->blocks, r->block_count, sizeof *blocks);
    local_symbols unknowns = {0};

    ranking_unknowns(&unknowns, r);

    const symbol *moved = unknowns.items[i];

    unknowns.items[i] = unknowns.items[k];
    unknowns.items[k] = moved;
    for (size_t b = 0, at = 0; b < r->block_count; at += blocks[b++].count)
        blocks[b].unknowns = unknowns.items + at;
    return ranking_get(r->derivations, r->derivation_count, blocks, r->block_count, NULL);
}

/* Whether the point is not singular for the prime chain under r. If so, that chain replaces *c. If
 * it also has a series, that is put in s, and the report is its. */
static bool is_regular_under(series *s, series_report *report, chain **c, const ranking *r,
                             initial_values *start)
{
    if (!r || chain_keeps_leaders(*c, r))
        return false;

    local_chain other = chain_pardi_within(*c, r, NULL, budget_of(RANKING_WORK), NULL);
    local_series_report own = {.status = SERIES_SINGULAR};

    s->regular = other ? regular_series_new(&own, other, start) : NULL;
    if (own.status == SERIES_SINGULAR)
        return false;
    chain_release(*c);
    *c = chain_ref(other);
    if (s->regular) {
        series_report old = *report;

        *report = own;
        own = old;
    }
    return true;
}

/* Tries the rankings that raise an unknown of the singular equation, nearest first. */
static void try_rankings(series *s, series_report *report, chain **c, initial_values *start)
{
    local_symbols unknowns = {0};
    int tries = 0;

    ranking_unknowns(&unknowns, s->ranking);
    for (size_t gap = 1; gap < unknowns.length; gap++)
        for (size_t i = gap; i < unknowns.length && tries < MAX_RANKINGS; i++) {
            if (!poly_has_symbol(report->witness, &(symbol_list){&unknowns.items[i], 1, 0}))
                continue;
            if (!tries++ && !chain_known_prime(*c) && !chain_is_prime(*c))
                return;
            if (is_regular_under(s, report, c, exchanged(s->ranking, i - gap, i), start))
                return;
        }
}

/* No ranking helps where the independent variables alone make the point singular. */
static bool depends_on_values(const series_report *report)
{
    local_poly part =
        report->separant ? poly_separant(report->witness) : poly_initial(report->witness);

    return poly_has_open_value(part);
}

/* Whether f is the equation itself at the given values, so that it rests on no assumption. */
static bool is_direct(const poly *f, const poly *equation, initial_values *start)
{
    local_variables plain = {0};

    poly_plain_variables(&plain, equation);
    for (size_t i = 0; i < plain.length; i++) {
        const variable *v = plain.items[i];

        if (variable_is_open(v) && !initial_value(start, v).numerator &&
            (poly_degree(equation, v) != 1 || poly_degree(f, v) != 1))
            return false;
    }
    return true;
}

/* Whether f holds an open value that is inside a function of c, or in an assumption behind f. */
static bool is_entangled(const poly *f, const series_report *report, const chain *c,
                         initial_values *start)
{
    local_variables bound = {0};

    if (!is_direct(f, report->witness, start))
        poly_list_variables(&bound, &report->assumptions, start->ranking);
    initial_values_open_arguments(&bound, start, c);
    for (size_t i = 0; i < bound.length; i++)
        if (variable_is_open(bound.items[i]) && poly_degree(f, bound.items[i]))
            return true;
    return false;
}

/* As regular_series_new. Where the given value of a leader fixes one open value linearly, that is
 * given too. */
static regular_series *solve_regular(series_report *report, const chain *c, initial_values *start)
{
    for (;;) {
        regular_series *s = regular_series_new(report, c, start);
        const poly *rest = report->found.numerator;

        if (report->status != SERIES_EQUATION || is_entangled(rest, report, c, start) ||
            !initial_values_impose(start, rest))
            return s;
        series_report_clear(report);
    }
}

series *series_solve(series_report *report, const chain *c, initial_values *start)
{
    progress.activity = ACTIVITY_SERIES;

    series s = {chain_ranking(c), solve_regular(report, c, start)};
    local_chain best = chain_ref(c);

    /* The cone of a profile need not be free under another ranking. */
    if (report->status == SERIES_SINGULAR && !start->profiles.length && !chain_holds_function(c) &&
        depends_on_values(report))
        try_rankings(&s, report, &best, start);
    progress.activity = ACTIVITY_SERIES;
    if (report->status == SERIES_SINGULAR)
        return series_solve_singular(report, best, start);
    return s.regular ? duplicate(&s, 1, sizeof s) : NULL;
}

series *series_solve_singular(series_report *report, const chain *c, initial_values *start)
{
    series s = {chain_ranking(c), NULL, singular_series_new(report, c, start)};

    return s.singular ? duplicate(&s, 1, sizeof s) : NULL;
}

fraction series_value(series *s, const variable *v)
{
    return s->regular ? regular_series_value(s->regular, v) : singular_series_value(s->singular, v);
}

fraction series_coefficient(series *s, const variable *v)
{
    fraction a = fraction_rerank(series_value(s, v), s->ranking);
    fmpz_t factorial;

    fmpz_init(factorial);
    for (size_t i = 0; i < v->step_count; i++) {
        fmpz_fac_ui(factorial, v->steps[i].power);

        local_fraction divisor = {poly_from_fmpz(factorial), poly_integer(1)};

        fraction_set(&a, fraction_div(a, divisor));
    }
    fmpz_clear(factorial);
    return a;
}

/* The sum of parts[k]*distance^(k - low)*low!/k! for k from low up to high, which is not included.
 * Halves are joined, since Horner's rule would copy all the large coefficients at each step. */
static fraction taylor_sum(const fraction *parts, long low, long high, fraction distance)
{
    long middle = (low + high) / 2;
    fmpz_t product;

    if (middle == low)
        return fraction_copy(parts[low]);

    local_fraction lower = taylor_sum(parts, low, middle, distance);
    local_fraction upper = taylor_sum(parts, middle, high, distance);

    if (fraction_is_zero(upper))
        return fraction_copy(lower);
    fmpz_init(product);
    fmpz_rfac_uiui(product, low + 1, middle - low);

    local_fraction divisor = {poly_from_fmpz(product), poly_integer(1)};
    local_fraction power = fraction_pow(distance, middle - low);

    fmpz_clear(product);
    fraction_set(&upper, fraction_mul(upper, power));
    fraction_set(&upper, fraction_div(upper, divisor));
    return fraction_add(lower, upper);
}

/* The terms that come from v and its derivatives by the derivations from `index` on. Values are
 * sought by increasing order, which keeps the recursion shallow. */
static fraction expand_from(series *s, const variable *v, size_t index, long degree)
{
    const ranking *r = s->ranking;

    if (index == r->derivation_count)
        return fraction_rerank(series_value(s, v), r);

    const variable *by = variable_of(r->derivations[index]);
    long last = symbol_depends_on(v->symbol, by->symbol) ? degree : 0;
    LOCAL fraction *parts = allocate(last + 1, sizeof *parts);
    local_fraction distance = fraction_from_variable(by, r);

    fraction_set(&distance, fraction_sub(distance, series_value(s, by)));
    for (long k = 0; k <= last; k++)
        parts[k] = expand_from(s, k ? variable_diff(v, by->symbol, k) : v, index + 1, degree - k);

    fraction sum = taylor_sum(parts, 0, last + 1, distance);

    for (long k = 0; k <= last; k++)
        fraction_clear(&parts[k]);
    return sum;
}

fraction series_expand(series *s, const symbol *unknown, long degree)
{
    return expand_from(s, variable_of(unknown), 0, degree);
}
