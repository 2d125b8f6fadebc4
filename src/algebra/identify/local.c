#include "algebra/identify/local.h"

enum {
    MAX_POINTS = 8 /* a guard: hardly any is unlucky */
};

void inquiry_clear(inquiry *q)
{
    fraction_list_clear(&q->outputs);
    fraction_list_clear(&q->known);
    fraction_list_clear(&q->targets);
    variable_list_clear(&q->started);
    fraction_list_clear(&q->starts);
    variable_list_clear(&q->unknown_inputs);
}

void judgement_clear(judgement *j)
{
    free(j->verdicts);
    poly_release(j->culprit);
    *j = (judgement){0};
}

/* Says whether these verdicts and this rank are those that were there. */
static bool judge_at(judgement *out, size_t *rank, const sensitivity *ranks)
{
    const study *s = ranks->at.study;
    local_row_space span = sensitivity_span(ranks, &s->known, false);
    bool same = *rank == span.rank + ranks->span.rank;

    *rank = span.rank + ranks->span.rank;
    for (size_t i = 0; i < s->targets.length; i++) {
        identifiability v = span_has_gate(&span, ranks, s->targets.items[i])
                                ? IDENTIFIABLE_UNDECIDED
                                : IDENTIFIABLE_NOT;

        same = same && out->verdicts[i] == v;
        out->verdicts[i] = v;
    }

    /* A rank can only drop at a point, so a full one is a proof. The columns of an unknown input
     * could lose rank too, and functions could be related. */
    bool is_full = span_is_full(&span, s);

    out->is_proved = is_full && !s->ties.length && !study_has_role(s, ROLE_UNKNOWN_INPUT);
    out->order = s->has_starts && !is_full ? ranks->last_seen : 0;
    return same;
}

static bool fail_with(judgement *j, const char *fault)
{
    judgement_clear(j);
    j->fault = fault;
    return false;
}

bool judge_for_signs(judgement *out, study *s, sensitivity *ranks, size_t pattern)
{
    size_t rank = SIZE_MAX;

    study_choose_signs(s, pattern);
    for (uint64_t seed = 0; seed < MAX_POINTS; seed++) {
        sensitivity_clear(ranks);
        if (!sensitivity_draw(ranks, s, seed))
            break;
        if (judge_at(out, &rank, ranks) || out->is_proved)
            return true;
    }
    return fail_with(
        out, rank != SIZE_MAX ? "the ranks at random points do not agree"
             : s->has_starts
                 ? "at the initial values a denominator is zero, or a root or a power is not smooth"
                 : "a denominator is zero, or the roots in the model cannot be taken together "
                   "modulo a prime");
}

bool judge_locally(judgement *out, study *s, sensitivity *ranks, const inquiry *q)
{
    if (!study_build(s, out, q))
        return false;

    size_t count = s->targets.length;
    LOCAL identifiability *before = allocate(count, sizeof *before);

    out->verdicts = allocate(count, sizeof *out->verdicts);
    for (size_t pattern = 0; pattern < study_sign_patterns(s); pattern++) {
        if (!judge_for_signs(out, s, ranks, pattern))
            return false;
        for (size_t i = 0; i < count; i++) {
            if (pattern && before[i] != out->verdicts[i])
                return fail_with(
                    out, "the verdict depends on the sign of the argument of abs or "
                         "sign\nchoose the signs that you mean, as in set_switches(M, [x = 1])");
            before[i] = out->verdicts[i];
        }
    }
    return true;
}

judgement identify_locally(const inquiry *q)
{
    local_study s = {0};
    local_sensitivity ranks = {0};
    judgement j = {0};

    judge_locally(&j, &s, &ranks, q);
    return j;
}
