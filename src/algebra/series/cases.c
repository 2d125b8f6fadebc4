#include "algebra/series/cases.h"

#include "algebra/poly/factor.h"

void series_case_list_clear(series_case_list *cases)
{
    for (size_t i = 0; i < cases->length; i++) {
        jet_free(cases->items[i].jet);
        hurwitz_bound_clear(&cases->items[i].bound);
    }
    free(cases->items);
    *cases = (series_case_list){0};
}

static const variable *derivative(const ode *system, const symbol *unknown, long order)
{
    return order ? variable_diff(variable_of(unknown), system->derivation, order)
                 : variable_of(unknown);
}

/* Appends the irreducible factors of the polynomial at that index; false if it is 0 there. */
static bool factors_at(poly_list *out, const poly *indicial, long index)
{
    local_fraction k = fraction_integer(index);
    local_fraction there = poly_with(indicial, series_index(), k);
    SCOPED(factorization_clear) factorization factors = {0};

    if (fraction_is_zero(there))
        return false;
    poly_factor(&factors, there.numerator);
    poly_list_extend(out, &factors.bases);
    return true;
}

static bool was_divided_by(const poly *indicial, long index, const poly_list *nonzero)
{
    local_polys factors = {0};
    bool all = factors_at(&factors, indicial, index);

    for (size_t i = 0; i < factors.length; i++)
        all = all && poly_list_contains(nonzero, factors.items[i]);
    return all;
}

/* The same for a polynomial with functions. Their relations can merge its values with other
 * divisors, so it counts as divided by wherever it is not 0 and a value had to be found. */
static bool may_be_divided_by(const poly *indicial, long index, const ode *system)
{
    local_polys factors = {0};
    bool has_function = false, sought = false;

    for (size_t i = 0; i < poly_variable_count(indicial); i++)
        has_function = has_function || variable_is_function(poly_variable(indicial, i));
    for (size_t i = 0; i < system->rows.length; i++) {
        const variable *v = derivative(system, system->rows.items[i].unknown, index);

        sought = sought || !initial_value(system->start, v).numerator;
    }
    return has_function && sought && factors_at(&factors, indicial, index);
}

/* States that the polynomial has no root from `from` on, and below that as far as its values are
 * among those taken to be non-zero. These are appended to `covered`. */
static void add_generic_root(series_report *report, poly_list *covered, const poly *indicial,
                             long from, const poly_list *nonzero, const ode *system)
{
    factors_at(covered, indicial, from);
    while (from && (was_divided_by(indicial, from - 1, nonzero) ||
                    may_be_divided_by(indicial, from - 1, system)))
        factors_at(covered, indicial, --from);
    for (generic_root *root = report->roots.items; root != ITEMS_END(&report->roots); root++)
        if (root->from == from) {
            poly_set(&root->indicial, poly_mul(root->indicial, indicial));
            return;
        }
    PUSH(&report->roots, (generic_root){poly_ref(indicial), from});
}

static void report_solution(series_report *report, const series_case *only)
{
    const ode *system = only->jet->system;
    long bound = FLINT_MAX(only->bound.least, only->bound.resonance + 1);
    local_polys nonzero = {0};
    local_polys covered = {0};

    poly_list_extend(&nonzero, &only->jet->nonzero);
    poly_list_extend(&nonzero, &only->jet->divisors);
    poly_list_extend(&nonzero, &only->bound.nonzero);
    for (size_t i = 0; i < only->bound.generic.length; i++)
        add_generic_root(report, &covered, only->bound.generic.items[i], bound, &nonzero, system);
    for (size_t i = 0; i < nonzero.length; i++)
        if (!poly_list_contains(&covered, nonzero.items[i]))
            poly_list_include(poly_has_open_value(nonzero.items[i]) ? &report->assumptions
                                                                    : &report->divisors,
                              nonzero.items[i]);
    for (long order = 0; order < bound; order++)
        for (size_t i = 0; i < system->rows.length; i++) {
            const variable *v = derivative(system, system->rows.items[i].unknown, order);

            if (jet_leaves_free(only->jet, v))
                PUSH(&report->free, v);
        }
}

/* A pending condition that holds v, or NULL. */
static const poly *condition_on(const jet *j, const variable *v)
{
    for (size_t i = 0; i < j->pending.length; i++)
        if (poly_degree(j->pending.items[i], v))
            return j->pending.items[i];
    return NULL;
}

static bool tells_apart(const series_case_list *cases, const variable *v)
{
    for (const series_case *c = cases->items; c != ITEMS_END(cases); c++) {
        const poly *condition = condition_on(c->jet, v);

        if ((condition && poly_leader(condition) == v) ||
            !fraction_equal(jet_value(c->jet, v), jet_value(cases->items[0].jet, v)))
            return true;
    }
    return false;
}

/* The first derivative whose value differs between the cases, or leads a pending condition. */
static const variable *missing_value(const series_case_list *cases)
{
    const ode *system = cases->items[0].jet->system;
    long last = 0;

    for (size_t i = 0; i < cases->length; i++)
        last = FLINT_MAX(last, cases->items[i].jet->order + system->order);
    for (long order = 0; order <= last; order++)
        for (size_t i = system->unknowns.length; i-- > 0;) {
            const variable *v = derivative(system, system->unknowns.items[i], order);

            if (v && tells_apart(cases, v))
                return v;
        }
    return NULL;
}

static bool is_same(const alternative *a, fraction value, const poly *condition)
{
    if (a->condition || condition)
        return a->condition && condition && poly_equal(a->condition, condition);
    if (a->value.numerator && value.numerator)
        return fraction_equal(a->value, value);
    return !a->value.numerator && !value.numerator;
}

static void add_alternative(series_report *report, const series_case *c)
{
    const poly *condition = condition_on(c->jet, report->missing);
    fraction value = jet_value(c->jet, report->missing);
    alternative *a = report->alternatives.items;

    if (fraction_holds(value, report->missing))
        value = (fraction){0};
    while (a != ITEMS_END(&report->alternatives) && !is_same(a, value, condition))
        a++;
    if (a != ITEMS_END(&report->alternatives))
        a->solved = a->solved || c->kind == CASE_SOLVED;
    else
        PUSH(&report->alternatives,
             (alternative){value.numerator ? fraction_copy(value) : value,
                           condition ? poly_ref(condition) : NULL, c->kind == CASE_SOLVED});
}

void series_cases_report(series_report *report, const series_case_list *cases)
{
    if (!cases->length) {
        report->status = SERIES_NONE;
    } else if (cases->length == 1 && cases->items[0].kind == CASE_SOLVED) {
        report->status = SERIES_FOUND;
        report_solution(report, cases->items);
    } else if (cases->length == 1 && cases->items[0].kind == CASE_TOO_FAR) {
        report->status = SERIES_TOO_FAR;
    } else {
        report->status = SERIES_OPEN;
        report->missing = missing_value(cases);
        for (size_t i = 0; report->missing && i < cases->length; i++)
            add_alternative(report, &cases->items[i]);
    }
}
