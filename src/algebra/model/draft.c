#include "algebra/model/draft.h"

#include "algebra/model/cone.h"
#include "algebra/model/sample.h"

void draft_clear(model_draft *d)
{
    for (size_t i = 0; i < d->length; i++) {
        fraction_clear(&d->items[i].expanded);
        variable_list_clear(&d->items[i].leaves);
    }
    free(d->items);
    circuit_clear(&d->circuit);
    model_data_clear(&d->data);
    *d = (model_draft){0};
}

void draft_add(model_draft *d, gate_id left, gate_id right)
{
    draft_equation q = {left, right, d->circuit.length};

    circuit_leaves(&q.leaves, &d->circuit, (gate_id[]){left, right}, 2);
    PUSH(d, q);
}

void draft_add_expanded(model_draft *d, fraction a, const variable *leader)
{
    draft_equation q = {NO_GATE, NO_GATE, d->circuit.length, fraction_copy(a), leader};

    fraction_leaves(&q.leaves, a);
    PUSH(d, q);
}

bool draft_fail(draft_report *report, draft_fault fault, size_t equation, const variable *culprit)
{
    *report = (draft_report){fault, equation, culprit};
    return false;
}

/* What a model may hold */

static bool note_derivation(const symbol **time, const symbol *derivation)
{
    *time = *time ? *time : derivation;
    return *time == derivation;
}

/* A derivation of v that is not the time; or NULL. The first that is seen becomes the time. */
static const symbol *second_time(const symbol **time, const variable *v)
{
    const symbol *s = v->symbol;

    if (s->kind == SYMBOL_DERIVATION && !note_derivation(time, s))
        return s;
    for (size_t i = 0; i < v->step_count; i++)
        if (!note_derivation(time, v->steps[i].derivation))
            return v->steps[i].derivation;
    for (size_t i = 0; s->kind == SYMBOL_FUNCTION && i < s->argument_count; i++)
        if (!note_derivation(time, s->arguments[i]))
            return s->arguments[i];
    return NULL;
}

static bool check_leaves(draft_report *report, const symbol **time, const model_draft *d)
{
    for (size_t i = 0; i < d->length; i++)
        for (size_t k = 0; k < d->items[i].leaves.length; k++) {
            const variable *v = d->items[i].leaves.items[k];
            const symbol *other = second_time(time, v);

            if (v->symbol->kind == SYMBOL_ARBITRARY || v->symbol->kind == SYMBOL_ELEMENTARY)
                return draft_fail(report, DRAFT_ARBITRARY, i, v);
            if (other)
                return draft_fail(report, DRAFT_SECOND_TIME, i, variable_of(other));
        }
    return true;
}

/* A divisor that is zero at two points, modulo two primes, is taken to be zero. */
static gate_id division_by_zero(const circuit *c, const gate_id *same_as)
{
    LOCAL ulong *values = allocate(c->length, sizeof *values);

    return circuit_sample(values, c, same_as, 0) == NO_GATE ? NO_GATE
                                                            : circuit_sample(values, c, same_as, 1);
}

/* This also finds a division that a factor 0 has dropped from its equation. */
static bool check_written_divisors(draft_report *report, const model_draft *d)
{
    gate_id bad = division_by_zero(&d->circuit, NULL);

    for (size_t i = 0; i < d->length; i++)
        if (bad < d->items[i].end)
            return draft_fail(report, DRAFT_DIVISION_BY_ZERO, i, NULL);
    return true;
}

/* Putting the equations together, each after those whose leaders it uses */

typedef enum {
    PART_WAITING,
    PART_OPEN,
    PART_COPIED,
} part_status;

/* An equation that has a leader. */
typedef struct {
    size_t index;
    const draft_equation *equation;
    part_status status;
    size_t next_leaf;
    gate_id copy; /* of its solution, in the model */
    size_t end;   /* of the model's circuit, once that is copied */
    size_t turn;  /* how many were copied before it */
} part;

typedef struct {
    draft_report *report;
    const model_draft *draft;
    model *model;
    part *parts;
    size_t count, turns;
    table by_symbol;
} assembly;

static bool is_part_for(const void *item, const void *s)
{
    return ((const part *)item)->equation->leader->symbol == s;
}

/* The part of whose leader v is a derivative, or is that leader; else NULL. */
static part *part_giving(const assembly *a, const variable *v)
{
    part *p = table_find(&a->by_symbol, hash_string(v->symbol->name), is_part_for, v->symbol);

    return p && v->order >= p->equation->leader->order ? p : NULL;
}

static void list_parts(assembly *a)
{
    a->parts = allocate(a->draft->length, sizeof *a->parts);
    for (size_t i = 0; i < a->draft->length; i++) {
        const draft_equation *q = &a->draft->items[i];

        if (!q->leader)
            continue;
        a->parts[a->count] = (part){i, q};
        table_add(&a->by_symbol, hash_string(q->leader->symbol->name), &a->parts[a->count++]);
    }
}

/* The derivative of a state gives way to its rate. A defined name stays. */
static gate_id with_rates(circuit *to, const variable *v, void *context)
{
    const part *giver = v->order ? part_giving(context, v) : NULL;

    return giver ? giver->copy : circuit_variable(to, v);
}

static bool check_functions(const assembly *a, const part *p)
{
    const circuit *c = &a->draft->circuit;
    local_gates cone = {0};

    circuit_cone(&cone, c, &p->equation->solution, 1);
    for (size_t i = 0; i < cone.length; i++) {
        const variable *v = c->items[cone.items[i]].variable;

        for (size_t k = 0; v && k < v->symbol->inside_count; k++)
            if (v->symbol->inside[k]->order && part_giving(a, v->symbol->inside[k]))
                return draft_fail(a->report, DRAFT_RATE_IN_FUNCTION, p->index,
                                  v->symbol->inside[k]);
    }
    return true;
}

static bool copy_part(assembly *a, part *p)
{
    model *m = a->model;

    if (!check_functions(a, p))
        return false;
    p->copy = cone_copy(&m->circuit, &a->draft->circuit, p->equation->solution, with_rates, a);
    p->end = m->circuit.length;
    p->turn = a->turns++;
    p->status = PART_COPIED;
    if (!p->equation->leader->order) {
        PUSH(&m->outputs, p->equation->leader);
        PUSH(&m->definitions, p->copy);
    }
    return true;
}

/* A search in depth, on a stack of its own. */
static bool copy_with_needs(assembly *a, part *first, part **stack)
{
    size_t height = 0;

    for (stack[height++] = first; height;) {
        part *p = stack[height - 1];
        const variable_list *leaves = &p->equation->leaves;

        p->status = PART_OPEN;
        if (p->next_leaf == leaves->length) {
            if (!copy_part(a, stack[--height]))
                return false;
            continue;
        }

        const variable *v = leaves->items[p->next_leaf++];
        part *needed = v == p->equation->leader ? NULL : part_giving(a, v);

        if (needed && v != needed->equation->leader)
            return draft_fail(a->report, DRAFT_DERIVATIVE, p->index, v);
        if (needed && needed->status == PART_OPEN)
            return draft_fail(a->report, DRAFT_CIRCULAR, p->index, v);
        if (needed && needed->status == PART_WAITING)
            stack[height++] = needed;
    }
    return true;
}

/* The definitions come first, so that they keep their written order where they can. */
static bool copy_parts(assembly *a)
{
    LOCAL part **stack = allocate(a->count, sizeof *stack);

    for (int rates = 0; rates < 2; rates++)
        for (part *p = a->parts; p < a->parts + a->count; p++)
            if (p->status == PART_WAITING && (rates || !p->equation->leader->order) &&
                !copy_with_needs(a, p, stack))
                return false;
    return true;
}

/* The part that was copied first among those that end after the gate. */
static const part *part_holding(const assembly *a, gate_id id)
{
    const part *found = NULL;

    for (const part *p = a->parts; p < a->parts + a->count; p++)
        if (p->end > id && (!found || p->turn < found->turn))
            found = p;
    return found;
}

/* With the definitions put in, and the factors of the leaders among the divisors. */
static bool check_divisors(const assembly *a)
{
    const circuit *c = &a->model->circuit;
    LOCAL gate_id *same_as = allocate(c->length, sizeof *same_as);

    for (size_t i = 0; i < c->length; i++) {
        const part *giver = c->items[i].variable ? part_giving(a, c->items[i].variable) : NULL;

        same_as[i] = giver ? giver->copy : NO_GATE;
    }

    gate_id bad = division_by_zero(c, same_as);

    return bad == NO_GATE ||
           draft_fail(a->report, DRAFT_DIVISION_BY_ZERO, part_holding(a, bad)->index, NULL);
}

static void add_states(model *m, const part *p)
{
    const variable *leader = p->equation->leader;

    for (const variable *x = variable_of(leader->symbol); x != leader;) {
        PUSH(&m->states, x);
        x = variable_diff(x, m->time, 1);
        PUSH(&m->rates, x == leader ? p->copy : circuit_variable(&m->circuit, x));
    }
}

static bool assemble(assembly *a)
{
    list_parts(a);
    if (!a->count)
        return draft_fail(a->report, DRAFT_EMPTY, 0, NULL);
    if (!copy_parts(a) || !check_divisors(a))
        return false;
    for (size_t i = 0; i < a->count; i++)
        add_states(a->model, &a->parts[i]);
    model_finish(a->model);
    model_data_include(&a->model->data, &a->draft->data, NULL, NULL);
    return true;
}

model *model_of_draft(draft_report *report, model_draft *d, const ranking *r)
{
    const symbol *time = NULL;

    *report = (draft_report){0};
    if (!check_leaves(report, &time, d) || !check_written_divisors(report, d) ||
        !draft_solve(report, d, r))
        return NULL;

    local_model m = model_new(r, time ? time : r->derivations[0]);
    assembly a = {report, d, m};
    bool fine = assemble(&a);

    free(a.parts);
    table_clear(&a.by_symbol);
    return fine ? model_ref(m) : NULL;
}
