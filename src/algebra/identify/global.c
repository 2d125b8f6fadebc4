/* The relaxed study is judged, the ties say what else is then known, and it is judged again. */
#include "algebra/identify/contest.h"
#include "algebra/identify/local.h"
#include "algebra/identify/ties.h"
#include "base/report.h"

typedef struct {
    gate_verdicts found;
    const sensitivity *ranks;
    bool ran_out;
} global_search;

static void global_search_clear(global_search *g)
{
    gate_verdicts_clear(&g->found);
}

static void add_goals(plan *p, const global_search *g, const row_space *span,
                      const gate_list *wanted)
{
    for (size_t i = 0; i < wanted->length; i++)
        if (!gate_is_global(&g->found, wanted->items[i]) &&
            span_has_gate(span, g->ranks, wanted->items[i]))
            PUSH(&p->goals, wanted->items[i]);
}

/* While a tie is open, half of the work is kept for what its closing may bring. */
static void judge_relaxed(global_search *g, work_budget budget, unsigned ways)
{
    const study *s = g->found.equations->study;
    local_row_space span = sensitivity_span(g->ranks, &g->found.known, true);
    plan p = {g->found.equations, g->ranks, g->found.known};
    local_gates tied = {0};

    ties_open_gates(&tied, &g->found);
    add_goals(&p, g, &span, &s->targets);
    p.shown = p.goals.length;
    progress.waiting = (long)p.shown;
    progress.done = (long)(s->targets.length - p.shown);
    add_goals(&p, g, &span, &tied);

    LOCAL identifiability *found = allocate(p.goals.length, sizeof *found);

    g->ran_out |= !judge_plan(found, &p, budget_left(budget) / (tied.length ? 2 : 1) + 1, ways);
    for (size_t i = 0; i < p.goals.length; i++)
        g->found.verdicts[p.goals.items[i]] = found[i];
    gate_list_clear(&p.goals);
}

static bool all_are_global(const global_search *g, const judgement *local)
{
    const gate_list *targets = &g->found.equations->study->targets;

    for (size_t i = 0; i < targets->length; i++)
        if (local->verdicts[i] != IDENTIFIABLE_NOT && !gate_is_global(&g->found, targets->items[i]))
            return false;
    return true;
}

/* Says whether what has several values in the last relaxed study has them in the model. */
static bool judge_in_stages(global_search *g, const judgement *local, work_budget budget,
                            unsigned ways)
{
    bool is_current = false;

    while (!all_are_global(g, local)) {
        if (ties_follow(&g->found)) {
            is_current = false;
        } else if (is_current || budget_is_spent(budget)) {
            g->ran_out |= !is_current;
            return is_current && ties_can_be_kept(&g->found, g->ranks);
        } else {
            judge_relaxed(g, budget, ways);
            is_current = true;
        }
    }
    return true;
}

/* Gives that verdict to the undecided targets that have it in the relaxed study. Says whether any
 * is left. */
static bool take_verdicts(judgement *j, const global_search *g, identifiability verdict)
{
    const study *s = g->found.equations->study;
    bool is_left = false;

    for (size_t i = 0; i < s->targets.length; i++) {
        gate_id target = s->targets.items[i];
        identifiability found =
            gate_is_global(&g->found, target) ? IDENTIFIABLE_GLOBALLY : g->found.verdicts[target];

        if (j->verdicts[i] == IDENTIFIABLE_UNDECIDED && found == verdict) {
            j->verdicts[i] = verdict;
            if (verdict == IDENTIFIABLE_LOCALLY && s->has_starts)
                j->order = g->ranks->last_seen;
        }
        is_left |= j->verdicts[i] == IDENTIFIABLE_UNDECIDED;
    }
    return is_left;
}

/* The other solutions with the same arguments and values of all functions are those of the model.
 */
static void seek_values_beside_ties(judgement *j, global_search *g, work_budget budget,
                                    unsigned ways)
{
    size_t before = g->found.known.length;

    ties_hold_still(&g->found);
    if (g->found.known.length > before && !budget_is_spent(budget)) {
        judge_relaxed(g, budget, ways);
        take_verdicts(j, g, IDENTIFIABLE_LOCALLY);
    }
}

/* Sharpens the local verdicts of j, for the signs of the ranks. */
static void judge_globally(judgement *j, study_equations *e, const sensitivity *ranks,
                           work_budget budget, unsigned ways)
{
    const study *s = e->study;
    SCOPED(global_search_clear)
    global_search g = {{e, allocate(s->circuit.length, sizeof *g.found.verdicts)}, ranks};

    gate_list_extend(&g.found.known, &s->known);
    for (size_t i = 0; i < s->known.length; i++)
        g.found.verdicts[s->known.items[i]] = IDENTIFIABLE_GLOBALLY;

    bool is_exact = judge_in_stages(&g, j, budget, ways);

    /* The other solutions need not be positive where a splitting takes that for granted. */
    bool goes_on = take_verdicts(j, &g, IDENTIFIABLE_GLOBALLY) && !j->takes_positive;

    if (goes_on && is_exact)
        goes_on = take_verdicts(j, &g, IDENTIFIABLE_LOCALLY);
    if (goes_on)
        seek_values_beside_ties(j, &g, budget, ways);
    j->is_stuck |= !g.ran_out;
    j->takes_reals |= g.found.takes_reals;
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
        judge_globally(&j, &e, &ranks, budget_of(effort / (int64_t)patterns + 1), ways);
        for (size_t i = 0; i < s.targets.length; i++) {
            j.verdicts[i] =
                pattern && j.verdicts[i] != before[i] ? IDENTIFIABLE_UNDECIDED : j.verdicts[i];
            before[i] = j.verdicts[i];
        }
    }
    j.is_proved = false;
    return j;
}
