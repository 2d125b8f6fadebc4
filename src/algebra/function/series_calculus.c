#include "algebra/function/series_calculus.h"

#include <string.h>

#include "algebra/function/extended_chain.h"
#include "algebra/function/formula.h"
#include "algebra/function/numeric.h"
#include "algebra/function/roots.h"
#include "algebra/function/simplify.h"
#include "algebra/function/table.h"
#include "base/report.h"

/* Values */

typedef struct {
    series_calculus *all;
    taylor_source source;
    void *context;
    const function *own; /* whose value is being checked, or NULL */
    fraction value;      /* of that one */
} point;

static fraction value_at(const function *w, const point *p);
static fraction reduce(calculus *self, fraction a);

static fraction variable_at(const variable *v, const ranking *r, const void *context)
{
    const point *p = context;
    const function *w = function_of(v->symbol);

    if (w)
        return w == p->own ? fraction_copy(p->value) : value_at(w, p);
    if (v->symbol->kind == SYMBOL_PARAMETER)
        return fraction_from_variable(v, r);
    return fraction_rerank(p->source(p->context, v), r);
}

/* {0} if a function in f has no power series at the point. */
static fraction poly_at(const poly *f, const point *p)
{
    local_fraction a = fraction_from_poly(f);

    fraction_set(&a, function_map_all(a, variable_at, p, p->all->ranking));
    return a.numerator ? reduce(&p->all->base, a) : (fraction){0};
}

static bool take_nonzero(series_calculus *all, fraction a)
{
    if (!a.numerator || fraction_is_zero(a))
        return false;
    poly_list_include(&all->nonzero, a.numerator);
    return true;
}

/* The same for a fraction; {0} also if its denominator vanishes. */
static fraction fraction_at(fraction a, const point *p)
{
    local_fraction above = poly_at(a.numerator, p);
    local_fraction below = poly_at(a.denominator, p);

    if (!above.numerator || !take_nonzero(p->all, below))
        return (fraction){0};
    fraction_set(&above, fraction_div(above, below));
    return reduce(&p->all->base, above);
}

static bool is_lambert(const function *w)
{
    return w->kind != FUNCTION_ARBITRARY && !strcmp(function_row_of(w->kind)->name, "LambertW");
}

/* The formula that vanishes where w exists but is not analytic, or NULL. */
static const char *branch_point(const function *w)
{
    const function_row *row = function_row_for(w);

    if (w->kind == FUNCTION_POWER || w->kind == FUNCTION_SIGN)
        return "a";
    if (row->singular)
        return row->singular;
    return row->nonzero && !strchr(row->nonzero, 'w') ? row->nonzero : NULL;
}

static bool is_analytic(const function *w, fraction value, const point *p)
{
    const char *formula = branch_point(w);
    local_fraction a = formula ? formula_for(formula, w, p->all->ranking) : fraction_integer(1);
    point inner = {p->all, p->source, p->context, w, value};

    if (a.numerator)
        fraction_set(&a, fraction_at(a, &inner));
    return take_nonzero(p->all, a);
}

static bool is_unit_root(const function *w)
{
    return function_is_root(NULL, w) && poly_is_one(w->arguments[1].numerator);
}

/* Whether the root may be on another branch: it is not also the slope of an inverse function. */
static bool has_branches(const series_calculus *all, const function *w)
{
    for (size_t i = 0; i < all->present.length; i++) {
        const function *other = all->present.items[i];
        const char *formula = other->kind > FUNCTION_SIGN ? branch_point(other) : NULL;
        local_fraction a = formula ? formula_for(formula, other, all->ranking) : (fraction){0};

        if (a.numerator && fraction_holds(a, variable_of(w->symbol)))
            return false;
    }
    return is_unit_root(w) && !function_is_coefficient(w);
}

/* What is zero if the value that is given for w is right. */
static fraction residue(series_calculus *all, const function *w, const fraction *arguments,
                        fraction principal, fraction given)
{
    const poly *index = has_branches(all, w) ? w->arguments[1].denominator : NULL;
    bool by_power = index && fmpz_cmp_si(poly_term_coefficient(index, 0), FUNCTION_MAX_ROOT) <= 0;
    local_fraction a =
        fraction_pow(given, by_power ? fmpz_get_si(poly_term_coefficient(index, 0)) : 1);

    fraction_set(&a, fraction_sub(a, by_power ? arguments[0] : principal));
    return reduce(&all->base, a);
}

static void check_given(series_calculus *all, const function *w, const fraction *arguments,
                        fraction principal, fraction given)
{
    local_fraction rest = residue(all, w, arguments, principal, given);

    if (fraction_is_zero(rest))
        return;
    if ((poly_is_number(rest.numerator) && function_proves_nonzero(rest.numerator)) ||
        (fraction_is_zero(given) && (w->kind == FUNCTION_EXP || w->kind == FUNCTION_POWER)))
        all->refuted = all->refuted ? all->refuted : w;
    else if (has_branches(all, w) && !poly_is_number(rest.numerator))
        poly_list_include(&all->conditions, rest.numerator);
    else if (!function_list_contains(&all->trusted, w))
        PUSH(&all->trusted, w);
}

/* The value of w as a power of a given root of the same base; else {0}. */
static fraction power_of_given(const series_calculus *all, const function *w)
{
    for (size_t i = 0; i < all->given.length && function_is_root(NULL, w); i++) {
        const known_value *given = all->given.items[i];
        const function *root = function_of(given->variable->symbol);

        if (!is_unit_root(root) || !fraction_equal(root->arguments[0], w->arguments[0]))
            continue;

        local_fraction k = fraction_div(w->arguments[1], root->arguments[1]);

        if (poly_is_one(k.denominator) && poly_bits(k.numerator) < FLINT_BITS / 4)
            return fraction_pow(given->value, fmpz_get_si(poly_term_coefficient(k.numerator, 0)));
    }
    return (fraction){0};
}

static fraction elementary_value(const function *w, const fraction *arguments, const point *p)
{
    const known_value *given = value_table_find(&p->all->given, variable_of(w->symbol));
    local_fraction principal = function_reapply(w, arguments, p->all->ranking);

    if (!principal.numerator)
        return (fraction){0};
    if (given)
        check_given(p->all, w, arguments, principal, given->value);

    local_fraction value = given ? fraction_copy(given->value) : power_of_given(p->all, w);

    fraction_set(&value, reduce(&p->all->base, value.numerator ? value : principal));
    return is_analytic(w, value, p) ? fraction_copy(value) : (fraction){0};
}

bool function_is_open_value(const function *w)
{
    for (size_t i = 0; function_at_own_arguments(w) && i < w->inside.length; i++)
        if (w->inside.items[i]->symbol->kind != SYMBOL_PARAMETER)
            return true;
    return false;
}

/* Whether f holds an open value that is not inside w, and so may be solved for later. */
static bool may_change(const poly *f, const function *w)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (variable_is_open(poly_variable(f, i)) &&
            !variable_list_contains(&w->inside, poly_variable(f, i)))
            return true;
    return false;
}

/* The value that its law gives to w; {0} if the law is not linear, or is singular at the point. */
static fraction lawful_value(const function *w, const poly *law, const point *p)
{
    if (poly_leading_degree(law) > 1)
        return (fraction){0};

    local_poly initial = poly_initial(law);
    local_poly tail = poly_tail(law);
    local_fraction below = poly_at(initial, p);
    local_fraction above = poly_at(tail, p);

    if (!above.numerator || !below.numerator || may_change(below.numerator, w) ||
        !take_nonzero(p->all, below))
        return (fraction){0};
    fraction_set(&above, fraction_neg(above));
    fraction_set(&above, fraction_div(above, below));
    return reduce(&p->all->base, above);
}

/* Notes what the law requires of a value of w that does not come from it. */
static void check_law(const function *w, const poly *law, fraction value, const point *p)
{
    local_fraction rest = poly_at(law, &(point){p->all, p->source, p->context, w, value});
    local_poly separant = poly_separant(law);
    local_fraction slope = poly_at(separant, &(point){p->all, p->source, p->context, w, value});

    if (!rest.numerator || !slope.numerator || fraction_is_zero(slope))
        p->all->unchecked = true;
    if (!rest.numerator || fraction_is_zero(rest))
        return;
    if (poly_is_number(rest.numerator) && function_proves_nonzero(rest.numerator))
        p->all->refuted = p->all->refuted ? p->all->refuted : w;
    else
        poly_list_include(&p->all->conditions, rest.numerator);
}

/* Whether w leads an equation of the projection, which the search for the series checks. */
static bool leads_equation(const series_calculus *all, const function *w)
{
    const poly_list *equations = chain_equations(chain_projection(all->laws.chain));

    for (size_t i = 0; i < equations->length; i++)
        if (function_leading(equations->items[i]) == w)
            return true;
    return false;
}

/* f(u) may be given as f, or as f(0) if 0 is the value of u. */
static fraction arbitrary_value(const function *w, const fraction *arguments, const point *p)
{
    const function *there = function_taken_at(w, arguments);
    const known_value *given = value_table_find(&p->all->given, variable_of(w->symbol));
    const known_value *other = value_table_find(&p->all->given, variable_of(there->symbol));

    if (given && other && !function_equal(given->value, other->value))
        p->all->refuted = w;
    given = given ? given : other;

    local_poly law = series_law_for(&p->all->laws, w);
    fraction value = given ? fraction_copy(given->value)
                     : law ? lawful_value(w, law, p)
                           : (fraction){0};

    if (value.numerator && !given)
        return value;
    if (!given)
        value = function_value(function_is_open_value(w) ? w : there, p->all->ranking);
    if (law && !leads_equation(p->all, w))
        check_law(w, law, value, p);
    return value;
}

/* {0} if w has no power series at the point. */
static fraction value_at(const function *w, const point *p)
{
    LOCAL fraction *arguments = allocate(w->arity, sizeof *arguments);
    fraction value = {0};
    bool exist = true;

    for (size_t i = 0; i < w->arity && exist; i++) {
        arguments[i] = fraction_at(w->arguments[i], p);
        exist = arguments[i].numerator;
    }
    if (exist)
        value =
            (w->kind == FUNCTION_ARBITRARY ? arbitrary_value : elementary_value)(w, arguments, p);
    for (size_t i = 0; i < w->arity; i++)
        fraction_clear(&arguments[i]);
    return value;
}

static fraction value(calculus *self, const symbol *s, taylor_source source, void *context)
{
    fraction a = value_at(function_of(s), &(point){(series_calculus *)self, source, context});

    if (!a.numerator && !self->singular)
        self->singular = s;
    return a.numerator ? a : fraction_integer(1);
}

/* Identities of given roots */

typedef struct {
    initial_values *start;
    value_table open;
} given_point;

static fraction given_or_open(void *context, const variable *v)
{
    given_point *at = context;
    fraction a = initial_value(at->start, v);
    const known_value *known = value_table_find(&at->open, v);

    if (a.numerator || known)
        return a.numerator ? a : known->value;
    return value_table_add(&at->open, v, fraction_from_variable(v, at->start->ranking));
}

static void forget_findings(series_calculus *all)
{
    all->refuted = NULL;
    all->unchecked = false;
    function_list_clear(&all->trusted);
    poly_list_clear(&all->nonzero);
    poly_list_clear(&all->conditions);
}

/* Gives one open value by the identity of a given root; false if none is fixed by one. */
static bool impose_one_root(series_calculus *all, initial_values *start)
{
    given_point at = {start};
    bool imposed = false;

    for (size_t i = 0; i < all->given.length; i++) {
        const function *w = function_of(all->given.items[i]->variable->symbol);
        fraction a =
            is_unit_root(w) ? value_at(w, &(point){all, given_or_open, &at}) : (fraction){0};

        fraction_clear(&a);
    }
    for (size_t i = 0; i < all->conditions.length && !imposed; i++)
        imposed = initial_values_impose(start, all->conditions.items[i]);
    value_table_clear(&at.open);
    forget_findings(all);
    return imposed;
}

void series_calculus_impose_roots(series_calculus *all, initial_values *start)
{
    while (impose_one_root(all, start))
        continue;
}

/* Derivatives */

/* The derivative of w by its argument i. It is written in w itself where the table has another
 * function, whose branch may differ, or a formula that fails where w is analytic. */
static fraction slope(const function *w, size_t i, const ranking *r)
{
    if (w->kind == FUNCTION_ARBITRARY)
        return function_value(function_partial(w, i), r);
    if (w->kind == FUNCTION_POWER)
        return formula_for(i ? "w*log(a)" : "b*w/a", w, r);
    if (!is_lambert(w))
        return formula_for(w->kind == FUNCTION_ABS ? "w/a" : function_row_for(w)->slope, w, r);

    local_fraction itself = function_value(w, r);
    local_fraction sum = function_value(function_elementary(FUNCTION_EXP, &itself), r);

    fraction_set(&sum, fraction_add(sum, w->arguments[0]));
    return fraction_pow(sum, -1);
}

static fraction rule(calculus *self, const symbol *s, const symbol *derivation)
{
    const ranking *r = ((series_calculus *)self)->ranking;
    const function *w = function_of(s);
    local_fraction sum = fraction_integer(0);

    for (size_t i = 0; i < w->arity; i++) {
        local_fraction inner = function_to_working(w->arguments[i], r);
        local_variables plain = {0};

        poly_plain_variables(&plain, inner.numerator);
        poly_plain_variables(&plain, inner.denominator);
        fraction_set(&inner, fraction_diff(inner, derivation));
        if (fraction_is_zero(inner) || !plain.length)
            continue;

        local_fraction outer = slope(w, i, r);

        REQUIRE(outer.numerator);
        fraction_set(&outer, function_to_working(outer, r));
        fraction_set(&outer, fraction_mul(outer, inner));
        fraction_set(&sum, fraction_add(sum, outer));
    }
    return fraction_rerank(sum, r);
}

static fraction partial(calculus *self, fraction a, const variable *v)
{
    const ranking *r = ((series_calculus *)self)->ranking;

    if (!fraction_has_function(a))
        return fraction_partial(a, v);

    local_fraction b = function_diff_partially(a, v, r);

    return function_to_working(b, r);
}

static fraction replacement(const variable *v, const ranking *r, const void *context)
{
    const known_value *known = context;

    return v == known->variable ? fraction_rerank(known->value, r) : (fraction){0};
}

static fraction substitute(calculus *self, fraction a, const variable *v, fraction b)
{
    return function_substitute(a, replacement, &(known_value){v, b},
                               ((series_calculus *)self)->ranking);
}

/* Relations */

static void include_functions(series_calculus *all, fraction a)
{
    local_functions found = {0};

    for (size_t i = 0; all->relations && i < all->relations->members.length; i++)
        PUSH(&found, all->relations->members.items[i]);

    size_t known = found.length;

    function_gather_fraction(&found, a);
    if (found.length > known) {
        extension_release(all->relations);
        all->relations = extension_algebraic(&found, all->ranking);
    }
}

static fraction by_relations(series_calculus *all, fraction a)
{
    if (!fraction_has_function(a))
        return fraction_copy(a);
    include_functions(all, a);

    local_fraction b = extension_reduce(all->relations, a);

    return b.numerator ? extension_export(b, all->ranking) : (fraction){0};
}

static fraction reduce(calculus *self, fraction a)
{
    series_calculus *all = (series_calculus *)self;
    local_fraction b = by_relations(all, a);

    if (!b.numerator)
        stop(STOP_LIMIT,
             "a denominator of the series is zero, by an identity between the functions");
    if (!poly_has_function(b.denominator))
        return fraction_copy(b);

    local_fraction cleared = clear_roots(b, all->relations);

    if (cleared.numerator)
        fraction_set(&cleared, by_relations(all, cleared));
    return fraction_copy(cleared.numerator ? cleared : b);
}

series_calculus *series_calculus_new(const chain *c)
{
    series_calculus *all = allocate(1, sizeof *all);

    *all = (series_calculus){
        {chain_extension(c) ? c : NULL, NULL, value, rule, partial, substitute, reduce},
        chain_ranking(c),
        .laws = {c}};
    function_gather_list(&all->present, chain_equations(chain_projection(c)));
    return all;
}

void series_calculus_restart(series_calculus *all)
{
    all->base.singular = NULL;
    forget_findings(all);
}

void series_calculus_free(series_calculus *all)
{
    if (!all)
        return;
    series_calculus_restart(all);
    function_list_clear(&all->present);
    value_table_clear(&all->given);
    series_laws_clear(&all->laws);
    variable_list_clear(&all->stood_for);
    extension_release(all->relations);
    free(all);
}

bool series_calculus_takes(const series_calculus *all, const function *w)
{
    for (size_t i = 0; i < all->present.length; i++)
        if (all->present.items[i] == w ||
            (w->declared && all->present.items[i]->declared == w->declared))
            return true;
    return false;
}
