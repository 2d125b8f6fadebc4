#include "algebra/symmetry/solved_form.h"

#include "algebra/function/cases.h"
#include "algebra/function/extended_chain.h"
#include "algebra/function/outline.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/pseudo_division.h"
#include "algebra/series/freedom.h"

typedef struct {
    const variable *leader;
    poly *equation;
} prolongation;

void solved_clear(solved_form *s)
{
    for (size_t i = 0; i < s->prolongations.capacity; i++)
        if (s->prolongations.slots[i].item)
            poly_release(((prolongation *)s->prolongations.slots[i].item)->equation);
    table_free_items(&s->prolongations);
    poly_list_clear(&s->equations);
    variable_list_clear(&s->leaders);
    poly_list_clear(&s->provisos);
    poly_release(s->culprit);
    *s = (solved_form){0};
}

void solved_add(solved_form *s, const poly *f, const variable *leader)
{
    poly_list_push(&s->equations, poly_rerank(f, s->ranking));
    PUSH(&s->leaders, leader);
}

const variable *highest_jet(const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (variable_is_jet(poly_variable(f, i)))
            return poly_variable(f, i);
    return NULL;
}

/* Reduction */

/* The equation whose leader v is, or is a derivative of; else the count of the equations. */
static size_t equation_for(const solved_form *s, const variable *v)
{
    size_t i = 0;

    while (i < s->leaders.length && !variable_divides(s->leaders.items[i], v))
        i++;
    return i;
}

bool solved_is_free(const solved_form *s, const variable *jet)
{
    return equation_for(s, jet) == s->leaders.length;
}

bool solved_reaches(const solved_form *s, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const function *w = function_of(poly_variable(f, i)->symbol);

        for (size_t k = 0; w && k < w->inside.length; k++)
            if (!solved_is_free(s, w->inside.items[k]))
                return false;
    }
    return true;
}

static bool is_prolongation_to(const void *item, const void *v)
{
    return ((const prolongation *)item)->leader == v;
}

/* The derivative of an equation that has the leader v. */
static const poly *prolonged(solved_form *s, const jet_space *space, const variable *v)
{
    size_t i = equation_for(s, v);
    const prolongation *known = table_find(&s->prolongations, v->hash, is_prolongation_to, v);

    if (v == s->leaders.items[i] || known)
        return known ? known->equation : s->equations.items[i];

    const symbol *step = variable_step_toward(s->leaders.items[i], v);
    local_fraction a = fraction_from_poly(prolonged(s, space, variable_diff(v, step, -1)));

    fraction_set(&a, space_diff(space, a, step));

    prolongation *fresh =
        duplicate(&(prolongation){v, poly_rerank(a.numerator, s->ranking)}, 1, sizeof *fresh);

    table_add(&s->prolongations, v->hash, fresh);
    return fresh->equation;
}

/* The highest jet of f that an equation can lower; or NULL. */
static const variable *reducible_jet(const solved_form *s, const poly *f, bool prolongs)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *v = poly_variable(f, i);
        size_t k = equation_for(s, v);

        if (k < s->leaders.length &&
            (v == s->leaders.items[k]
                 ? poly_variable_degree(f, i) >= poly_degree(s->equations.items[k], v)
                 : prolongs))
            return v;
    }
    return NULL;
}

static poly *remainder_of(solved_form *s, const jet_space *space, const poly *f, bool prolongs)
{
    poly *rest = poly_rerank(f, s->ranking);

    for (const variable *v; (v = reducible_jet(s, rest, prolongs));)
        poly_set(&rest, poly_remainder(rest, prolonged(s, space, v), v, NULL));
    return rest;
}

poly *solved_remainder(solved_form *s, const jet_space *space, const poly *f)
{
    return remainder_of(s, space, f, !s->is_algebraic);
}

static long jet_order(const poly *f)
{
    local_variables leaves = {0};
    long order = 0;

    poly_include_leaves(&leaves, f);
    for (size_t i = 0; i < leaves.length; i++)
        order = FLINT_MAX(order, variable_is_jet(leaves.items[i]) ? leaves.items[i]->order : 0);
    return order;
}

poly *solved_remainder_within(solved_form *s, const jet_space *space, const poly *f)
{
    bool is_within = s->equations.length == 1 && jet_order(f) <= jet_order(s->equations.items[0]);

    return is_within ? remainder_of(s, space, f, false) : solved_remainder(s, space, f);
}

static poly *initial_of(const solved_form *s, size_t i)
{
    const poly *f = s->equations.items[i];

    return poly_coefficient(f, s->leaders.items[i], poly_degree(f, s->leaders.items[i]));
}

void solved_initials(poly_list *out, const solved_form *s)
{
    for (size_t i = 0; i < s->equations.length; i++) {
        local_poly initial = initial_of(s, i);

        poly_include_factors(out, initial);
    }
}

/* Rankings */

const ranking *ranking_along(const ranking *r, size_t derivation, const symbol_list *unknowns)
{
    size_t width = r->derivation_count + unknowns->length, rows = width + 2;
    fmpq *weights = _fmpq_vec_init((slong)(rows * width));

    fmpq_one(weights + derivation);
    for (size_t i = 0; i < width; i++) {
        fmpq_set_si(weights + width + i, i < r->derivation_count, 1);
        fmpq_one(weights + (i + 2) * width + i);
    }

    ranking_block block = {BLOCK_MATRIX, unknowns->length, unknowns->items, rows, weights};
    const ranking *along = ranking_get(r->derivations, r->derivation_count, &block, 1, NULL);

    _fmpq_vec_clear(weights, (slong)(rows * width));
    return along;
}

typedef struct {
    const poly_system *system;
    const symbol_list *unknowns;
    long least_order;
    const ranking *ranking;
} request;

static size_t candidate_count(const request *q)
{
    return q->ranking->derivation_count + (q->ranking->derivation_count > 1);
}

/* The first derivation counts most in the first, and none in the second. */
static const ranking *candidate(const request *q, size_t i)
{
    if (i == 1 || q->ranking->derivation_count == 1)
        return ranking_orderly(q->ranking, q->unknowns);
    return ranking_along(q->ranking, i - (i > 0), q->unknowns);
}

/* Says whether the form is fine. */
static bool check_leaders(solved_form *s, long least_order)
{
    for (size_t i = 0; i < s->equations.length && !s->fault; i++) {
        const poly *f = s->equations.items[i];
        const variable *v = s->leaders.items[i];

        if (v->order < least_order || !solved_reaches(s, f)) {
            s->fault = solved_reaches(s, f) && poly_order(f) < least_order ? SOLVED_CONSTRAINT
                                                                           : SOLVED_IN_FUNCTION;
            s->culprit = poly_ref(f);
        }
    }
    return !s->fault;
}

/* Systems that need no completion */

/* Low is good: linear, with a coefficient that can vanish for no choice of the arbitrary functions,
 * and a short one. */
static size_t awkwardness(const solved_form *s)
{
    size_t sum = 0;

    for (size_t i = 0; i < s->equations.length; i++) {
        local_poly initial = initial_of(s, i);
        size_t own = poly_in_field(initial) ? 0 : 1;

        for (size_t k = 0; k < poly_variable_count(initial); k++)
            if (!variable_is_jet(poly_variable(initial, k)) &&
                !variable_is_coefficient(poly_variable(initial, k)))
                own = 2;
        sum += own + (poly_degree(s->equations.items[i], s->leaders.items[i]) > 1 ? 4 : 0);
    }
    return sum;
}

/* Whether the jet is a leader under the ranking of f, also against what is inside its functions. */
static bool is_above_functions(const poly *f, const variable *jet)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const function *w = function_of(poly_variable(f, i)->symbol);

        for (size_t k = 0; w && k < w->inside.length; k++)
            if (ranking_compare(poly_ranking(f), w->inside.items[k], jet) >= 0)
                return false;
    }
    return true;
}

static bool holds_jet(const poly *f, long least_order)
{
    local_variables jets = {0};

    poly_include_leaves(&jets, f);
    for (size_t i = 0; i < jets.length; i++)
        if (variable_is_jet(jets.items[i]) && jets.items[i]->order >= least_order)
            return true;
    return false;
}

/* A factor that is free of the leader is another case, if it is a differential equation. */
static void add_without_content(solved_form *s, const poly *f, const variable *leader)
{
    poly *rest = NULL;
    local_poly content = poly_split_content(&rest, f, leader);

    s->other_cases += holds_jet(content, 1);
    poly_include_factors(&s->provisos, content);
    solved_add(s, rest, leader);
    poly_release(rest);
}

/* Whether the initials hold only free jets, and so are not zero on the solutions. */
static bool initials_remain(const solved_form *s)
{
    for (size_t i = 0; i < s->equations.length; i++) {
        local_poly initial = initial_of(s, i);

        for (size_t k = 0; k < poly_variable_count(initial); k++)
            if (!solved_is_free(s, poly_variable(initial, k)))
                return false;
    }
    return true;
}

/* Equations that are linear in derivatives of distinct unknowns have no integrability condition.
 * Nor has a single equation. The result has no ranking if the system is not such. */
static solved_form as_it_stands(const request *q, const ranking *r)
{
    const poly_list *equations = &q->system->equations;
    solved_form s = {r};
    local_symbols led = {0};
    bool is_solved = true;

    for (size_t i = 0; is_solved && i < equations->length; i++) {
        local_poly f = poly_rerank(equations->items[i], r);
        const variable *v = highest_jet(f);

        is_solved = v && is_above_functions(f, v) && !symbol_list_contains(&led, v->symbol) &&
                    (equations->length == 1 || poly_degree(f, v) == 1);
        if (is_solved) {
            PUSH(&led, v->symbol);
            add_without_content(&s, f, v);
        }
    }
    if (!is_solved || !check_leaders(&s, q->least_order) || !initials_remain(&s))
        solved_clear(&s);
    return s;
}

/* One equation, solved for any jet outside its functions. */
static solved_form algebraically(const request *q, const variable *v)
{
    solved_form s = {ranking_orderly(q->ranking, q->unknowns), .is_algebraic = true};
    const poly *f = q->system->equations.items[0];

    if (variable_is_jet(v) && v->order >= q->least_order && !poly_encloses(f, v))
        add_without_content(&s, f, v);
    else
        solved_clear(&s);
    return s;
}

/* Takes over `other`. */
static void keep_better(solved_form *best, solved_form other)
{
    bool is_better = other.ranking && (!best->ranking || awkwardness(&other) < awkwardness(best));

    solved_clear(is_better ? best : &other);
    *best = is_better ? other : *best;
}

static solved_form without_completion(const request *q)
{
    const poly *only = q->system->equations.length == 1 ? q->system->equations.items[0] : NULL;
    solved_form best = {0};

    for (size_t i = 0; i < candidate_count(q); i++)
        keep_better(&best, as_it_stands(q, candidate(q, i)));

    bool is_found = best.ranking;

    for (size_t i = 0; only && !is_found && i < poly_variable_count(only); i++)
        keep_better(&best, algebraically(q, poly_variable(only, i)));
    return best;
}

/* Completion */

/* The first condition that the case puts on the coefficients; or NULL. */
static const poly *condition_of(const chain *c)
{
    const poly_list *equations = chain_shown_equations(c);

    for (size_t i = 0; i < equations->length; i++) {
        const poly *f = equations->items[i];
        const function *w = function_leading(f);

        if (!holds_jet(f, 0) || (!holds_jet(f, 1) && w && w->kind == FUNCTION_ARBITRARY))
            return f;
    }
    return NULL;
}

/* The generic case whose solutions have most freedom; or NULL. */
static const chain *general_case(const chain_list *cases)
{
    const variable *s = variable_of(symbol_internal("order", SYMBOL_PARAMETER, 0));
    local_fraction most = {0};
    const chain *best = NULL;

    for (size_t i = 0; i < cases->length; i++) {
        if (condition_of(cases->items[i]))
            continue;

        local_chain outline = chain_outline(cases->items[i]);
        local_fraction own = chain_dimension_polynomial(outline, s);
        local_fraction gain = best ? fraction_sub(own, most) : fraction_integer(1);

        if (poly_sign(gain.numerator) > 0) {
            best = cases->items[i];
            fraction_set(&most, fraction_copy(own));
        }
    }
    return best;
}

static solved_form from_cases(const chain_list *cases, const request *q, const ranking *r)
{
    const chain *general = general_case(cases);
    solved_form s = {r, .fault = general ? SOLVED_FINE : SOLVED_INCONSISTENT};

    if (!general)
        return s;

    const poly_list *equations = chain_shown_equations(general);

    for (size_t i = 0; i < cases->length; i++)
        if (condition_of(cases->items[i]))
            poly_include_factors(&s.provisos, condition_of(cases->items[i]));
        else
            s.other_cases += cases->items[i] != general;
    for (size_t i = 0; i < equations->length && !s.fault; i++) {
        local_poly f = poly_rerank(equations->items[i], r);

        if (highest_jet(f) && is_above_functions(f, highest_jet(f))) {
            solved_add(&s, f, highest_jet(f));
        } else {
            s.fault = holds_jet(f, 1) ? SOLVED_IN_FUNCTION : SOLVED_CONSTRAINT;
            s.culprit = poly_ref(f);
        }
    }
    check_leaders(&s, q->least_order);
    return s;
}

/* The rankings take turns, with ever more work, until one gives a form or all have failed. */
static solved_form by_completion(const request *q)
{
    size_t count = candidate_count(q), open = count;
    LOCAL bool *has_failed = allocate(count, sizeof *has_failed);
    solved_form s = {0};

    for (int64_t work = WORK_PER_SECOND / 4; open; work = FLINT_MIN(4 * work, INT64_MAX / 8))
        for (size_t i = 0; i < count && open; i++) {
            case_goal goal = {candidate(q, i), {.budget = budget_within(NO_BUDGET, work)}};
            local_extended_cases result = {0};

            if (has_failed[i])
                continue;
            extended_decompose(&result, q->system, &goal);
            if (result.found.exhausted)
                continue;
            solved_clear(&s);
            s = from_cases(&result.found.cases, q, goal.ranking);
            s.was_completed = has_failed[i] = true;
            open = s.fault == SOLVED_IN_FUNCTION ? open - 1 : 0;
        }
    return s;
}

/* Whether an inequation of the system is zero on the form. */
static bool breaks_inequation(solved_form *s, const poly_system *system)
{
    local_space space = {s->ranking};

    for (size_t i = 0; i < system->inequations.length; i++) {
        local_poly rest = solved_remainder(s, &space, system->inequations.items[i]);

        if (poly_is_zero(rest))
            return true;
    }
    return false;
}

poly *essential_part(const poly *f, const poly_list *nonzero)
{
    local_polys factors = {0};

    if (poly_in_field(f))
        return poly_ref(f);
    poly_include_factors(&factors, f);
    for (size_t i = factors.length; i-- > 0;)
        for (size_t k = 0; k < nonzero->length; k++) {
            local_poly quotient = poly_divide(nonzero->items[k], factors.items[i]);

            if (quotient && !poly_is_zero(quotient)) {
                poly_list_remove(&factors, i);
                break;
            }
        }
    return poly_product(&factors);
}

static void add_essential(poly_system *out, const poly_system *system)
{
    poly_list_extend(&out->inequations, &system->inequations);
    for (size_t i = 0; i < system->equations.length; i++) {
        local_poly f = essential_part(system->equations.items[i], &system->inequations);

        if (!poly_is_zero(f))
            poly_list_include(&out->equations, f);
    }
}

solved_form solved_form_of(const poly_system *system, const symbol_list *unknowns, long least_order,
                           const ranking *r)
{
    local_system essential = {0};
    request q = {&essential, unknowns, least_order, r};
    bool is_differential = false;

    add_essential(&essential, system);
    for (size_t i = 0; i < system->equations.length; i++)
        is_differential |= holds_jet(system->equations.items[i], 1);
    if (!is_differential)
        return (solved_form){.fault = SOLVED_EMPTY};

    solved_form s = without_completion(&q);

    if (s.ranking && !breaks_inequation(&s, system))
        return s;
    solved_clear(&s);
    return by_completion(&q);
}
