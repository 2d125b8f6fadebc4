#include "commands/call/smooth.h"

#include "algebra/model/operations.h"
#include "algebra/written/rational.h"
#include "algebra/written/switches.h"
#include "lang/model_value.h"

enum {
    MOST_SHOWN_SETTINGS = 12
};

static void add_setting(text *out, call *c, const circuit *of, switch_setting s)
{
    const gate *g = &of->items[s.gate];
    const char *shown = call_show_gate(c, of, g->kind == GATE_CALL ? g->left : s.gate);

    if (g->kind == GATE_CALL)
        text_format(out, "%s is %s", shown, s.outcome < 0 ? "negative" : "positive");
    else if (gate_is_condition(g))
        text_format(out, "%s is %s", shown, s.outcome != 0 ? "true" : "false");
    else
        text_format(out, "%s is %.0f", shown, s.outcome + 0.0);
}

static model *fail_unsettled(call *c, const argument *at, const estimator *e, gate_id unsettled)
{
    const char *shown = call_show_gate(c, &e->model->circuit, unsettled);

    if (e->model->circuit.items[unsettled].kind == GATE_UNKNOWN)
        return call_fail(c, at,
                         "at this moment a switch takes a branch that has no value\n"
                         "choose another, as in set_switches(M, [%s = 1])",
                         e->model->time->name);
    if (!e->missing)
        return call_fail(c, at, "%s has no finite value at this moment", shown);

    const char *name = call_show_variable(c, e->missing);

    return call_fail(c, at,
                     "the model has a switch, and %s cannot be settled without a value for %s\n"
                     "choose the stretch of time that you mean, as in set_switches(M, [%s = 1])",
                     shown, name, name);
}

model *call_set_switches(text *assumed, call *c, const argument *at, const model *m,
                         const model_data *moment)
{
    local_estimator e = {m, moment};
    local_settings settings = {.takes_signs = moment != NULL};
    model *smooth = model_set_switches(&settings, &e);

    if (!smooth)
        return fail_unsettled(c, at, &e, settings.unsettled);
    for (size_t i = 0; i < settings.length && i < MOST_SHOWN_SETTINGS; i++) {
        text_add(assumed, i ? "; " : "");
        add_setting(assumed, c, &m->circuit, settings.items[i]);
    }
    if (settings.length > MOST_SHOWN_SETTINGS)
        text_format(assumed, "; and %zu more", settings.length - MOST_SHOWN_SETTINGS);
    return smooth;
}

model *call_rational_model(call *c, const argument *at, const model *m)
{
    local_text assumed = {0};
    local_model smooth = circuit_has_switch(&m->circuit)
                             ? call_set_switches(&assumed, c, at, m, NULL)
                             : model_ref(m);
    gate_id culprit = NO_GATE;
    model *plain = smooth ? model_rational(&culprit, smooth) : NULL;

    if (smooth && !plain)
        return call_fail(c, at, "the model holds %s, which has no value",
                         call_show_gate(c, &smooth->circuit, culprit));
    if (assumed.length)
        call_warn(c,
                  "this assumes that the switches stay as they are at the start: %s\n"
                  "what acts only after a switch is not seen; set_switches(M, [%s = ...]) chooses "
                  "another moment",
                  assumed.bytes, m->time->name);
    return plain;
}

model *rational_model_quietly(const model *m)
{
    local_estimator e = {m};
    local_settings settings = {0};
    local_model smooth =
        circuit_has_switch(&m->circuit) ? model_set_switches(&settings, &e) : model_ref(m);
    gate_id culprit;

    return smooth ? model_rational(&culprit, smooth) : NULL;
}

value *call_expand_model(call *c, const argument *at, const model *m)
{
    local_model plain = call_rational_model(c, at, m);
    value *system = plain ? model_expanded(plain) : NULL;

    if (plain && !system)
        call_fail(c, at, "division by zero, by an identity between the functions");
    return system;
}
