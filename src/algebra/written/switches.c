#include "algebra/written/switches.h"

#include <math.h>

#include "algebra/function/function.h"
#include "algebra/model/operations.h"

void switch_settings_clear(switch_settings *s)
{
    free(s->items);
    *s = (switch_settings){0};
}

/* The gates that stay, and the outcomes of the switches among them. */
typedef struct {
    const circuit *circuit;
    bool takes_signs;
    bool *stays, *is_set;
    double *outcomes;
} setting;

static bool settle(setting *s, gate_id id, estimator *e)
{
    if (!s->is_set[id])
        s->outcomes[id] = estimate(e, s->circuit, id);
    s->is_set[id] = true;
    return !e->missing && isfinite(s->outcomes[id]);
}

static void try_sign(setting *s, gate_id id, const estimator *e)
{
    const gate *g = &s->circuit->items[id];

    if (!s->takes_signs || g->kind != GATE_CALL ||
        (g->integer != FUNCTION_ABS && g->integer != FUNCTION_SIGN))
        return;

    local_estimator own = {e->model, e->moment};
    double a = estimate(&own, s->circuit, g->left);

    s->is_set[id] = !own.missing && (a < 0 || a > 0);
    s->outcomes[id] = a < 0 ? -1 : 1;
}

static gate_id chosen_branch(const setting *s, const gate *g)
{
    const gate *branches = &s->circuit->items[g->right];

    return s->outcomes[g->left] != 0 ? branches->left : branches->right;
}

/* Returns the switch that has no outcome, or NO_GATE. */
static gate_id find_staying(setting *s, estimator *e)
{
    for (gate_id id = s->circuit->length; id-- > 0;) {
        const gate *g = &s->circuit->items[id];
        gate_id own = g->kind == GATE_IF ? g->left : id;

        if (!s->stays[id] || g->left == NO_GATE)
            continue;
        if (g->kind >= GATE_IF && !settle(s, own, e))
            return own;
        try_sign(s, id, e);
        if (g->kind == GATE_IF) {
            s->stays[chosen_branch(s, g)] = true;
        } else if (g->kind != GATE_FLOOR) {
            s->stays[g->left] = true;
            s->stays[g->right == NO_GATE ? g->left : g->right] = true;
        }
    }
    return NO_GATE;
}

static gate_id whole_number(circuit *c, double n)
{
    local_rational q = RATIONAL_ZERO;

    fmpz_set_d(fmpq_numref(&q), n);
    return circuit_rational(c, &q);
}

static gate_id image_of(circuit *to, const setting *s, gate_id id, const gate_id *images)
{
    const gate *g = &s->circuit->items[id];

    if (g->kind == GATE_IF)
        return images[chosen_branch(s, g)];
    if (!s->is_set[id])
        return gate_copy(to, g, images);
    if (g->kind == GATE_FLOOR || g->integer == FUNCTION_SIGN)
        return whole_number(to, s->outcomes[id]);
    return s->outcomes[id] < 0 ? circuit_neg(to, images[g->left]) : images[g->left];
}

bool circuit_set_switches(gate_list *out, circuit *to, switch_settings *settings,
                          const circuit *from, const gate_list *roots, estimator *e)
{
    LOCAL bool *stays = allocate(from->length, sizeof *stays);
    LOCAL bool *is_set = allocate(from->length, sizeof *is_set);
    LOCAL double *outcomes = allocate(from->length, sizeof *outcomes);
    LOCAL gate_id *images = allocate(from->length, sizeof *images);
    setting s = {from, settings->takes_signs, stays, is_set, outcomes};

    for (size_t i = 0; i < roots->length; i++)
        stays[roots->items[i]] = true;
    if ((settings->unsettled = find_staying(&s, e)) != NO_GATE)
        return false;
    for (gate_id id = 0; id < from->length; id++) {
        if (is_set[id])
            PUSH(settings, (switch_setting){id, outcomes[id]});
        if (stays[id])
            images[id] = image_of(to, &s, id, images);
    }
    for (size_t i = 0; i < roots->length; i++)
        PUSH(out, images[roots->items[i]]);
    return true;
}

model *model_set_switches(switch_settings *settings, estimator *e)
{
    local_model smooth = model_like(e->model);
    local_gates roots = {0};
    local_gates sides = {0};

    model_roots(&roots, e->model);
    if (!circuit_set_switches(&sides, &smooth->circuit, settings, &e->model->circuit, &roots, e))
        return NULL;
    model_take_roots(smooth, &sides);
    return model_ref(smooth);
}
