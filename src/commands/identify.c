/* Models, and verdicts on their identifiability. */
#include "commands/call/convert.h"
#include "commands/inquiry.h"

enum {
    USUAL_EFFORT = 10 /* seconds */
};

static value *run_model(call *c)
{
    return value_ref(c->arguments[0].value);
}

static value *targets_judged(const inquiry *q, const judgement *j, identifiability verdict)
{
    value *list = value_list();

    for (size_t i = 0; i < q->targets.length; i++)
        if (j->verdicts[i] == verdict)
            value_push(list, value_take_fraction(fraction_copy(q->targets.items[i])));
    return list;
}

static value *run_local_identifiability(call *c)
{
    local_inquiry q = {0};

    if (!call_read_inquiry(&q, c))
        return NULL;

    local_judgement j = identify_locally(&q);

    if (!call_report_judgement(c, &j))
        return NULL;

    value *record = value_record();

    value_put(record, "identifiable", targets_judged(&q, &j, IDENTIFIABLE_UNDECIDED));
    value_put(record, "nonidentifiable", targets_judged(&q, &j, IDENTIFIABLE_NOT));
    return record;
}

static value *run_identifiability(call *c)
{
    local_inquiry q = {0};
    int64_t effort = 0;

    if (!call_read_inquiry(&q, c) || !call_read_effort(&effort, c, USUAL_EFFORT))
        return NULL;

    local_judgement j = identify_globally(&q, effort, BY_ALL_WAYS);

    if (!call_report_judgement(c, &j))
        return NULL;

    value *record = value_record();

    value_put(record, "globally", targets_judged(&q, &j, IDENTIFIABLE_GLOBALLY));
    value_put(record, "locally", targets_judged(&q, &j, IDENTIFIABLE_LOCALLY));
    value_put(record, "nonidentifiable", targets_judged(&q, &j, IDENTIFIABLE_NOT));
    value_put(record, "undecided", targets_judged(&q, &j, IDENTIFIABLE_UNDECIDED));
    if (value_field(record, "undecided")->length)
        call_note(c,
                  "what is undecided is identifiable at least locally; more than effort = %g may "
                  "settle it",
                  (double)effort / WORK_PER_SECOND);
    return record;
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
    {
        .name = "local_identifiability",
        .parameters = {INQUIRY_PARAMETERS},
        .options = {INQUIRY_OF, INQUIRY_KNOWN, INQUIRY_INITIAL, INQUIRY_UNKNOWN_INPUTS,
                    INQUIRY_EXPERIMENTS},
        .run = run_local_identifiability,
        .summary = "Which parameters and states the outputs determine up to finitely many values.",
        .help = "The result is {identifiable, nonidentifiable}. M is a model, or a system that is "
                "one. The outputs are names or expressions, and M.outputs unless given. A state "
                "stands for its initial value.\n"
                "of = L judges those functions instead. known = L lists parameters and initial "
                "values that are known, and generic. initial = [x = 0, z = dose] gives values at "
                "time 0. Inputs are known unless they are among unknown_inputs. With experiments = "
                "k, there are k runs that share the parameters, and only those are judged.",
        .example = {"local_identifiability(model([x' = -k*x + b*u(t), y = c*x]))",
                    "{identifiable: [k], nonidentifiable: [b, c, x]}"},
    },
    {
        .name = "identifiability",
        .parameters = {INQUIRY_PARAMETERS},
        .options = {INQUIRY_OF,
                    INQUIRY_KNOWN,
                    INQUIRY_INITIAL,
                    INQUIRY_UNKNOWN_INPUTS,
                    INQUIRY_EXPERIMENTS,
                    {"effort", ARG_VALUE}},
        .run = run_identifiability,
        .summary = "Whether the outputs leave one value for each parameter and state, several, or "
                   "infinitely many.",
        .help =
            "The result is {globally, locally, nonidentifiable, undecided}. What is undecided "
            "is identifiable locally, and was not settled further within the effort. That is in "
            "seconds of counted work, and is 10 unless given. The other options are those of "
            "local_identifiability.",
        .example = {"identifiability(model([x' = -a*x, z' = x - b*z]), [z], of = [a, a + b])",
                    "{globally: [a + b], locally: [a], nonidentifiable: [], undecided: []}"},
    },
};

COMMAND_FAMILY(identify, "Models and identifiability", commands);
