/* Verdicts on the identifiability of models. */
#include "algebra/identify/diagnosis.h"
#include "commands/call/convert.h"
#include "commands/call/new_names.h"
#include "commands/inquiry.h"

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
    if (value_field(record, "undecided")->length && j.is_stuck)
        call_note(c,
                  "what is undecided is identifiable at least locally; dal's methods cannot tell "
                  "more here, and more effort will not settle it");
    else if (value_field(record, "undecided")->length)
        call_note(c,
                  "what is undecided is identifiable at least locally; more than effort = %g may "
                  "settle it",
                  (double)effort / WORK_PER_SECOND);
    return record;
}

/* The equations v = factor^exponent*v. */
static value *scaling_value(const hidden_scaling *s, const symbol *factor, const ranking *r)
{
    local_fraction base = fraction_from_variable(variable_of(factor), r);
    value *list = value_list();

    for (size_t i = 0; i < s->variables.length; i++) {
        local_fraction v = fraction_from_variable(s->variables.items[i], r);
        local_fraction multiple =
            fraction_pow(base, fmpz_get_si(poly_term_coefficient(s->exponents.items[i], 0)));

        value_push(list, value_relation(RELATION_EQUAL, value_variable(s->variables.items[i], r),
                                        value_take_fraction(fraction_mul(multiple, v))));
    }
    return list;
}

static value *run_why_nonidentifiable(call *c)
{
    local_inquiry q = {0};
    local_symbols factors = {0};

    if (!call_read_inquiry(&q, c))
        return NULL;

    local_diagnosis d = diagnosis_of(&q);

    if (!call_report_judgement(c, &d.judgement))
        return NULL;

    const ranking *r = q.model->ranking;
    value *record = value_record(), *scalings = value_list();

    call_fresh_parameters(&factors, c, "lambda", d.scalings.length);
    for (size_t i = 0; i < d.scalings.length; i++)
        value_push(scalings, scaling_value(&d.scalings.items[i], factors.items[i], r));
    value_put(record, "scalings", scalings);
    value_put(record, "fix", value_variables(&d.fix, r));
    value_put(record, "measure", value_variables(&d.measure, r));
    return record;
}

static const command commands[] = {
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
    {
        .name = "why_nonidentifiable",
        .parameters = {INQUIRY_PARAMETERS},
        .options = {INQUIRY_KNOWN, INQUIRY_INITIAL, INQUIRY_UNKNOWN_INPUTS},
        .run = run_why_nonidentifiable,
        .summary = "The scalings that the outputs cannot see, and what to fix or to measure.",
        .help = "The result is {scalings, fix, measure}. Each scaling is a list of equations for "
                "subs, with a "
                "new parameter as its factor. Once the parameters of fix are known, the others are "
                "identifiable at least locally; no shorter list does that. measure lists the "
                "states that "
                "would help as further outputs, the most helpful first. The options are those of "
                "local_identifiability.",
        .example =
            {"why_nonidentifiable(model([x' = -k*x + b*u(t), y = c*x]))",
             "{scalings: [[b = b*lambda1, c = c/lambda1, x = lambda1*x]], fix: [b], measure: [x]}"},
    },
};

COMMAND_FAMILY(identify, "Identifiability", commands);
