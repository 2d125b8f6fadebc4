#include "algebra/prime/chart.h"

#include <math.h>

#include "algebra/modular/dense.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/pseudo_division.h"
#include "base/random.h"
#include "base/report.h"

/* A rule of thumb. On the MAPK model with five outputs, 4 or 1000 takes over 8 times as long. */
enum {
    PRODUCT_PENALTY = 16
};

void chart_clear(chart *c)
{
    variable_list_clear(&c->states);
    variable_list_clear(&c->solved);
    variable_list_clear(&c->replaced);
    poly_list_clear(&c->formulas);
    poly_list_clear(&c->stated);
    poly_list_clear(&c->constraints);
}

static long index_of(const variable_list *list, const variable *v)
{
    for (size_t i = 0; i < list->length; i++)
        if (list->items[i] == v)
            return (long)i;
    return -1;
}

static void add_formula(chart *c, const variable *v, poly *f)
{
    variable_list_include(&c->solved, v);
    poly_list_append(&c->stated, f);
    poly_list_push(&c->formulas, f);
}

chart chart_of(prime_ideal *guide)
{
    const poly_list *elements = chain_elements(guide->prime);
    chart c = {.guide = guide, .time = chain_ranking(guide->prime)->derivations[0]};

    for (size_t i = 0; i < elements->length; i++) {
        const poly *f = elements->items[i];
        const variable *v = poly_leader(f), *lower = variable_of(v->symbol);

        for (; lower != v; lower = variable_diff(lower, c.time, 1))
            variable_list_include(&c.states, lower);
        if (poly_leading_degree(f) == 1) {
            add_formula(&c, v, poly_ref(f));
            continue;
        }
        variable_list_include(&c.states, v);
        poly_list_append(&c.constraints, f);
        if (variable_diff(v, c.time, 1))
            add_formula(&c, variable_diff(v, c.time, 1), poly_diff(f, c.time));
    }
    return c;
}

/* The variable of f, other than `own`, that is to be substituted next. The derivatives go first,
 * from the newest down, and then the states in the order in which they were replaced. As in
 * Gaussian elimination, no step brings back what has gone, and a large denominator enters once. */
static const variable *solved_in(const chart *c, const poly *f, const variable *own)
{
    for (size_t i = c->solved.length; i-- > 0;) {
        const variable *v = c->solved.items[i];

        if (v != own && poly_degree(f, v) && !variable_list_contains(&c->replaced, v))
            return v;
    }
    for (size_t i = 0; i < c->replaced.length; i++)
        if (c->replaced.items[i] != own && poly_degree(f, c->replaced.items[i]))
            return c->replaced.items[i];
    return NULL;
}

/* f without x, by the formula for x; NULL if the budget does not allow it. The estimate, a
 * rule of thumb, takes the formula to a lower power than f has, since many products collect. */
static poly *substitute(chart *c, const poly *f, const poly *formula, const variable *x)
{
    double power = fmin(0.5 + 0.5 * (double)poly_degree(f, x), 4);
    double work = (double)poly_length(f) * pow((double)poly_length(formula), power);

    return budget_affords(c->budget, work) ? poly_remainder(f, formula, x, NULL) : NULL;
}

const poly *chart_formula(chart *c, const variable *v)
{
    long at = index_of(&c->solved, v);

    if (at < 0)
        return NULL;
    for (const variable *w; (w = solved_in(c, c->formulas.items[at], v));) {
        const poly *stated = c->stated.items[index_of(&c->solved, w)];
        local_poly rest = substitute(c, c->formulas.items[at], stated, w);

        if (!rest)
            break;
        poly_set(&c->formulas.items[at], poly_without_content(rest, v));
        progress.terms = (long)poly_length(rest);
    }
    return c->formulas.items[at];
}

/* Appends the states at the pivots of the polynomials' Jacobian matrix, at the modular zero. */
static void jacobian_pivots(variable_list *out, const chart *c, const poly_list *list,
                            const variable_list *states)
{
    LOCAL slong *pivots = allocate(list->length, sizeof *pivots);
    nmod_mat_t matrix;

    nmod_mat_init(matrix, list->length, states->length, modular_zero_modulus(c->guide->zero).n);
    for (size_t i = 0; i < list->length; i++)
        for (size_t k = 0; k < states->length; k++) {
            local_poly partial = poly_partial(list->items[i], states->items[k]);

            nmod_mat_entry(matrix, i, k) = modular_zero_value(c->guide->zero, partial);
        }
    for (slong i = 0, rank = matrix_echelon(pivots, matrix); states->length && i < rank; i++)
        variable_list_include(out, states->items[pivots[i]]);
    nmod_mat_clear(matrix);
}

void chart_bound_states(variable_list *out, chart *c)
{
    jacobian_pivots(out, c, &c->constraints, &c->states);
}

bool chart_is_free(chart *c, const variable *v)
{
    const poly *formula = chart_formula(c, v);
    local_variables others = {0};
    local_variables pivots = {0};
    local_polys relations = {0};

    for (size_t i = 0; i < c->states.length; i++)
        if (c->states.items[i] != v)
            variable_list_include(&others, c->states.items[i]);
    poly_list_extend(&relations, &c->constraints);
    if (formula)
        poly_list_append(&relations, formula);
    jacobian_pivots(&pivots, c, &relations, &others);
    return pivots.length == relations.length;
}

bool chart_holds_other_state(const chart *c, const poly *f, const variable *v)
{
    for (size_t i = 0; i < c->states.length; i++)
        if (c->states.items[i] != v && poly_degree(f, c->states.items[i]))
            return true;
    return false;
}

/* A score for solving f for the state x; lower is better. A large denominator counts against it,
 * more so if it holds states, and so do high powers of x elsewhere. The weights are rules of thumb,
 * which the variants make up for. */
static double pivot_cost(const chart *c, const poly *f, const variable *x)
{
    if (poly_degree(f, x) != 1)
        return INFINITY;

    local_poly initial = poly_coefficient(f, x, 1);
    double cost = (double)poly_length(initial) + (double)poly_total_degree(initial);

    for (size_t i = 0; i < c->constraints.length; i++)
        if (c->constraints.items[i] != f)
            cost *= 1 + 0.1 * (double)poly_degree(c->constraints.items[i], x);
    if (c->variant)
        cost = sqrt(cost) *
               (double)(1 + random_mix(random_mix(c->variant) + x->hash + c->states.length) % 16);
    return chart_holds_other_state(c, initial, NULL) ? 4 * cost : cost;
}

static double degree_in_states(const chart *c, const poly *f)
{
    slong degree = 0;

    for (size_t i = 0; i < c->states.length; i++)
        degree = FLINT_MAX(degree, poly_degree(f, c->states.items[i]));
    return (double)degree;
}

/* A resultant has, in the coefficients of each polynomial, the product of the others' degrees. */
double chart_log_norm_size(chart *c, const variable *v)
{
    const poly *formula = chart_formula(c, v);

    if (!formula)
        return 0;

    double log_size = log((double)poly_length(formula)), product = degree_in_states(c, formula);

    for (size_t i = 0; i < c->constraints.length && product > 0; i++) {
        double degree = degree_in_states(c, c->constraints.items[i]);

        log_size = log_size * degree + product * log((double)poly_length(c->constraints.items[i]));
        product *= degree;
    }
    return log_size;
}

/* Whether the derivative of v's formula multiplies a state by a derivative that is solved for. It
 * is then a product of two formulas, and may be the square of their size. */
static bool breeds_products(const chart *c, const poly *formula, const variable *v)
{
    for (size_t i = 0; i < poly_variable_count(formula); i++) {
        const variable *w = poly_variable(formula, i), *next = variable_diff(w, c->time, 1);

        if (next == v || index_of(&c->solved, next) < 0 || index_of(&c->states, w) >= 0)
            continue;

        local_poly partial = poly_partial(formula, w);

        if (chart_holds_other_state(c, partial, NULL))
            return true;
    }
    return false;
}

double chart_cost(chart *c, const variable *v)
{
    const poly *formula = chart_formula(c, v);
    double cost = 1e9; /* above any score, for a formula that is linear in no state */

    if (!formula)
        return 0;
    for (size_t i = 0; i < c->states.length; i++)
        cost = fmin(cost, pivot_cost(c, formula, c->states.items[i]));
    if (breeds_products(c, formula, v))
        cost *= PRODUCT_PENALTY;
    return cost * (double)poly_length(formula);
}

/* Solves a constraint for a state, if one is linear. */
static bool solve_constraint(chart *c)
{
    const variable *pivot = NULL;
    double least = INFINITY;
    size_t row = 0;

    for (size_t i = 0; i < c->constraints.length; i++)
        for (size_t k = 0; k < c->states.length; k++) {
            double cost = pivot_cost(c, c->constraints.items[i], c->states.items[k]);

            if (cost >= least)
                continue;

            local_poly initial = poly_coefficient(c->constraints.items[i], c->states.items[k], 1);

            if (modular_zero_excludes(c->guide->zero, initial)) {
                least = cost;
                pivot = c->states.items[k];
                row = i;
            }
        }
    if (!pivot)
        return false;

    poly *formula = poly_ref(c->constraints.items[row]);

    if (tracing())
        trace("solving for %s, with %zu terms", pivot->label, poly_length(formula));
    add_formula(c, pivot, formula);
    PUSH(&c->replaced, pivot);
    variable_list_remove(&c->states, pivot);
    poly_list_remove(&c->constraints, row);
    for (size_t i = 0; i < c->constraints.length; i++)
        if (poly_degree(c->constraints.items[i], pivot)) {
            local_poly rest = substitute(c, c->constraints.items[i], formula, pivot);

            if (!rest)
                return false;
            poly_set(&c->constraints.items[i], prime_ideal_factor(c->guide, rest));
        }
    return true;
}

void chart_promote(chart *c, const variable *v)
{
    const variable *next = variable_diff(v, c->time, 1);
    const poly *formula = chart_formula(c, v);

    progress.leader = v;
    variable_list_remove(&c->states, v);
    if (formula) {
        poly_list_append(&c->constraints, formula);
        if (index_of(&c->solved, next) < 0 && index_of(&c->states, next) < 0)
            add_formula(c, next, poly_diff(formula, c->time));
        poly_list_remove(&c->formulas, index_of(&c->solved, v));
        poly_list_remove(&c->stated, index_of(&c->solved, v));
        variable_list_remove(&c->solved, v);
        variable_list_remove(&c->replaced, v);
    }
    while (solve_constraint(c))
        continue;
}
