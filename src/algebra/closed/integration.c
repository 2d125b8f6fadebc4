#include "algebra/closed/integration.h"

#include "algebra/closed/domain.h"
#include "algebra/closed/ordinary.h"
#include "algebra/linear/consequences.h"
#include "algebra/thomas/classify.h"
#include "base/report.h"

/* The highest order of an ordinary equation that is sought by elimination: where the dimension is
 * finite, and where there may be none. Neither is tuned. */
enum {
    MOST_ORDER = 24,
    MOST_ORDER_IF_INFINITE = 5,
};

/* The work of one search, for an ordinary equation or for its solutions. Not tuned. */
#define SEARCH_WORK (WORK_PER_SECOND / 4)

/* What a pass over the equations may do. The earlier kinds cost less and give shorter expressions.
 */
typedef enum {
    STEP_MONOMIAL,
    STEP_HOMOGENEOUS,
    STEP_LEADER, /* eliminates a function that leads an equation without derivatives */
    STEP_INHOMOGENEOUS,
    STEP_FREE, /* eliminates one that does not lead it, if it leads no other either */
    STEP_SEARCH,
    STEP_ELIMINATION, /* of any function; its own equations then become harder ones for others */
    STEP_PARTIAL,     /* may lose solutions */
} step_kind;

/* An equation, read as an ordinary one for f. */
typedef struct {
    const poly *equation;
    const symbol *f;
    const symbol *x; /* NULL if the order is 0 */
    long order;
    bool homogeneous;
} reading;

/* False if f has derivatives by several variables, or if something in the equation depends on a
 * variable on which f does not. */
static bool read_for(reading *out, const poly *equation, const symbol *f, const ranking *r)
{
    *out = (reading){equation, f, .homogeneous = true};
    for (size_t i = 0; i < poly_variable_count(equation); i++) {
        const variable *v = poly_variable(equation, i);

        out->homogeneous &= v->symbol == f || variable_is_coefficient(v);
        if (v->symbol != f || !v->order)
            continue;
        if (v->step_count > 1 || (out->x && out->x != v->steps[0].derivation))
            return false;
        out->x = v->steps[0].derivation;
        out->order = FLINT_MAX(out->order, v->order);
    }
    for (size_t i = 0; i < r->derivation_count; i++)
        if (!symbol_depends_on(f, r->derivations[i]) && poly_varies(equation, r->derivations[i]))
            return false;
    return true;
}

/* Sets l and *right so that the equation is l(f) = right. False if its leading coefficient may be
 * zero. */
static bool take_apart(linear_ode *l, fraction *right, const reading *e)
{
    const variable *f = variable_of(e->f);
    local_poly leading =
        poly_coefficient(e->equation, e->order ? variable_diff(f, e->x, e->order) : f, 1);
    local_poly rest = poly_neg(e->equation);

    if (!poly_is_proved_nonzero(leading))
        return false;
    for (long k = 0; k <= e->order; k++) {
        const variable *v = k ? variable_diff(f, e->x, k) : f;
        local_poly c = poly_coefficient(e->equation, v, 1);

        fraction_list_push(&l->coefficients, fraction_new(c, leading));
        fraction_tidy(&l->coefficients.items[k], l->ranking);
        poly_set(&rest, poly_coefficient(rest, v, 0));
    }
    *right = fraction_new(rest, leading);
    return true;
}

static bool solve(parametrization *p, const reading *e, step_kind kind, work_budget budget)
{
    local_linear_ode l = {e->x, p->ranking};
    local_fraction right = {0};
    local_fractions basis = {0};

    if (!take_apart(&l, &right, e))
        return false;
    if (kind == STEP_SEARCH || kind == STEP_PARTIAL)
        ode_solutions(&basis, &l, budget_within(budget, SEARCH_WORK));
    else
        ode_plain_solutions(&basis, &l);

    bool all = basis.length == ode_order(&l);

    if (!all && !(kind == STEP_PARTIAL && basis.length))
        return false;

    local_fraction value = all ? ode_particular_solution(&l, &basis, right) : (fraction){0};

    if (!value.numerator && kind != STEP_PARTIAL)
        return false;
    if (!value.numerator)
        value = fraction_integer(0);
    for (size_t i = 0; i < basis.length; i++) {
        local_fraction g = parametrization_function_without(p, e->f, e->x);

        fraction_add_product(&value, basis.items[i], g);
    }
    if (tracing()) {
        LOCAL char *shown = poly_describe(e->equation);

        trace("solved for %s: %s", e->f->name, shown);
    }
    parametrization_replace(p, e->f, value);
    return true;
}

/* The kind of a pass, and what it keeps from its start. */
typedef struct {
    step_kind kind;
    const ranking *ranking;
    symbol_list leading; /* the functions that lead equations */
    work_budget budget;
} pass;

static void pass_clear(pass *s)
{
    symbol_list_clear(&s->leading);
}

static pass pass_new(const parametrization *p, step_kind kind, work_budget budget)
{
    pass s = {kind, p->coherent ? p->coherent : p->ranking, .budget = budget};

    for (size_t i = 0; i < p->equations.length && kind >= STEP_FREE; i++) {
        local_poly f = poly_rerank(p->equations.items[i], s.ranking);

        symbol_list_include(&s.leading, poly_leader(f)->symbol);
    }
    return s;
}

/* The sought variables of the equation come highest first. */
static step_kind kind_of(const reading *e, const variable_list *sought, const pass *s)
{
    if (e->homogeneous)
        return sought->length == 1 ? STEP_MONOMIAL : STEP_HOMOGENEOUS;
    if (e->order)
        return STEP_INHOMOGENEOUS;
    if (sought->items[0]->symbol == e->f)
        return STEP_LEADER;
    return symbol_list_contains(&s->leading, e->f) ? STEP_ELIMINATION : STEP_FREE;
}

static bool solve_equation(parametrization *p, const poly *equation, const pass *s)
{
    local_variables sought = {0};
    local_symbols functions = {0};

    poly_sought_variables(&sought, equation);
    if (s->kind == STEP_MONOMIAL && sought.length > 1)
        return false;
    ranking_sort(s->ranking, sought.items, sought.length);
    for (size_t i = 0; i < sought.length; i++)
        symbol_list_include(&functions, sought.items[i]->symbol);
    for (size_t i = 0; i < functions.length; i++)
        if (!symbol_list_contains(&p->functions, functions.items[i]))
            return false;
    for (size_t i = 0; i < functions.length; i++) {
        reading e;

        if (read_for(&e, equation, functions.items[i], p->ranking) &&
            kind_of(&e, &sought, s) <= s->kind && solve(p, &e, s->kind, s->budget))
            return true;
    }
    return false;
}

static int compare_orders(const poly *f, const poly *g)
{
    slong difference = poly_order(f) - poly_order(g);

    return difference ? (difference > 0) - (difference < 0) : poly_compare_length(f, g);
}

/* Goes once through the equations, and passes over those that an earlier step has changed. */
static bool solve_some(parametrization *p, step_kind kind, work_budget budget)
{
    SCOPED(pass_clear) pass s = pass_new(p, kind, budget);
    local_polys sorted = {0};
    bool solved = false;

    poly_list_extend(&sorted, &p->equations);
    poly_list_sort(&sorted, compare_orders);
    for (size_t i = 0; i < sorted.length && !budget_is_spent(budget); i++)
        solved |= solve_equation(p, sorted.items[i], &s);
    return solved;
}

void integrate_monomials(parametrization *p, work_budget budget)
{
    while (solve_some(p, STEP_MONOMIAL, budget))
        continue;
}

static bool solve_plain_equations(parametrization *p, work_budget budget)
{
    for (step_kind kind = STEP_MONOMIAL; kind <= STEP_FREE; kind++)
        if (solve_some(p, kind, budget))
            return true;
    return false;
}

/* Elimination */

/* The equation with f for its copy. */
static poly *without_copy(const poly *equation, const symbol *copy, const symbol *f,
                          const ranking *r)
{
    local_substitution s = {r};
    local_fraction value = fraction_from_variable(variable_of(f), r);

    substitution_add(&s, copy, value);
    fraction_set(&value, substitution_in_poly(&s, equation));
    return poly_ref(value.numerator);
}

/* Appends the ordinary equations that follow from the complete ones. */
static void find_ordinary_equations(poly_list *out, parametrization *p, work_budget budget)
{
    long most =
        parametrization_dimension(p) == DIMENSION_INFINITE ? MOST_ORDER_IF_INFINITE : MOST_ORDER;
    local_domain d = domain_new(&p->equations, p->coherent);

    if (!domain_is_field(&d))
        return;

    local_linear_consequences c =
        linear_consequences_new(&d.equations, domain_field(&d), p->coherent);

    for (size_t i = 0; i < p->functions.length; i++) {
        const symbol *f = p->functions.items[i];

        for (size_t k = 0; k < f->argument_count && parametrization_constrains(p, f); k++) {
            const symbol *copy = parametrization_name(p, f->arguments, f->argument_count);
            local_poly found = linear_ordinary_equation(c, f, copy, f->arguments[k], most,
                                                        budget_within(budget, SEARCH_WORK));

            if (!found)
                continue;
            poly_set(&found, domain_export(&d, found, p->ranking));
            poly_list_push(out, without_copy(found, copy, f, p->ranking));
        }
    }
}

/* One step only, since the next equation is of lower order once the system is complete again. */
static bool solve_first(parametrization *p, poly_list *equations, step_kind kind,
                        work_budget budget)
{
    SCOPED(pass_clear) pass s = pass_new(p, kind, budget);

    poly_list_sort(equations, compare_orders);
    for (size_t i = 0; i < equations->length && !budget_is_spent(budget); i++)
        if (solve_equation(p, equations->items[i], &s))
            return true;
    return false;
}

static bool solve_consequence(parametrization *p, work_budget budget)
{
    local_polys ordinary = {0};

    find_ordinary_equations(&ordinary, p, budget);
    return solve_first(p, &ordinary, STEP_INHOMOGENEOUS, budget) ||
           solve_first(p, &ordinary, STEP_SEARCH, budget);
}

static bool advance(parametrization *p, work_budget budget)
{
    return solve_plain_equations(p, budget) ||
           (parametrization_complete(p, parametrization_layered(p),
                                     budget_within(budget, SEARCH_WORK)) &&
            solve_plain_equations(p, budget)) ||
           solve_consequence(p, budget) || solve_some(p, STEP_ELIMINATION, budget);
}

/* Each step replaces a function by finitely many of fewer variables, so the loop ends. */
void integrate_all(parametrization *p, work_budget budget)
{
    while (p->equations.length) {
        local_parametrization next = parametrization_copy(p);

        if (!advance(&next, budget))
            return;
        integrate_monomials(&next, budget);
        if (!parametrization_complete(&next, parametrization_orderly(&next), budget))
            return;
        parametrization_set(p, parametrization_copy(&next));
    }
}

bool restrict_to_closed_forms(parametrization *p, work_budget budget)
{
    local_polys ordinary = {0};

    find_ordinary_equations(&ordinary, p, budget);
    return solve_first(p, &ordinary, STEP_PARTIAL, budget) &&
           parametrization_complete(p, parametrization_orderly(p), budget);
}
