/* What is globally identifiable in the relaxed study is so in the model. Once the arguments of a
 * function are, its value is known, and for one that is one to one also the other way round. The
 * relaxed study is then judged again. Only when every function is known in this way does it have
 * the solutions of the model, and can show that there are several. */
#include "algebra/identify/contest.h"
#include "algebra/identify/local.h"
#include "base/report.h"

typedef struct {
    study_equations *equations;
    const sensitivity *ranks;
    identifiability *verdicts; /* by gate, as far as they are found */
    gate_list known;
    bool takes_reals, ran_out;
} global_search;

static void global_search_clear(global_search *g)
{
    free(g->verdicts);
    gate_list_clear(&g->known);
}

static bool is_global(const global_search *g, gate_id id)
{
    fraction a = g->equations->values.items[id];

    return g->verdicts[id] == IDENTIFIABLE_GLOBALLY ||
           (poly_is_integer(a.numerator) && poly_is_integer(a.denominator));
}

/* The arguments and the value. */
static void tie_gates(gate_list *out, const study *s, const tie *t)
{
    for (size_t i = 0; i < t->arguments.length; i++)
        PUSH(out, t->arguments.items[i]);
    PUSH(out, s->quantities.items[t->value].gate);
}

/* Says whether something new is known; counts in *open the ties that are not known whole. */
static bool follow_ties(global_search *g, size_t *open)
{
    const study *s = g->equations->study;
    size_t before = g->known.length;

    *open = 0;
    for (const tie *t = s->ties.items; t < ITEMS_END(&s->ties); t++) {
        local_gates gates = {0};
        size_t missing = 0, last = 0;

        tie_gates(&gates, s, t);
        for (size_t i = 0; i < gates.length; i++)
            if (!is_global(g, gates.items[i])) {
                missing++;
                last = i;
            }
        if (missing == 1 && (last == t->arguments.length || t->one_to_one)) {
            g->takes_reals |= last < t->arguments.length;
            g->verdicts[gates.items[last]] = IDENTIFIABLE_GLOBALLY;
            PUSH(&g->known, gates.items[last]);
        } else {
            *open += missing > 0;
        }
    }
    return g->known.length > before;
}

static void add_goals(plan *p, const global_search *g, const row_space *span,
                      const gate_list *wanted)
{
    for (size_t i = 0; i < wanted->length; i++)
        if (!is_global(g, wanted->items[i]) && span_has_gate(span, g->ranks, wanted->items[i]))
            PUSH(&p->goals, wanted->items[i]);
}

static void judge_relaxed(global_search *g, int64_t effort, unsigned ways)
{
    const study *s = g->equations->study;
    local_row_space span = sensitivity_span(g->ranks, &g->known, true);
    plan p = {g->equations, g->ranks, g->known};
    local_gates tied = {0};

    for (size_t i = 0; i < s->ties.length; i++)
        tie_gates(&tied, s, &s->ties.items[i]);
    add_goals(&p, g, &span, &s->targets);
    p.shown = p.goals.length;
    progress.waiting = (long)p.shown;
    progress.done = (long)(s->targets.length - p.shown);
    add_goals(&p, g, &span, &tied);

    LOCAL identifiability *found = allocate(p.goals.length, sizeof *found);

    judge_plan(found, &p, effort, ways);
    for (size_t i = 0; i < p.goals.length; i++) {
        g->verdicts[p.goals.items[i]] = found[i];
        g->ran_out |= found[i] == IDENTIFIABLE_UNDECIDED;
    }
    gate_list_clear(&p.goals);
}

static bool all_are_global(const global_search *g, const judgement *local)
{
    const gate_list *targets = &g->equations->study->targets;

    for (size_t i = 0; i < targets->length; i++)
        if (local->verdicts[i] != IDENTIFIABLE_NOT && !is_global(g, targets->items[i]))
            return false;
    return true;
}

/* Says whether the last verdicts were on a study with the solutions of the model. */
static bool judge_in_stages(global_search *g, const judgement *local, int64_t effort, unsigned ways)
{
    work_budget budget = budget_of(effort);
    size_t open = 0;
    bool is_current = false;

    while (!all_are_global(g, local)) {
        if (follow_ties(g, &open)) {
            is_current = false;
        } else if (is_current || budget_is_spent(budget)) {
            break;
        } else {
            judge_relaxed(g, budget_left(budget) / (open ? 2 : 1) + 1, ways);
            is_current = true;
        }
    }
    return is_current && !open;
}

/* Sharpens the local verdicts of j, for the signs of the ranks. */
static void judge_globally(judgement *j, study_equations *e, const sensitivity *ranks,
                           int64_t effort, unsigned ways)
{
    const study *s = e->study;
    SCOPED(global_search_clear)
    global_search g = {e, ranks, allocate(s->circuit.length, sizeof *g.verdicts)};

    for (size_t i = 0; i < s->known.length; i++) {
        PUSH(&g.known, s->known.items[i]);
        g.verdicts[s->known.items[i]] = IDENTIFIABLE_GLOBALLY;
    }

    bool is_exact = judge_in_stages(&g, j, effort, ways);

    j->is_stuck |= !is_exact && !g.ran_out;
    j->takes_reals |= g.takes_reals;
    for (size_t i = 0; i < s->targets.length; i++) {
        gate_id target = s->targets.items[i];

        if (j->verdicts[i] != IDENTIFIABLE_NOT && is_global(&g, target)) {
            j->verdicts[i] = IDENTIFIABLE_GLOBALLY;
        } else if (j->verdicts[i] != IDENTIFIABLE_NOT && is_exact &&
                   g.verdicts[target] == IDENTIFIABLE_LOCALLY) {
            j->verdicts[i] = IDENTIFIABLE_LOCALLY;
            j->order = s->has_starts ? ranks->last_seen : 0;
        }
    }
}

judgement identify_globally(const inquiry *q, int64_t effort, unsigned ways)
{
    local_study s = {0};
    local_sensitivity ranks = {0};
    judgement j = {0};

    if (!judge_locally(&j, &s, &ranks, q))
        return j;

    SCOPED(study_equations_clear) study_equations e = study_equations_of(&s);
    LOCAL identifiability *before = allocate(s.targets.length, sizeof *before);
    size_t patterns = study_sign_patterns(&s);

    progress.activity = ACTIVITY_IDENTIFIABILITY;
    for (size_t pattern = 0; pattern < patterns; pattern++) {
        if (patterns > 1 && !judge_for_signs(&j, &s, &ranks, pattern))
            return j;
        judge_globally(&j, &e, &ranks, effort / (int64_t)patterns + 1, ways);
        for (size_t i = 0; i < s.targets.length; i++) {
            j.verdicts[i] =
                pattern && j.verdicts[i] != before[i] ? IDENTIFIABLE_UNDECIDED : j.verdicts[i];
            before[i] = j.verdicts[i];
        }
    }
    j.is_proved = false;
    return j;
}
