#include "algebra/identify/ties.h"

void gate_verdicts_clear(gate_verdicts *g)
{
    free(g->verdicts);
    gate_list_clear(&g->known);
}

bool gate_is_global(const gate_verdicts *g, gate_id id)
{
    fraction a = g->equations->values.items[id];

    return g->verdicts[id] == IDENTIFIABLE_GLOBALLY ||
           (poly_is_integer(a.numerator) && poly_is_integer(a.denominator));
}

static size_t count_missing(const gate_verdicts *g, const gate_list *gates)
{
    size_t count = 0;

    for (size_t i = 0; i < gates->length; i++)
        count += !gate_is_global(g, gates->items[i]);
    return count;
}

static bool is_whole(const gate_verdicts *g, const tie_form *f)
{
    return f->values.length && !count_missing(g, &f->arguments) && !count_missing(g, &f->values);
}

static bool is_closed(const gate_verdicts *g, const tie *t)
{
    return is_whole(g, &t->plain) || is_whole(g, &t->folded);
}

void ties_open_gates(gate_list *out, const gate_verdicts *g)
{
    const study *s = g->equations->study;

    for (const tie *t = s->ties.items; t < ITEMS_END(&s->ties); t++)
        if (!is_closed(g, t)) {
            tie_form_gates(out, &t->plain);
            tie_form_gates(out, &t->folded);
        }
}

/* Closing */

static void learn(gate_verdicts *g, const gate_list *gates)
{
    for (size_t i = 0; i < gates->length; i++)
        if (!gate_is_global(g, gates->items[i])) {
            g->verdicts[gates->items[i]] = IDENTIFIABLE_GLOBALLY;
            PUSH(&g->known, gates->items[i]);
        }
}

static void follow(gate_verdicts *g, const tie *t, const tie_form *f)
{
    size_t missing = count_missing(g, &f->arguments);

    if (!missing) {
        learn(g, &f->values);
    } else if (missing == 1 && t->one_to_one && !count_missing(g, &f->values)) {
        learn(g, &f->arguments);
        g->takes_reals = true;
    }
}

bool ties_follow(gate_verdicts *g)
{
    const study *s = g->equations->study;
    size_t before = g->known.length;

    for (const tie *t = s->ties.items; t < ITEMS_END(&s->ties); t++) {
        if (!is_closed(g, t))
            follow(g, t, &t->plain);
        if (!is_closed(g, t))
            follow(g, t, &t->folded);
    }
    return g->known.length > before;
}

void ties_hold_still(gate_verdicts *g)
{
    const study *s = g->equations->study;

    for (const tie *t = s->ties.items; t < ITEMS_END(&s->ties); t++)
        if (!is_closed(g, t)) {
            learn(g, &t->plain.arguments);
            learn(g, &t->plain.values);
        }
}

/* Keeping open ties
 *
 * A goal is constant on each component of the solutions of the relaxed study. Let the ties have an
 * order in which each has a gate that is independent of its others, of those of the earlier ties,
 * and of the data. Then these gates can be chosen one after the other, on any component, so that
 * their ties are kept. Such a gate is the value; or the last argument, of a function that is onto.
 */

/* Whether the tie at `last` has such a gate, if all that are marked come before it. */
static bool can_come_last(const gate_list *fixed, const sensitivity *ranks, const bool *is_open,
                          size_t last)
{
    const study *s = ranks->at.study;
    const tie *t = &s->ties.items[last];
    local_gates own = {0};

    tie_form_gates(&own, &t->plain);
    for (size_t chosen = t->plain.arguments.length - t->is_onto; chosen < own.length; chosen++) {
        local_gates others = {0};

        gate_list_extend(&others, fixed);
        for (size_t i = 0; i < s->ties.length; i++)
            if (is_open[i] && i != last)
                tie_form_gates(&others, &s->ties.items[i].plain);
        for (size_t i = 0; i < own.length; i++)
            if (i != chosen)
                PUSH(&others, own.items[i]);

        local_row_space span = sensitivity_span(ranks, &others, true);

        if (!span_has_gate(&span, ranks, own.items[chosen]))
            return true;
    }
    return false;
}

/* A cosine goes with its sine: the argument is then chosen for both. */
bool ties_can_be_kept(const gate_verdicts *g, const sensitivity *ranks)
{
    const study *s = g->equations->study;
    LOCAL bool *is_open = allocate(s->ties.length, sizeof *is_open);
    local_gates fixed = {0};
    size_t open = 0;

    gate_list_extend(&fixed, &g->known);
    for (size_t i = 0; i < s->ties.length; i++) {
        const tie *t = &s->ties.items[i];

        if (t->is_cosine && !is_closed(g, t))
            gate_list_extend(&fixed, &t->plain.values);
        is_open[i] = !t->is_cosine && !is_closed(g, t);
        open += is_open[i];
    }
    for (size_t before = SIZE_MAX; open && open < before;) {
        before = open;
        for (size_t i = 0; i < s->ties.length; i++)
            if (is_open[i] && can_come_last(&fixed, ranks, is_open, i)) {
                is_open[i] = false;
                open--;
            }
    }
    return !open;
}
