#include "algebra/prime/project.h"

#include <math.h>

#include "algebra/chain/prime_components.h"
#include "algebra/prime/chart.h"
#include "algebra/prime/norm.h"
#include "algebra/split/state.h"
#include "base/report.h"
#include "base/threshold.h"

/* Other charts are tried only if the norm's estimated size is above e to this power. At 48, as with
 * no other charts, cholera takes 12 times the work; at 6, enzyme takes 6 times. */
#define LARGE_LOG_SIZE THRESHOLD(24, 0)

enum {
    VARIANTS = 10, /* other charts to try; 40 take a fifth more work on cholera */
    VARIANT_SHARE =
        4, /* times the first chart's work, for each; 1 to 16 changes no benchmark file */
};

typedef struct {
    prime_ideal guide;
    work_budget budget;
    chart chart;
    symbol_list outputs, inputs, hidden;
    variable_list leaders; /* for each output, its first derivative that is no coordinate */
} projection;

static void projection_clear(projection *p)
{
    prime_ideal_clear(&p->guide);
    chart_clear(&p->chart);
    symbol_list_clear(&p->outputs);
    symbol_list_clear(&p->inputs);
    symbol_list_clear(&p->hidden);
    variable_list_clear(&p->leaders);
}

/* Inputs lead no element, hidden unknowns are to be eliminated, and the others are outputs. False
 * if an output is a constant, since the method differentiates the outputs. */
static bool sort_unknowns(projection *p, const symbol_list *gone, const ranking *r)
{
    const poly_list *elements = chain_elements(p->guide.prime);
    local_symbols named = {0};
    local_symbols led = {0};

    ranking_unknowns(&named, r);
    poly_list_unknowns(&named, elements, r);
    for (size_t i = 0; i < elements->length; i++)
        symbol_list_include(&led, poly_leader(elements->items[i])->symbol);
    for (size_t i = 0; i < named.length; i++) {
        const symbol *s = named.items[i];

        if (!symbol_list_contains(&led, s)) {
            symbol_list_include(&p->inputs, s);
        } else if (symbol_list_contains(gone, s)) {
            symbol_list_include(&p->hidden, s);
        } else {
            symbol_list_include(&p->outputs, s);
            if (!symbol_depends_on(s, r->derivations[0]) || !ranking_names(r, s))
                return false;
        }
    }
    return true;
}

/* Makes derivatives of the outputs coordinates for as long as they are algebraically independent.
 * The lowest goes first; or, if r is NULL, the cheapest. */
static void find_leaders(projection *p, const ranking *r)
{
    LOCAL bool *closed = allocate(p->leaders.length, sizeof *closed);
    const variable **leaders = p->leaders.items;

    for (size_t open = p->leaders.length; open && !budget_is_spent(p->chart.budget);) {
        long best = -1;

        for (size_t i = 0; i < p->leaders.length; i++)
            if (!closed[i] && (best < 0 || (r ? ranking_compare(r, leaders[i], leaders[best]) < 0
                                              : chart_cost(&p->chart, leaders[i]) <
                                                    chart_cost(&p->chart, leaders[best]))))
                best = (long)i;
        if (chart_is_free(&p->chart, leaders[best]) && !budget_is_spent(p->chart.budget)) {
            chart_promote(&p->chart, leaders[best]);
            leaders[best] = variable_diff(leaders[best], p->chart.time, 1);
        } else {
            closed[best] = true;
            open--;
        }
    }
}

/* Sets the chart and the leaders. Returns the logarithm of the largest norm's estimated size. */
static double try_variant(projection *p, const ranking *r, uint64_t variant, work_budget budget)
{
    double log_size = 0;

    p->chart = chart_of(&p->guide);
    p->chart.variant = variant;
    p->chart.budget = budget;
    p->leaders = (variable_list){0};
    for (size_t i = 0; i < p->outputs.length; i++)
        variable_list_include(&p->leaders, variable_of(p->outputs.items[i]));
    find_leaders(p, r);
    for (size_t i = 0; i < p->leaders.length && !budget_is_spent(p->chart.budget); i++)
        log_size = fmax(log_size, chart_log_norm_size(&p->chart, p->leaders.items[i]));
    if (budget_is_spent(p->chart.budget))
        return INFINITY;
    p->chart.budget = NO_BUDGET;
    return log_size;
}

/* The choice of the states that are replaced decides how many extraneous factors the norm has. A
 * chart costs little beside a large norm, so several are compared. */
static void choose_chart(projection *p, const ranking *r)
{
    int64_t start = work_done;
    double least = try_variant(p, r, 0, p->budget);
    int64_t work = VARIANT_SHARE * (work_done - start);

    for (uint64_t variant = 1;
         variant <= VARIANTS && least > LARGE_LOG_SIZE && p->chart.constraints.length == 1;
         variant++) {
        chart best = p->chart;
        variable_list leaders = p->leaders;
        double log_size = try_variant(p, r, variant, budget_within(p->budget, work));

        if (log_size < least) {
            least = log_size;
            chart_clear(&best);
            variable_list_clear(&leaders);
        } else {
            chart_clear(&p->chart);
            variable_list_clear(&p->leaders);
            p->chart = best;
            p->leaders = leaders;
        }
    }
}

/* A ranking of the outputs that puts each leader above every coordinate. */
static const ranking *levelled_ranking(const projection *p, const ranking *r)
{
    size_t count = p->outputs.length, width = count + 1;
    long top = 0, bottom = VARIABLE_MAX_ORDER;

    for (size_t i = 0; i < count; i++) {
        top = FLINT_MAX(top, p->leaders.items[i]->order);
        bottom = FLINT_MIN(bottom, p->leaders.items[i]->order);
    }
    if (top <= bottom)
        return ranking_orderly(r, &p->outputs);

    fmpq *weights = _fmpq_vec_init((slong)(2 * width));
    ranking_block block = {BLOCK_MATRIX, count, p->outputs.items, 2, weights};

    fmpq_one(weights);
    for (size_t i = 0; i < count; i++) {
        fmpq_set_si(weights + 1 + i, top - p->leaders.items[i]->order, 1);
        fmpq_set_si(weights + width + 1 + i, (slong)(count - i), 1);
    }

    const ranking *levelled = ranking_get(r->derivations, 1, &block, 1, NULL);

    _fmpq_vec_clear(weights, (slong)(2 * width));
    return levelled;
}

/* The hidden unknowns in one block; those that the constraints determine come first, the one of
 * lowest degree foremost. */
static const ranking *hidden_ranking(projection *p, const ranking *r)
{
    local_variables bound = {0};
    local_symbols order = {0};

    chart_bound_states(&bound, &p->chart);
    for (size_t round = 0; round < bound.length; round++) {
        const symbol *best = NULL;
        slong least = 0;

        for (size_t i = 0; i < bound.length; i++) {
            const symbol *s = bound.items[i]->symbol;
            slong degree = 0;

            for (size_t k = 0; k < p->chart.constraints.length; k++)
                degree += poly_degree(p->chart.constraints.items[k], bound.items[i]);
            if (symbol_list_contains(&p->hidden, s) && !symbol_list_contains(&order, s) &&
                (!best || degree < least)) {
                best = s;
                least = degree;
            }
        }
        if (best)
            symbol_list_include(&order, best);
    }
    for (size_t i = 0; i < p->hidden.length; i++)
        symbol_list_include(&order, p->hidden.items[i]);
    return ranking_orderly(r, &order);
}

static void add_reranked(state *s, const poly *f)
{
    local_poly same = poly_rerank(f, s->search->ranking);

    state_add_equation(s, same);
}

/* Whether v leads an element, and no other equation is likely to lower those up to it. */
static bool is_settled(const state *s, const variable *v)
{
    long at = reducer_find(&s->set, v);

    return at >= 0 && tower_looks_prime(&(poly_list){s->set.elements.items, at + 1, 0});
}

/* Splits until v is settled or nothing is left to do, and tells whether v leads an element. */
static bool work_toward(state *s, const variable *v)
{
    for (size_t age = SIZE_MAX; s->tasks.length && reducer_affords(&s->set, 0) &&
                                (age == s->set.age || !is_settled(s, v));) {
        age = s->set.age;
        state_step(NULL, s);
        REQUIRE(s->set.status != REDUCER_CONTRADICTED);
    }
    return state_is_open(s) && reducer_find(&s->set, v) >= 0;
}

/* Keeps the elements that the leaders lead. */
static void drop_hidden(state *s, const variable_list *leaders)
{
    for (size_t i = s->set.elements.length; i-- > 0;)
        if (!variable_list_contains(leaders, poly_leader(s->set.elements.items[i])))
            state_remove(s, i);
}

/* The relation for v, if determinants give it. *generator is the leader, if there is one, whose
 * powers express all that is algebraic. */
static poly *direct_relation(chart *c, const variable *v, const variable **generator)
{
    const poly *formula = chart_formula(c, v);

    if (formula && !chart_holds_other_state(c, formula, NULL))
        return poly_ref(formula);
    if (*generator)
        return chart_express(c, v, *generator);

    poly *norm = formula ? chart_norm(c, v) : NULL;

    if (norm && chart_is_generator(c, norm, v))
        *generator = v;
    return norm;
}

/* The elimination of the states that are left is algebraic. Relations that no determinant gives
 * come from the splitting loop. False if that would save nothing over PARDI, or the budget is too
 * small. */
static bool find_relations(state *s, projection *p)
{
    const variable *generator = NULL;
    bool constrained = false, extended = false;

    for (size_t i = p->leaders.length; i-- > 0;) {
        const variable *v = p->leaders.items[i];
        const poly *formula = chart_formula(&p->chart, v);
        bool simple = formula && !chart_holds_other_state(&p->chart, formula, NULL);

        /* For a given ranking PARDI is the better bet, unless the norm is sure to be small. */
        if (p->budget.limited && !p->chart.norm_budget.limited &&
            exp(chart_log_norm_size(&p->chart, v)) > (double)budget_left(p->budget))
            return false;

        local_poly direct = simple || generator || !(extended || constrained)
                                ? direct_relation(&p->chart, v, &generator)
                                : NULL;

        if (direct) {
            poly_set(&direct, poly_rerank(direct, s->search->ranking));
            state_insert(s, direct);
            extended |= poly_leading_degree(direct) > 1;
            continue;
        }
        if (!p->hidden.length && !extended)
            return false;
        for (size_t k = 0; k < p->chart.constraints.length && !constrained; k++)
            add_reranked(s, p->chart.constraints.items[k]);
        for (size_t k = i + 1; k < p->leaders.length && !constrained; k++) {
            const poly *earlier = chart_formula(&p->chart, p->leaders.items[k]);

            if (earlier && chart_holds_other_state(&p->chart, earlier, NULL))
                add_reranked(s, earlier);
        }
        constrained = true;
        work_toward(s, v);
        if (formula)
            add_reranked(s, formula);
        if (!work_toward(s, v))
            return false;
    }
    drop_hidden(s, &p->leaders);
    return s->set.elements.length == p->leaders.length;
}

static chain *relations(projection *p, const ranking *kept)
{
    search shared = {.ranking = ranking_stack(hidden_ranking(p, kept), kept),
                     .guide = &p->guide,
                     .options.budget = p->budget};
    state *s = state_new(&shared);
    local_chains result = {0};

    ranking_sort(kept, p->leaders.items, p->leaders.length);
    if (find_relations(s, p))
        state_finish(&result, s);
    state_free(s);
    return result.length ? chain_new(chain_elements(result.items[0]), kept, true) : NULL;
}

chain *chain_project(const chain *prime, const symbol_list *gone, const ranking *r,
                     bool any_ranking, work_budget budget)
{
    SCOPED(projection_clear) projection p = {.budget = budget};

    if (r->derivation_count != 1)
        return NULL;
    p.guide = prime_ideal_of(prime);
    if (!p.guide.zero || !sort_unknowns(&p, gone, r))
        return NULL;
    progress.activity = ACTIVITY_ELIMINATION;
    choose_chart(&p, any_ranking ? NULL : r);
    if (budget_is_spent(budget))
        return NULL;
    p.chart.norm_budget = any_ranking ? budget : NO_BUDGET;

    const ranking *outputs =
        any_ranking ? levelled_ranking(&p, r) : ranking_restrict(r, &p.outputs);

    return relations(&p, ranking_stack(outputs, ranking_restrict(r, &p.inputs)));
}
