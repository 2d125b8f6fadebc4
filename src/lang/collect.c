#include "lang/collect.h"

#include "algebra/function/function.h"
#include "base/report.h"
#include "lang/ideal_value.h"
#include "lang/session.h"

/* A collection takes time in proportion to what it visits. So the next waits until the pools have
 * grown by LEAST_BYTES, plus a kilobyte for each VISITS_PER_KILOBYTE visits of the last. Under
 * AddressSanitizer it hardly waits, so that the tests find a use after free. */
#ifdef __SANITIZE_ADDRESS__
enum {
    LEAST_BYTES = 0,
    VISITS_PER_KILOBYTE = 1024
};
#else
enum {
    LEAST_BYTES = 1 << 18,
    VISITS_PER_KILOBYTE = 64
};
#endif

static const size_t BYTES_PER_VISIT = 32; /* sweeping so much of a pool counts as one visit */

typedef struct {
    table shared; /* the lists and records that have several holders, and were visited */
    size_t visits;
} marking;

/* Chains and ideals are left to chains_keep and ideal_values_keep. */
static void keep_value(marking *m, const value *v)
{
    m->visits++;
    if (!v)
        return;
    if (v->kind == VALUE_EXPRESSION) {
        fraction_keep(v->fraction);
        poly_list_keep(&v->divisors);
        m->visits += poly_variable_count(v->fraction.numerator);
    } else if (v->kind == VALUE_RELATION) {
        keep_value(m, v->left);
        keep_value(m, v->right);
    } else if (v->kind == VALUE_MODEL) {
        model_keep(v->model);
        m->visits += v->model->circuit.length;
    } else if (v->kind == VALUE_RANKING) {
        ranking_keep(v->ranking);
    } else if ((v->kind == VALUE_LIST || v->kind == VALUE_RECORD) &&
               (v->references == 1 || table_include_pointer(&m->shared, v))) {
        for (size_t i = 0; i < v->length; i++)
            keep_value(m, v->items[i]);
    }
}

static void keep_meaning(marking *m, const meaning *held)
{
    if (held->symbol)
        symbol_keep(held->symbol);
    keep_value(m, held->value);
}

static void keep_workspace(marking *m, const workspace *w)
{
    for (size_t i = 0; i < w->bindings.length; i++) {
        const binding *b = w->bindings.items[i];

        keep_meaning(m, &b->meaning);
        if (b->variable)
            variable_keep(b->variable);
    }
    for (size_t i = 0; i < w->changes.length; i++)
        keep_meaning(m, &w->changes.items[i].before);
    keep_value(m, w->last);
    ranking_keep(w->now.ranking);
    ranking_keep(w->committed.ranking);
    if (w->completed)
        ranking_keep(w->completed);
}

collection collection_begin(void)
{
    return (collection){pool_now(), pool_bytes()};
}

void collect_now(collection *run, session *s, const value *held)
{
    marking m = {0};

    progress.leader = NULL;
    workspace_forget_variables(&s->workspace);
    keep_workspace(&m, &s->workspace);
    keep_value(&m, held);
    for (size_t i = 0; i < s->guessed.length; i++)
        symbol_keep(s->guessed.items[i]);
    m.visits += chains_keep() + ideal_values_keep();
    table_clear(&m.shared);

    functions_sweep(run->since);
    rankings_sweep(run->since);
    variables_sweep(run->since);
    symbols_sweep(run->since);
    run->bytes = pool_bytes();
    s->collected_visits = m.visits + run->bytes / BYTES_PER_VISIT;
}

void collect_if_due(collection *run, session *s, const value *held)
{
    if (pool_bytes() > run->bytes + LEAST_BYTES + s->collected_visits * 1024 / VISITS_PER_KILOBYTE)
        collect_now(run, s, held);
}
