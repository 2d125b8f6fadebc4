/* The derivatives of the states stay variables, so the equations stay short. */
#include "algebra/identify/ways.h"

#include "base/report.h"

void taylor_clear(taylor_way *w)
{
    solving_free(w->solving);
    free(w->weights);
}

/* A state weighs 1 more than its distance from an output, and a parameter 1. */
static slong *distance_weights(study_equations *e)
{
    const study *s = e->study;
    slong *weights = allocate(s->quantities.length, sizeof *weights);
    LOCAL size_t *queue = allocate(s->quantities.length, sizeof *queue);
    size_t count = 0;

    for (size_t i = 0; i < s->quantities.length; i++)
        if (s->quantities.items[i].role == ROLE_OUTPUT)
            queue[count++] = i;
    for (size_t next = 0; next < count; next++) {
        const poly *f = study_equation(e, queue[next], 0);

        for (size_t k = 0; k < poly_variable_count(f); k++) {
            size_t index = quantity_index(poly_variable(f, k));
            quantity_role role = s->quantities.items[index].role;

            if (!weights[index] && (role == ROLE_STATE || role == ROLE_PART)) {
                weights[index] = weights[queue[next]] + 1;
                queue[count++] = index;
            }
        }
    }
    for (size_t i = 0; i < s->quantities.length; i++)
        weights[i] = FLINT_MAX(weights[i], 1);
    return weights;
}

/* The weighted way takes all outputs to one order. */
static size_t order_for(const taylor_way *w, const knowledge *k, size_t output)
{
    const sensitivity *ranks = k->plan->ranks;

    if (w->goes_far)
        return ranks->last_seen;
    return FLINT_MAX(ranks->orders[output], w->is_weighted ? ranks->last_gain + 1 : 0);
}

/* False if the equations are too long. */
static bool start(taylor_way *w, knowledge *k)
{
    study_equations *e = k->plan->equations;
    local_polys system = {0};

    if (w->is_weighted && !w->weights)
        w->weights = distance_weights(e);
    for (size_t i = 0; i < k->study->quantities.length; i++)
        for (size_t order = 0;
             k->study->quantities.items[i].role == ROLE_OUTPUT && order <= order_for(w, k, i);
             order++)
            if (!add_equation(&system, e, i, order))
                return false;
    if (!close_equations(&system, e, NULL))
        return false;
    trace("by Taylor series%s", w->is_weighted ? ", with weights" : "");
    solving_free(w->solving);
    w->solving = solving_new(k, &system,
                             (solving_options){w->weights, w->goes_far || !k->study->has_starts});
    w->facts = k->facts.length;
    return true;
}

bool taylor_run(taylor_way *w, knowledge *k, work_budget turn)
{
    if ((!w->solving || solving_is_outdated(w->solving) || k->facts.length > w->facts) &&
        !start(w, k))
        return false;
    if (!solving_run(&w->solving, turn))
        return true;
    if (w->goes_far || !k->study->has_starts)
        return false;
    w->goes_far = true;
    return true;
}
