#include "algebra/series/singular.h"

#include "algebra/series/cases.h"
#include "base/budget.h"

/* Caps on the time for a search that does not end; none is tuned. The orders come on top of what
 * the degrees in the independent variable and the given values call for. */
enum {
    SPARE_ORDERS = 24,  /* for a case to end */
    PENDING_ORDERS = 2, /* for a pending condition to be resolved */
    MAX_CASES = 32,
    MORE_NORMAL_FORMS = 4, /* for each leader, in a second search */
};
#define SEARCH_WORK WORK_PER_SECOND

struct singular_series {
    ode *system;
    series_case_list cases;
    poly_list obstacles, divisors; /* of the cases that are empty */
    long given_order;              /* the highest of a given value */
    work_budget budget;
};

void singular_series_free(singular_series *s)
{
    if (!s)
        return;
    series_case_list_clear(&s->cases);
    poly_list_clear(&s->obstacles);
    poly_list_clear(&s->divisors);
    ode_free(s->system);
    free(s);
}

/* How far a case is followed. */
typedef struct {
    long resonance; /* the order that a known resonance calls for */
    long limit;     /* the order at which to give up */
} horizon;

static bool end_case(singular_series *s, case_kind kind, jet *j, hurwitz_bound *bound)
{
    PUSH(&s->cases, (series_case){kind, j, *bound});
    *bound = (hurwitz_bound){0};
    return true;
}

/* Lists the settled jet as a case, unless it is to be prolonged. */
static bool ends(singular_series *s, jet *j, horizon *until)
{
    SCOPED(hurwitz_bound_clear) hurwitz_bound bound = {0};

    if (j->pending.length)
        return j->order >= FLINT_MAX(j->pending_since, s->given_order + 1) + PENDING_ORDERS &&
               end_case(s, CASE_PENDING, j, &bound);
    if (j->order < until->resonance) {
        s->budget = budget_of(SEARCH_WORK);
        return false;
    }
    if (!hurwitz_bound_find(&bound, j))
        return j->order > until->limit && end_case(s, CASE_UNDECIDED, j, &bound);
    if (bound.resonance > SERIES_MAX_RESONANCE)
        return end_case(s, CASE_TOO_FAR, j, &bound);
    until->resonance = bound.resonance + bound.shift + 2;
    until->limit = FLINT_MAX(until->limit, until->resonance + SPARE_ORDERS);
    return j->order >= until->resonance && end_case(s, CASE_SOLVED, j, &bound);
}

/* Whether there are cases from `first` on, and all leave the open values of f free. */
static bool stays_free(const singular_series *s, size_t first, const poly *f)
{
    for (size_t i = first; i < s->cases.length; i++)
        for (size_t k = 0; k < poly_variable_count(f); k++)
            if (variable_is_open(poly_variable(f, k)) &&
                !jet_leaves_free(s->cases.items[i].jet, poly_variable(f, k)))
                return false;
    return first < s->cases.length;
}

static bool must_stop(const singular_series *s)
{
    const calculus *functions = s->system->start->calculus;

    return budget_is_spent(s->budget) || s->cases.length >= MAX_CASES ||
           (functions && functions->singular);
}

/* Appends the cases of the jet, which it takes over. */
static void explore(singular_series *s, jet *j, horizon until)
{
    while (!must_stop(s)) {
        local_jet_fork fork = {0};
        jet_state state = jet_settle(j, &fork, &s->obstacles);
        size_t first = s->cases.length;

        if (state == JET_FORKS)
            explore(s, jet_without_zero(j, &fork), until);
        if (state == JET_EMPTY || (state == JET_FORKS && stays_free(s, first, fork.factor))) {
            for (size_t i = 0; i < j->divisors.length && state == JET_EMPTY; i++)
                poly_list_include(&s->divisors, j->divisors.items[i]);
            jet_free(j);
            return;
        }
        if (state == JET_FORKS)
            jet_take_zero(j, &fork);
        else if (ends(s, j, &until))
            return;
        else
            jet_prolong(j);
    }
    end_case(s, j->pending.length ? CASE_PENDING : CASE_UNDECIDED, j, &(hurwitz_bound){0});
}

/* The equations and the given values have all come into play at the order `reach`. The rows can
 * vanish to a multiple of it that grows with their degree. */
static long first_limit(const singular_series *s)
{
    const ode *system = s->system;
    long reach = FLINT_MAX(system->order, s->given_order), degree = 1;

    for (size_t i = 0; i < system->rows.length; i++) {
        const poly *f = system->polys.items[i];

        reach = FLINT_MAX(reach, poly_degree(f, variable_of(system->derivation)));
        degree = FLINT_MAX(degree, poly_total_degree(f));
    }
    return 2 * FLINT_MIN(degree + 1, SPARE_ORDERS) * reach + SPARE_ORDERS;
}

static singular_series *search(const chain *c, initial_values *start, long normal_forms)
{
    ode *system = ode_new(c, start, normal_forms);

    if (!system)
        return NULL;

    singular_series *s = allocate(1, sizeof *s);

    *s = (singular_series){system, .given_order = initial_values_order(start),
                           .budget = budget_of(SEARCH_WORK)};
    explore(s, jet_new(system), (horizon){0, first_limit(s)});
    return s;
}

/* Whether a case is undecided that more normal forms might exclude. */
static bool deserves_second_search(const singular_series *s)
{
    for (size_t i = 0; i < s->cases.length; i++)
        if (s->cases.items[i].kind == CASE_UNDECIDED)
            return s->system->members > s->system->rows.length;
    return false;
}

singular_series *singular_series_new(series_report *report, const chain *c, initial_values *start)
{
    singular_series *s = search(c, start, 1);

    report->status = SERIES_SINGULAR;
    poly_list_clear(&report->constraints);
    poly_list_clear(&report->assumptions);
    if (!s)
        return NULL;
    if (deserves_second_search(s)) {
        singular_series_free(s);
        s = search(c, start, MORE_NORMAL_FORMS);
    }
    poly_list_move(&report->obstacles, &s->obstacles);
    poly_list_move(&report->divisors, &s->divisors);
    series_cases_report(report, &s->cases);
    if (report->status == SERIES_FOUND)
        return s;
    singular_series_free(s);
    return NULL;
}

fraction singular_series_value(singular_series *s, const variable *v)
{
    const series_case *only = s->cases.items;

    while (only->jet->order <= v->order + 1 + only->bound.shift)
        jet_extend(only->jet);
    return jet_value(only->jet, v);
}
