/* Which unknown each equation of a draft determines. An equation in solved form says so itself. The
 * others then choose among the unknowns that are left, the clearest choice first. */
#include "algebra/model/draft.h"

typedef struct {
    const symbol *symbol;
    size_t equations; /* that hold it */
    bool is_taken;
} unknown_use;

/* The highest derivative of an unknown in an equation. */
typedef struct {
    const variable *variable;
    unknown_use *use;
    bool has_lower;  /* a lower derivative occurs too */
    bool is_highest; /* of the equation, by the ranking */
    bool is_refused; /* the equation is not linear in it */
} candidate;

typedef struct {
    candidate *items;
    size_t length, capacity;
} candidate_list;

typedef struct {
    draft_report *report;
    model_draft *draft;
    const ranking *ranking;
    table uses;
    candidate_list *candidates; /* for each equation, highest first */
} matching;

static bool is_use_of(const void *item, const void *s)
{
    return ((const unknown_use *)item)->symbol == s;
}

static unknown_use *use_of(matching *m, const symbol *s)
{
    unknown_use *use = table_find(&m->uses, hash_string(s->name), is_use_of, s);

    if (!use) {
        use = duplicate(&(unknown_use){.symbol = s}, 1, sizeof *use);
        table_add(&m->uses, hash_string(s->name), use);
    }
    return use;
}

static candidate *candidate_for(const candidate_list *list, const variable *v)
{
    for (size_t i = 0; v && i < list->length; i++)
        if (list->items[i].variable->symbol == v->symbol)
            return &list->items[i];
    return NULL;
}

static void list_candidates(candidate_list *out, matching *m, variable_list *leaves)
{
    if (leaves->length)
        ranking_sort(m->ranking, leaves->items, leaves->length);
    for (size_t i = 0; i < leaves->length; i++) {
        const variable *v = leaves->items[i];

        if (variable_in_field(v) || variable_is_fixed(v))
            continue;

        candidate *higher = candidate_for(out, v);

        if (higher) {
            higher->has_lower = true;
            continue;
        }
        PUSH(out, (candidate){v, use_of(m, v->symbol), .is_highest = !out->length});
        out->items[out->length - 1].use->equations++;
    }
}

static bool try_leader(matching *m, size_t i, candidate *chosen)
{
    draft_equation *q = &m->draft->items[i];

    q->solution = draft_root(&m->draft->circuit, q, chosen->variable, m->ranking);
    chosen->is_refused = q->solution == NO_GATE;
    if (chosen->is_refused)
        return false;
    q->leader = chosen->variable;
    return chosen->use->is_taken = true;
}

/* Equations in solved form */

static const variable *variable_at(const matching *m, gate_id id)
{
    return id == NO_GATE ? NULL : m->draft->circuit.items[id].variable;
}

static bool is_identity(const draft_equation *q)
{
    return q->expanded.numerator ? fraction_is_zero(q->expanded) : q->left == q->right;
}

/* x = y, for a state x, is left for later: it can define y. */
static bool take_left_sides(matching *m, bool derivatives)
{
    for (size_t i = 0; i < m->draft->length; i++) {
        const draft_equation *q = &m->draft->items[i];
        candidate *own =
            candidate_for(&m->candidates[i], q->leader ? q->leader : variable_at(m, q->left));
        const candidate *other = candidate_for(&m->candidates[i], variable_at(m, q->right));

        if (!own || is_identity(q) || (own->variable->order > 0) != derivatives)
            continue;
        if (own->use->is_taken && !derivatives && other && !other->use->is_taken)
            continue;
        if (own->use->is_taken)
            return draft_fail(m->report, DRAFT_TWO_EQUATIONS, i, variable_of(own->use->symbol));
        if (!try_leader(m, i, own))
            return draft_fail(m->report, DRAFT_NOT_LINEAR, i, own->variable);
    }
    return true;
}

/* The other equations */

static bool is_open(const candidate *a)
{
    return !a->use->is_taken && !a->is_refused;
}

/* Best is the only choice, and then a derivative. But a name that no other equation holds and that
 * ranks highest, like the y of y - u', comes before a derivative that stands alone. */
static int merit(const candidate *a, bool is_only)
{
    if (a->variable->order)
        return 16 * is_only + 8 + 4 * a->has_lower + a->is_highest;
    if (a->use->equations == 1)
        return 16 * is_only + (a->is_highest ? 10 : 4);
    return 16 * is_only + a->is_highest;
}

/* NULL if there is none. */
static candidate *best_choice(size_t *equation, const matching *m)
{
    candidate *best = NULL;
    int most = -1;

    for (size_t i = 0; i < m->draft->length; i++) {
        const candidate_list *list = &m->candidates[i];
        size_t open = 0;

        if (m->draft->items[i].leader || is_identity(&m->draft->items[i]))
            continue;
        for (size_t k = 0; k < list->length; k++)
            open += is_open(&list->items[k]);
        for (size_t k = 0; k < list->length; k++)
            if (is_open(&list->items[k]) && merit(&list->items[k], open == 1) > most) {
                best = &list->items[k];
                most = merit(best, open == 1);
                *equation = i;
            }
    }
    return best;
}

static bool fail_unsolved(matching *m, size_t i)
{
    const candidate_list *list = &m->candidates[i];

    for (size_t k = 0; k < list->length; k++)
        if (list->items[k].is_refused && !list->items[k].use->is_taken)
            return draft_fail(m->report, DRAFT_NOT_LINEAR, i, list->items[k].variable);
    for (size_t k = 0; k < list->length; k++)
        if (list->items[k].variable->order)
            return draft_fail(m->report, DRAFT_TWO_EQUATIONS, i,
                              variable_of(list->items[k].use->symbol));
    return draft_fail(m->report, DRAFT_CONSTRAINT, i, NULL);
}

static bool take_others(matching *m)
{
    LOCAL bool *was_chosen = allocate(m->draft->length, sizeof *was_chosen);
    size_t at = 0;

    for (candidate *best; (best = best_choice(&at, m)); was_chosen[at] = true)
        if (!try_leader(m, at, best) && best->variable->order)
            return draft_fail(m->report, DRAFT_NOT_LINEAR, at, best->variable);
    for (size_t i = 0; i < m->draft->length; i++) {
        if (!m->draft->items[i].leader && !is_identity(&m->draft->items[i]))
            return fail_unsolved(m, i);
        for (size_t k = 0; was_chosen[i] && k < m->candidates[i].length; k++)
            if (is_open(&m->candidates[i].items[k]) && !m->report->passed_over)
                m->report->passed_over = variable_of(m->candidates[i].items[k].use->symbol);
    }
    return true;
}

bool draft_solve(draft_report *report, model_draft *d, const ranking *r)
{
    matching m = {report, d, r, .candidates = allocate(d->length, sizeof *m.candidates)};

    for (size_t i = 0; i < d->length; i++) {
        draft_equation *q = &d->items[i];

        list_candidates(&m.candidates[i], &m, &q->leaves);
        if (!candidate_for(&m.candidates[i], q->leader))
            q->leader = NULL;
    }

    bool solved = take_left_sides(&m, true) && take_left_sides(&m, false) && take_others(&m);

    for (size_t i = 0; i < d->length; i++)
        free(m.candidates[i].items);
    free(m.candidates);
    table_free_items(&m.uses);
    return solved;
}
