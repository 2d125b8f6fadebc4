#include "algebra/identify/diagnosis.h"

#include "algebra/identify/homogeneity.h"
#include "algebra/identify/local.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/scaling.h"

void diagnosis_clear(diagnosis *d)
{
    for (size_t i = 0; i < d->scalings.length; i++) {
        variable_list_clear(&d->scalings.items[i].variables);
        poly_list_clear(&d->scalings.items[i].exponents);
    }
    free(d->scalings.items);
    judgement_clear(&d->judgement);
    variable_list_clear(&d->fix);
    variable_list_clear(&d->measure);
}

/* Scalings */

/* The targets first. */
static void shown_variables(variable_list *out, const study *s, const inquiry *q)
{
    for (size_t i = 0; i < s->targets.length; i++)
        variable_list_include(out, s->circuit.items[s->targets.items[i]].variable);
    for (const quantity *x = s->quantities.items; x < ITEMS_END(&s->quantities); x++)
        if (x->origin && (variable_list_contains(&q->started, x->origin) ||
                          variable_list_contains(&q->unknown_inputs, x->origin)))
            variable_list_include(out, x->variable);
}

static bool is_target(const study *s, const variable *v)
{
    for (size_t i = 0; i < s->targets.length; i++)
        if (s->circuit.items[s->targets.items[i]].variable == v)
            return true;
    return false;
}

static void find_scalings(diagnosis *d, study *s, const inquiry *q)
{
    SCOPED(study_equations_clear) study_equations e = study_equations_of(s);
    local_polys conditions = {0};
    local_variables shown = {0};

    homogeneous_conditions(&conditions, &e);
    shown_variables(&shown, s, q);

    SCOPED(scaling_clear)
    scaling found = scaling_fix(&conditions, &(variable_list){0}, &shown, s->ranking);

    for (size_t i = 0; i < found.fixed.length; i++) {
        hidden_scaling next = {0};

        if (!is_target(s, found.fixed.items[i]))
            break;
        for (size_t k = 0; k < shown.length; k++)
            if (!fmpz_is_zero(fmpz_mat_entry(found.weights, i, k))) {
                PUSH(&next.variables, s->quantities.items[quantity_index(shown.items[k])].origin);
                poly_list_push(&next.exponents,
                               poly_from_fmpz(fmpz_mat_entry(found.weights, i, k)));
            }
        poly_list_remove_gcd(&next.exponents);
        PUSH(&d->scalings, next);
    }
}

/* What is free */

typedef struct {
    const variable *state;
    size_t parameters, all; /* so many of them must be fixed to make the rest identifiable */
    size_t place;
} freedom;

/* Appends the parameters that it counts, unless `fix` is NULL. */
static freedom freedom_of(variable_list *fix, const study *s, const sensitivity *ranks)
{
    local_row_space span = sensitivity_span(ranks, &s->known, false);
    freedom left = {0};

    for (quantity_role role = ROLE_PARAMETER; role <= ROLE_STATE; role++)
        for (size_t i = 0; i < s->targets.length; i++) {
            size_t index = quantity_index(s->circuit.items[s->targets.items[i]].variable);

            if (s->quantities.items[index].role != role || !row_space_add_unit(&span, index))
                continue;
            left.all++;
            left.parameters += role == ROLE_PARAMETER;
            if (fix && role == ROLE_PARAMETER)
                PUSH(fix, s->quantities.items[index].origin);
        }
    return left;
}

/* `before` if the model is not defined with that state in it. */
static freedom freedom_with(const inquiry *q, const variable *state, freedom before)
{
    local_fractions outputs = {0};
    local_study s = {0};
    local_sensitivity ranks = {0};
    local_judgement j = {0};
    inquiry more = *q;

    fraction_list_extend(&outputs, &q->outputs);
    fraction_list_push(&outputs, fraction_from_variable(state, q->model->ranking));
    more.outputs = outputs;
    return judge_locally(&j, &s, &ranks, &more) ? freedom_of(NULL, &s, &ranks) : before;
}

static int more_helpful_first(const void *first, const void *second)
{
    const freedom *a = first, *b = second;

    if (a->parameters != b->parameters)
        return a->parameters < b->parameters ? -1 : 1;
    return a->all != b->all ? (a->all < b->all ? -1 : 1) : a->place < b->place ? -1 : 1;
}

/* What the outputs give at a generic time, they give at all times. */
static bool is_seen(const diagnosis *d, const inquiry *q, const variable *state)
{
    for (size_t i = 0; i < q->targets.length && !q->known.length && !q->started.length; i++)
        if (fraction_holds(q->targets.items[i], state))
            return d->judgement.verdicts[i] != IDENTIFIABLE_NOT;
    return false;
}

static void find_helpful_states(diagnosis *d, const inquiry *q, freedom before)
{
    const variable_list *states = &q->model->states;
    LOCAL freedom *helpful = allocate(states->length, sizeof *helpful);
    size_t count = 0;

    for (size_t i = 0; i < states->length; i++) {
        freedom after =
            is_seen(d, q, states->items[i]) ? before : freedom_with(q, states->items[i], before);

        if (after.all < before.all)
            helpful[count++] = (freedom){states->items[i], after.parameters, after.all, i};
    }
    qsort(helpful, count, sizeof *helpful, more_helpful_first);
    for (size_t i = 0; i < count; i++)
        PUSH(&d->measure, helpful[i].state);
}

diagnosis diagnosis_of(const inquiry *q)
{
    local_study s = {0};
    local_sensitivity ranks = {0};
    diagnosis d = {0};

    if (!judge_locally(&d.judgement, &s, &ranks, q))
        return d;

    freedom left = freedom_of(&d.fix, &s, &ranks);

    if (left.all) {
        find_scalings(&d, &s, q);
        find_helpful_states(&d, q, left);
    }
    return d;
}
