#include "algebra/function/series.h"

#include "algebra/function/inequations.h"
#include "algebra/function/numeric.h"
#include "algebra/function/simplify.h"
#include "algebra/poly/factor.h"
#include "base/report.h"

static const variable *stand_in(size_t i)
{
    return variable_of(symbol_internal("value", SYMBOL_PARAMETER, i));
}

static fraction open_again(const variable *v, const ranking *r, const void *context)
{
    const variable_list *open = context;

    for (size_t i = 0; i < open->length; i++)
        if (v == stand_in(i))
            return fraction_from_variable(open->items[i], r);
    return (fraction){0};
}

fraction function_series_export(fraction a, const series_calculus *all)
{
    if (!all->stood_for.length && !fraction_has_function(a))
        return fraction_copy(a);

    fraction b = function_substitute(a, open_again, &all->stood_for, all->ranking);

    REQUIRE(b.numerator);
    return b;
}

static void export_poly(poly **slot, const series_calculus *all)
{
    local_fraction a = fraction_from_poly(*slot);

    fraction_set(&a, function_series_export(a, all));
    poly_set(slot, poly_ref(a.numerator));
}

/* Whether an open value or an arbitrary function occurs in f, inside functions too. */
static bool depends_on_open_value(const poly *f)
{
    local_functions found = {0};
    local_variables plain = {0};

    function_gather(&found, f);
    poly_plain_variables(&plain, f);
    for (size_t i = 0; i < plain.length; i++)
        if (!variable_in_field(plain.items[i]))
            return true;
    return functions_have_arbitrary(&found);
}

/* Includes the irreducible factors of the polynomials that may vanish. */
static void include_doubtful(poly_list *out, const poly_list *list)
{
    for (size_t i = 0; i < list->length; i++) {
        SCOPED(factorization_clear) factorization factors = {0};

        poly_factor(&factors, list->items[i]);
        for (size_t k = 0; k < factors.bases.length; k++) {
            local_poly f = poly_without_exponentials(factors.bases.items[k]);

            if (!poly_is_number(f) || !(poly_is_integer(f) || function_proves_nonzero(f)))
                poly_list_include(out, f);
        }
    }
}

/* Open values inside functions */

/* The highest stand-in in f, inside functions too; or -1. */
static long last_stand_in(const poly *f, const series_calculus *all)
{
    local_variables plain = {0};
    long i = (long)all->stood_for.length - 1;

    poly_plain_variables(&plain, f);
    while (i >= 0 && !variable_list_contains(&plain, stand_in(i)))
        i--;
    return i;
}

/* Appends polynomials in the stand-ins, one of which vanishes at each solution. */
static void conditions_of(poly_list *out, const series_report *report, const series_calculus *all)
{
    local_polys factors = {0};

    include_doubtful(&factors, &report->obstacles);
    include_doubtful(&factors, &report->divisors);
    for (size_t i = 0; i < factors.length; i++)
        if (last_stand_in(factors.items[i], all) >= 0)
            poly_list_append(out, factors.items[i]);
}

/* The value of v at which f vanishes, if f is linear in v with a coefficient that holds no
 * stand-in; else {0}. */
static fraction linear_root(const poly *f, const variable *v, const series_calculus *all)
{
    local_poly slope = poly_coefficient(f, v, 1);
    local_poly rest = poly_coefficient(f, v, 0);
    local_variables plain = {0};

    poly_plain_variables(&plain, rest);
    if (poly_degree(f, v) != 1 || last_stand_in(slope, all) >= 0 ||
        variable_list_contains(&plain, v))
        return (fraction){0};
    return poly_linear_root(f, v);
}

/* Solves the condition for a stand-in, in the given values; false if it cannot. */
static bool impose(const poly *condition, series_calculus *all, initial_values *start)
{
    local_fraction root = {0};
    size_t i = all->stood_for.length;

    while (!root.numerator && i-- > 0)
        root = linear_root(condition, stand_in(i), all);
    for (size_t k = 0; root.numerator && k < start->given.length; k++) {
        fraction *slot = &start->given.items[k]->value;
        local_fraction a = all->base.substitute(&all->base, *slot, stand_in(i), root);

        if (!a.numerator)
            return false;
        fraction_set(slot, initial_values_reduce(start, a));
    }
    return root.numerator;
}

static void ask_for_value(series_report *report, const poly_list *conditions,
                          const series_calculus *all)
{
    report->status = SERIES_OPEN;
    report->missing = all->stood_for.items[last_stand_in(conditions->items[0], all)];
    for (size_t i = 0; i < conditions->length; i++)
        PUSH(&report->alternatives, (alternative){.condition = poly_ref(conditions->items[i])});
}

static series *solve_with_stand_ins(series_report *report, series_calculus *all, const chain *c,
                                    initial_values *start)
{
    for (size_t i = 0; i < all->stood_for.length; i++) {
        local_fraction a = fraction_from_variable(stand_in(i), all->ranking);

        initial_values_give(start, all->stood_for.items[i], a);
    }
    for (;;) {
        local_polys conditions = {0};

        series_calculus_restart(all);

        series *s = series_solve_singular(report, c, start);

        if (report->status == SERIES_NONE && !all->base.singular)
            conditions_of(&conditions, report, all);
        if (conditions.length == 1 && impose(conditions.items[0], all, start))
            continue;
        if (conditions.length)
            ask_for_value(report, &conditions, all);
        for (size_t i = 0; s && i < all->stood_for.length; i++)
            if (fraction_holds(initial_value(start, all->stood_for.items[i]), stand_in(i)))
                PUSH(&report->free, all->stood_for.items[i]);
        return s;
    }
}

/* The report */

/* By Lindemann's theorem. */
static bool is_transcendental(const function *w)
{
    return w->kind == FUNCTION_PI || ((w->kind == FUNCTION_EXP || w->kind == FUNCTION_LOG) &&
                                      fraction_get_fmpq(NULL, w->arguments[0]));
}

/* Whether the indicial polynomial has numbers as its coefficients, and is proved to have no natural
 * root. Algebraic numbers are reduced by their relations, so theirs would be a factor. */
static bool has_no_root(const poly *indicial)
{
    const variable *k = series_index();
    bool algebraic = true;

    for (size_t i = 0; i < poly_variable_count(indicial); i++) {
        const variable *v = poly_variable(indicial, i);
        const function *w = function_of(v->symbol);

        if (v != k && (!w || !function_is_coefficient(w) || w->inside.length))
            return false;
        algebraic =
            algebraic &&
            (v == k || (function_is_root(NULL, w) && !fraction_has_function(w->arguments[0])));
    }

    /* One transcendental number satisfies no relation at all. */
    const function *w = function_leading(indicial);

    return algebraic || (poly_variable_count(indicial) == 2 && is_transcendental(w));
}

static void export_list(poly_list *list, const series_calculus *all)
{
    local_polys factors = {0};

    include_doubtful(&factors, list);
    for (size_t i = 0; i < factors.length; i++)
        export_poly(&factors.items[i], all);
    poly_list_move(list, &factors);
}

/* Sorts what was taken to be non-zero into assumptions on open values, and doubts. */
static void export_nonzero(series_report *report, const series_calculus *all)
{
    local_polys nonzero = {0};

    poly_list_move(&nonzero, &report->assumptions);
    poly_list_extend(&nonzero, &report->divisors);
    poly_list_extend(&nonzero, &all->nonzero);
    poly_list_clear(&report->divisors);
    export_list(&nonzero, all);
    for (size_t i = 0; i < nonzero.length; i++) {
        const poly *f = nonzero.items[i];

        if (depends_on_open_value(f))
            poly_list_include(&report->assumptions, f);
        if (poly_has_function(f) && !function_proves_nonzero(f))
            poly_list_include(&report->divisors, f);
    }
}

static void export_conditions(series_report *report, const series_calculus *all)
{
    for (size_t i = 0; i < all->conditions.length; i++) {
        local_poly f = poly_ref(all->conditions.items[i]);

        export_poly(&f, all);
        if (!poly_is_zero(f))
            poly_list_include(&report->constraints, f);
    }
}

void function_series_report(series_report *report, const series_calculus *all)
{
    size_t kept = 0;

    export_conditions(report, all);
    export_list(&report->obstacles, all);
    export_nonzero(report, all);
    for (size_t i = 0; i < report->obstacles.length; i++)
        if (poly_has_function(report->obstacles.items[i]) &&
            !function_proves_nonzero(report->obstacles.items[i]))
            poly_list_include(&report->divisors, report->obstacles.items[i]);
    if ((report->status == SERIES_EQUATION) && poly_has_function(report->found.numerator) &&
        !function_proves_nonzero(report->found.numerator))
        poly_list_include(&report->divisors, report->found.numerator);
    for (generic_root *root = report->roots.items; root != ITEMS_END(&report->roots); root++)
        if (has_no_root(root->indicial))
            poly_release(root->indicial);
        else
            report->roots.items[kept++] = *root;
    report->roots.length = kept;
}

series *function_series_solve(series_report *report, series_calculus *all, const chain *projection,
                              initial_values *start)
{
    series_calculus_impose_roots(all, start);

    series *s = series_solve(report, projection, start);

    if (report->status == SERIES_SINGULAR && !all->base.singular && !all->refuted)
        initial_values_open_arguments(&all->stood_for, start, projection);
    if (all->stood_for.length)
        s = solve_with_stand_ins(report, all, projection, start);

    /* Each function must be analytic, also if no coefficient has needed it so far. */
    for (size_t i = 0; s && i < all->present.length; i++)
        series_value(s, variable_of(all->present.items[i]->working));

    /* The same goes for the check of a given value by its law. */
    for (size_t i = 0; s && i < all->given.length; i++) {
        const function *w = function_of(all->given.items[i]->variable->symbol);

        if (function_is_open_value(w))
            series_value(s, variable_of(w->working));
    }
    return s;
}
