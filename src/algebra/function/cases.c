#include "algebra/function/cases.h"

#include "algebra/chain/essential.h"
#include "algebra/chain/prime_components.h"
#include "algebra/function/elimination.h"
#include "algebra/function/extended_chain.h"
#include "algebra/function/follow.h"
#include "algebra/function/follow_linear.h"
#include "algebra/function/numeric.h"
#include "algebra/function/projection.h"
#include "algebra/function/questions.h"
#include "base/report.h"

enum {
    /* A case that is decomposed again brings its own equations along, up to so many terms. They
     * keep the other cases from being found again. Not tuned. */
    MOST_CASE_TERMS = 400,

    /* A new argument can make a system much harder. After so much work the case stays as it was,
     * with a warning. Not tuned. */
    MOST_FOLLOWING_WORK = WORK_PER_SECOND / 2,
};

typedef struct {
    extended_cases *out;
    case_goal goal;
    bool decides_only; /* cases are not projected, since only their number matters */
} solver;

void extended_cases_clear(extended_cases *result)
{
    decomposition_clear(&result->found);
    poly_system_clear(&result->related);
    chain_list_clear(&result->origins);
    doubts_clear(&result->doubts);
    *result = (extended_cases){0};
}

static void add_relations(poly_system *out, const extension *e, const poly_system *system)
{
    local_polys cosines = {0};

    extension_rewrite_system(out, e, system);
    for (size_t i = 0; i < e->identities.length; i++) {
        const function *w = function_leading(e->identities.items[i]);

        if (w && function_is_cosine(w) && !function_is_coefficient(w))
            poly_list_push(&cosines, poly_from_variable(variable_of(w->working), e->ranking));
    }
    if (cosines.length && cosines_are_generic(e, out))
        poly_list_extend(&out->inequations, &cosines);
    extension_add_relations(out, e);
}

static void keep_primes(chain_list *cases)
{
    progress.activity = ACTIVITY_TOWER_FACTORING;
    split_into_primes(cases);
}

/* Whether the chain sets a coefficient to zero that is not. A method that takes the coefficients
 * for unknowns, or a factoring, may make such a case. */
static bool is_refuted(const chain *whole, const extension *e)
{
    for (size_t i = 0; extension_field(e) && i < chain_elements(whole)->length; i++) {
        const poly *f = chain_elements(whole)->items[i];

        if (poly_is_coefficient(f) && !is_relation_element(e, f) &&
            (poly_is_number(f) ? function_proves_nonzero(f) : coefficient_is_unit(&e->field, f)))
            return true;
    }
    return false;
}

static void find_whole_cases(decomposition *out, const solver *s, const extension *e,
                             const poly_system *related)
{
    decompose_options options = s->goal.options;

    options.coefficients = extension_field(e);
    options.any_ranking = false;
    options.on_probable = NULL;
    if (s->goal.gone)
        elimination_cases(out, related, e, s->goal.gone, &options);
    else
        rosenfeld_groebner(out, related, e->ranking, &options);
    if (s->goal.primes)
        keep_primes(&out->cases);
}

/* Appends the chains with their projections, except those that an earlier one covers. Returns false
 * if one needs higher partial derivatives. The top level has no rule, and an equation for it may
 * contradict that rule, or imply by it an equation for an unknown. */
static bool project_all(chain_list *out, const solver *s, const extension *e,
                        const chain_list *whole)
{
    local_extension kept =
        s->goal.gone && whole->length
            ? elimination_extension(e, s->goal.gone, chain_ranking(whole->items[0]))
            : extension_ref(e);

    for (size_t i = 0; i < whole->length; i++) {
        bool covered = false;

        for (size_t k = 0; k < out->length && !covered; k++)
            covered = projection_covers(e, chain_projection(out->items[k]), whole->items[i]);
        if (covered)
            continue;

        local_chain projection = project_chain(e, whole->items[i], NULL);

        if (!projection || !projection_is_stable(projection))
            return false;
        chain_list_push(out, extended_chain_new(whole->items[i], kept, projection));
        if (s->goal.options.keep_tree) {
            chain_list_push(&s->out->origins, chain_ref(out->items[out->length - 1]));
            chain_list_push(&s->out->origins, chain_ref(whole->items[i]));
        }
    }
    return true;
}

/* One decomposition, with its cases sorted into those that are final and those to be followed. */
typedef struct {
    extension *extension;
    poly_system related;
    decomposition found;
    chain_list final, open;
    doubts doubts;
} attempt;

static void attempt_clear(attempt *a)
{
    extension_release(a->extension);
    poly_system_clear(&a->related);
    decomposition_clear(&a->found);
    chain_list_clear(&a->final);
    chain_list_clear(&a->open);
    doubts_clear(&a->doubts);
    *a = (attempt){0};
}

/* Notes an inequation that the case turns into what may be zero. */
static void doubt_on_case(doubts *d, const extension *e, const poly_list *inequations,
                          const chain *whole)
{
    local_polys rests = {0};

    for (size_t i = 0; i < inequations->length; i++) {
        local_poly h = extension_numerator(e, inequations->items[i]);

        poly_list_push(&rests, chain_remainder(h, whole, NULL));
    }
    doubt_inequations(d, &rests);
}

static chain *kept_part(doubts *d, const solver *s, const extension *e, const chain *whole)
{
    return s->goal.gone ? elimination_kept(d, whole, e, s->goal.gone) : chain_ref(whole);
}

static bool has_to_follow(const solver *s, const extension *e, const poly_system *system,
                          const chain *whole)
{
    local_following values = {0};

    return follow_find(&values, system, e, whole, s->goal.gone);
}

/* Replaces a case by its primes if a function follows on one of those only. */
static void split_to_follow(chain_list *cases, const solver *s, const extension *e,
                            const poly_system *system)
{
    local_chains given = *cases;

    *cases = (chain_list){0};
    for (size_t i = 0; i < given.length; i++) {
        local_chains primes = {0};
        bool follows = false;

        if (follow_needs_primes(e, given.items[i]) && !has_to_follow(s, e, system, given.items[i]))
            chain_primes(&primes, given.items[i]);
        for (size_t k = 0; k < primes.length; k++)
            follows = follows || has_to_follow(s, e, system, primes.items[k]);
        for (size_t k = 0; k < (follows ? primes.length : 1); k++)
            chain_list_push(cases, chain_ref(follows ? primes.items[k] : given.items[i]));
    }
}

/* Returns false if it needs more levels. */
static bool try_levels(attempt *a, const solver *s, const poly_system *system, long extra,
                       int depth)
{
    local_functions functions = {0};
    local_chains settled = {0};

    function_gather_system(&functions, system);
    a->extension = extension_new(&functions, extra, s->goal.ranking);
    add_relations(&a->related, a->extension, system);
    find_whole_cases(&a->found, s, a->extension, &a->related);
    if (a->found.exhausted)
        return true;
    split_to_follow(&a->found.cases, s, a->extension, system);
    for (size_t i = 0; i < a->found.cases.length; i++) {
        const chain *whole = a->found.cases.items[i];

        if (is_refuted(whole, a->extension))
            continue;
        if (!s->goal.gone)
            doubt_on_case(&a->doubts, a->extension, &system->inequations, whole);
        if (depth < FOLLOW_MAX_DEPTH && has_to_follow(s, a->extension, system, whole))
            chain_list_push(&a->open, chain_ref(whole));
        else
            chain_list_push(s->decides_only ? &a->final : &settled,
                            kept_part(&a->doubts, s, a->extension, whole));
    }
    if (s->goal.gone)
        chain_list_tidy(&settled);
    return s->decides_only || project_all(&a->final, s, a->extension, &settled);
}

static void solve(const solver *s, const poly_system *system, int depth);

/* The solutions on which the new values hold, and those on which one of their denominators is 0. */
static void solve_with_values(const solver *s, const poly_system *system, const following *values,
                              int depth)
{
    local_system both = {0};
    local_system followed = {0};

    s->out->followed = true;
    poly_system_extend(&both, system);
    poly_system_extend(&both, &values->condition);
    if (follow_substitute(&followed, values, &both, s->goal.ranking))
        solve(s, &followed, depth + 1);
    if (!values->condition.inequations.length)
        return;
    poly_list_clear(&both.inequations);
    poly_list_extend(&both.inequations, &system->inequations);
    poly_list_push(&both.equations, poly_product(&values->condition.inequations));
    solve(s, &both, depth + 1);
}

static void add_case_equations(poly_system *system, const extension *e, const chain *whole)
{
    size_t terms = 0;

    for (size_t i = 0; i < chain_elements(whole)->length; i++) {
        const poly *f = chain_elements(whole)->items[i];

        if (!is_relation_element(e, f) && !poly_has_function_derivative(f) &&
            (terms += poly_length(f)) <= MOST_CASE_TERMS)
            poly_list_push(&system->equations, poly_rerank(f, e->ranking));
    }
}

/* Returns false, and adds no case, if the work runs out. A case stands for the closure of its
 * regular solutions, so its inequations are not assumed. */
static bool solve_open_case(const solver *s, const attempt *a, const poly_system *system,
                            const chain *whole, int depth)
{
    local_following values = {0};
    local_system narrowed = {0};
    chain_list *cases = &s->out->found.cases;
    size_t known = cases->length;
    solver limited = *s;

    follow_find(&values, system, a->extension, whole, s->goal.gone);
    poly_system_extend(&narrowed, system);
    if (a->found.cases.length > 1 && !functions_have_arbitrary(&a->extension->members))
        add_case_equations(&narrowed, a->extension, whole);
    limited.goal.options.budget = budget_within(s->goal.options.budget, MOST_FOLLOWING_WORK);
    solve_with_values(&limited, &narrowed, &values, depth);
    if (!s->out->found.exhausted && !s->out->too_deep)
        return true;
    while (cases->length > known)
        chain_list_remove(cases, cases->length - 1);
    s->out->found.exhausted = s->out->too_deep = false;
    if (!s->out->doubts.untied && values.length)
        s->out->doubts.untied = values.items->function;
    return false;
}

static void solve_open_cases(const solver *s, const attempt *a, const poly_system *system,
                             int depth)
{
    local_chains unchanged = {0};
    local_chains projected = {0};

    for (size_t i = 0; i < a->open.length; i++)
        if (!solve_open_case(s, a, system, a->open.items[i], depth))
            chain_list_push(&unchanged,
                            kept_part(&s->out->doubts, s, a->extension, a->open.items[i]));
    if (s->decides_only)
        chain_list_extend(&s->out->found.cases, &unchanged);
    else if (project_all(&projected, s, a->extension, &unchanged))
        chain_list_extend(&s->out->found.cases, &projected);
    else
        s->out->too_deep = true;
}

static void solve_cases_apart(const solver *s, const extension *e, const poly_system *system,
                              int depth)
{
    local_system others = {0};

    poly_system_extend(&others, system);
    for (size_t i = 0; i < e->apart.length; i++) {
        local_following values = {0};

        follow_zero(&values, e, e->apart.items[i]);
        solve_with_values(s, &others, &values, depth);
        poly_list_extend(&others.inequations, &values.condition.equations);
    }
}

/* The relations of the functions become 0 in the user's terms. */
static void export_polys(poly_list *out, const poly_list *list, const ranking *r)
{
    for (size_t i = 0; i < list->length; i++) {
        local_fraction f = fraction_from_poly(list->items[i]);

        fraction_set(&f, extension_export(f, r));
        poly_list_append(out, f.numerator);
    }
}

static void add_unfinished(system_list *out, const system_list *systems, const ranking *r)
{
    for (const poly_system *s = systems->items; s != ITEMS_END(systems); s++) {
        poly_system *exported = system_list_add(out);

        export_polys(&exported->equations, &s->equations, r);
        export_polys(&exported->inequations, &s->inequations, r);
    }
}

static void take_results(const solver *s, attempt *a, const poly_system *system, int depth)
{
    extended_cases *out = s->out;

    chain_list_extend(&out->found.cases, &a->final);
    add_unfinished(&out->found.unfinished, &a->found.unfinished, s->goal.ranking);
    for (size_t i = 0; i < a->found.obstacles.length; i++)
        poly_list_include(&out->found.obstacles, a->found.obstacles.items[i]);
    if (a->final.length)
        doubt_inequations(&out->doubts, a->doubts.unproved ? &(poly_list){&a->doubts.unproved, 1, 0}
                                                           : &system->inequations);
    if (!out->doubts.loosened)
        out->doubts.loosened = a->doubts.loosened;
    if (depth)
        return;
    out->found.partial = a->found.partial;
    out->found.tree = a->found.tree;
    a->found.tree = NULL;
    poly_system_extend(&out->related, &a->related);
}

static void solve(const solver *s, const poly_system *system, int depth)
{
    SCOPED(attempt_clear) attempt a = {0};
    solver thorough = *s;

    thorough.goal.options.first_only = false;
    if (s->out->too_deep || s->out->found.exhausted ||
        (s->decides_only && s->out->found.cases.length))
        return;
    for (long extra = 1; !try_levels(&a, s, system, extra, depth); extra++) {
        attempt_clear(&a);
        s->out->too_deep = extra == EXTENSION_MAX_LEVELS;
        if (s->out->too_deep)
            return;
    }
    s->out->found.exhausted = a.found.exhausted;
    if (a.found.exhausted)
        return;
    if (a.found.partial && !a.final.length) { /* the first case may turn out to be empty */
        solve(&thorough, system, depth);
        return;
    }
    thorough.goal.options.keep_tree = false;
    take_results(s, &a, system, depth);
    solve_open_cases(&thorough, &a, system, depth);
    solve_cases_apart(&thorough, a.extension, system, depth);
}

/* Cases over different extensions go by decreasing rank, without those that another covers, as far
 * as the budget lets that be tested. */
static void tidy_followed(chain_list *cases, work_budget budget)
{
    for (size_t i = 1; i < cases->length; i++)
        for (size_t k = i; k && chain_compare(chain_projection(cases->items[k - 1]),
                                              chain_projection(cases->items[k])) < 0;
             k--) {
            chain *lower = cases->items[k - 1];

            cases->items[k - 1] = cases->items[k];
            cases->items[k] = lower;
        }
    for (size_t i = cases->length; i-- > 0;)
        for (size_t k = 0; k < cases->length && !budget_is_spent(budget); k++)
            if (k != i && extended_covers(cases->items[k], cases->items[i])) {
                chain_list_remove(cases, i);
                break;
            }
}

static void decompose_plainly(extended_cases *out, const poly_system *system, const case_goal *goal)
{
    local_symbols gone = elimination_unknowns(goal->gone);

    if (goal->gone)
        eliminate(&out->found, system, &gone, goal->ranking, &goal->options);
    else
        rosenfeld_groebner(&out->found, system, goal->ranking, &goal->options);
    if (goal->primes)
        keep_primes(&out->found.cases);
    poly_system_extend(&out->related, system);
}

void extended_decompose(extended_cases *out, const poly_system *system, const case_goal *goal)
{
    local_functions functions = {0};
    local_system start = {0};
    chain_list *cases = &out->found.cases;

    *out = (extended_cases){0};
    function_gather_system(&functions, system);
    if (!functions.length) {
        decompose_plainly(out, system, goal);
        return;
    }
    if (goal->options.keep_tree || !follow_linear(&start, system, goal->gone, goal->ranking))
        poly_system_extend(&start, system);
    solve(&(solver){out, *goal}, &start, 0);
    if (out->followed)
        tidy_followed(cases, goal->options.effort ? budget_of(goal->options.effort) : NO_BUDGET);
    for (; goal->options.first_only && cases->length > 1; out->found.partial = true)
        chain_list_remove(cases, cases->length - 1);
    for (size_t i = 0; i < cases->length; i++)
        doubt_chain(&out->doubts, cases->items[i]);
}

const chain *extended_origin(const extended_cases *result, const chain *c)
{
    for (size_t i = 0; i < result->origins.length; i += 2)
        if (result->origins.items[i] == c)
            return result->origins.items[i + 1];
    return c;
}

bool extended_is_solvable(const poly_system *system, const ranking *r)
{
    local_extended_cases result = {0};

    solve(&(solver){&result, {r}, true}, system, 0);
    return result.found.cases.length > 0;
}

bool extended_essential_applies(const poly_system *system, const ranking *r)
{
    local_functions functions = {0};
    local_system related = {0};

    function_gather_system(&functions, system);

    local_extension e = extension_new(&functions, 1, r);

    add_relations(&related, e, system);
    return essential_test_applies(&related.equations, extension_field(e), r);
}
