/* Making models: from equations, from files, and from other models. */
#include "commands/call/model_data.h"
#include "commands/call/smooth.h"
#include "commands/model_file.h"

static model *model_copy(const model *m)
{
    model *copy = model_like(m);
    local_gates roots = {0};

    model_roots(&roots, m);
    for (const gate *g = m->circuit.items; g < ITEMS_END(&m->circuit); g++)
        circuit_gate(&copy->circuit, *g);
    model_take_roots(copy, &roots);
    return copy;
}

static value *run_model(call *c)
{
    const argument *values = call_option(c, "values"), *outputs = call_option(c, "outputs");
    const argument *ids = call_option(c, "ids");

    if (!values->given && !outputs->given && !ids->given)
        return value_ref(c->arguments[0].value);

    local_model m = model_copy(c->arguments[0].model);

    if ((values->given && !call_read_values(&m->data, c, values, m, false)) ||
        (outputs->given && !call_read_outputs(m, c, outputs)) ||
        (ids->given && !call_read_ids(m, c, ids)) ||
        (c->new_names.parameters.length && !check_spellings(c->evaluator, c->node)))
        return NULL;
    model_names_note(c->evaluator, c->node, &c->new_names);
    return value_model(m);
}

static value *run_read_model(call *c)
{
    const argument *outputs = call_option(c, "outputs");

    return call_read_model_file(c, &c->arguments[0], outputs->given ? outputs : NULL);
}

static value *run_set_switches(call *c)
{
    const model *m = c->arguments[0].model;
    const argument *given = &c->arguments[1];
    SCOPED(model_data_clear) model_data moment = {0};
    local_text assumed = {0};

    if (given->given && !call_read_values(&moment, c, given, m, true))
        return NULL;

    local_model smooth = call_set_switches(&assumed, c, c->arguments, m, &moment);

    if (!smooth)
        return NULL;
    if (assumed.length)
        call_note(c, "the switches are set so: %s", assumed.bytes);
    model_finish(smooth);
    return value_model(smooth);
}

static const command commands[] = {
    {
        .name = "model",
        .parameters = {{"S", ARG_MODEL}},
        .options = {{"outputs", ARG_LIST}, {"values", ARG_SYNTAX}, {"ids", ARG_VALUE}},
        .as_written = true,
        .run = run_model,
        .summary = "The model of equations x' = f and definitions y = g, kept as they are written.",
        .help =
            "It declares what is new in S: a name with an equation is an unknown, one that is "
            "written u(t) or differentiated is an input, and any other is a parameter. An "
            "equation that is linear in its derivative is solved for it. A right side may hold "
            "the switches (if t < T then a else b), floor, min and max.\n"
            "outputs lists the defined names that are measured; all are, unless it is given. "
            "values = [k = 1/3, x = 2*k] gives numbers to parameters, and initial values to "
            "states, for a simulation. ids = {x: \"x 1\"} gives names other spellings in exported "
            "code.\n"
            "M.states, M.parameters, M.inputs and M.outputs are lists. M.values has the numbers "
            "of the parameters and the states, and M.initial the initial values in terms of the "
            "parameters. equations(M) expands the model, as does every command that takes a "
            "system.",
        .example = {"M := model([x' = -k*x + b*u(t), y = c*x])\n[M.states, M.parameters, M.inputs]",
                    "[[x], [b, c, k], [u]]"},
    },
    {
        .name = "read_model",
        .parameters = {{"file", ARG_STRING}},
        .options = {{"outputs", ARG_STRING}},
        .run = run_read_model,
        .summary = "The model in an SBML file of level 2 or 3.",
        .help = "It declares the file's ids, and M.values has its numbers, exactly as they are "
                "written. A species is a concentration, unless it has only substance units. A "
                "warning names what is dropped, assumed or renamed.\n"
                "outputs names a PEtab table of observables, which become M.outputs. Without it, "
                "those are the variables of the assignment rules. Files are found as by load.",
        .example = {"M := read_model(\"scripts/enzyme.xml\")\nM.states", "[S, E, C, P]"},
    },
    {
        .name = "set_switches",
        .parameters = {{"M", ARG_MODEL}, {"moment", ARG_SYNTAX, .optional = true}},
        .as_written = true,
        .run = run_set_switches,
        .summary = "The model with each if, floor, abs and sign as it is just after a moment.",
        .help = "The moment is a list such as [t = 30, x = 2]. What it leaves out is taken from "
                "M.values, and the time is 0; nothing is simulated. The commands of the algebra "
                "set each if and floor as it is at the start, and warn of that.",
        .example = {"set_switches(model([x' = (if t < 10 then 0 else b) - k*x]), [t = 10])",
                    "model([x' = b - k*x])"},
    },
};

COMMAND_FAMILY(models, "Models", commands);
