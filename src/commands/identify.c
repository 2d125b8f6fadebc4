/* Models, and verdicts on their identifiability. */
#include "commands/call/convert.h"
#include "commands/inquiry.h"

static value *run_model(call *c)
{
    return value_ref(c->arguments[0].value);
}

static const command commands[] = {
    {
        .name = "model",
        .parameters = {{"S", ARG_MODEL}},
        .run = run_model,
        .summary = "The model of equations x' = f and definitions y = g, kept as they are written.",
        .help =
            "It declares what is new in S: a name with an equation is an unknown, one that is "
            "written u(t) or differentiated is an input, and any other is a parameter. An "
            "equation that is linear in its derivative is solved for it.\n"
            "M.states, M.parameters, M.inputs and M.outputs are lists. equations(M) expands the "
            "model, as does every command that takes a system.",
        .example = {"M := model([x' = -k*x + b*u(t), y = c*x])\n[M.states, M.parameters, M.inputs]",
                    "[[x], [b, c, k], [u]]"},
    },
};

COMMAND_FAMILY(identify, "Models and identifiability", commands);
