#include "algebra/identify/study.h"

#include "algebra/function/table.h"
#include "algebra/identify/closure.h"
#include "algebra/model/cone.h"
#include "base/random.h"

enum {
    MAX_TRIED_BRANCHES = 4 /* with all their signs; a cap on time */
};

#define SHARED SIZE_MAX /* in place of the experiment, for what is the same in all */

typedef struct {
    const variable *variable;
    size_t experiment;
    gate_id gate;
} known_image;

typedef struct {
    study *study;
    const inquiry *inquiry;
    const model *model;
    function_closure closure;
    judgement *faults;
    size_t experiment; /* at hand */
    table images;
    gate_list outputs;
} builder;

static void tie_form_clear(tie_form *f)
{
    gate_list_clear(&f->arguments);
    gate_list_clear(&f->values);
}

void tie_form_gates(gate_list *out, const tie_form *f)
{
    gate_list_extend(out, &f->arguments);
    gate_list_extend(out, &f->values);
}

void study_clear(study *s)
{
    for (tie *t = s->ties.items; t < ITEMS_END(&s->ties); t++) {
        tie_form_clear(&t->plain);
        tie_form_clear(&t->folded);
        gate_list_clear(&t->inside);
        gate_list_clear(&t->partials);
        gate_list_clear(&t->coefficients);
    }
    free(s->ties.items);
    free(s->quantities.items);
    gate_list_clear(&s->known);
    gate_list_clear(&s->targets);
    circuit_clear(&s->circuit);
    *s = (study){0};
}

size_t study_add(study *s, quantity_role role, gate_id g)
{
    size_t index = s->quantities.length;
    const variable *v = variable_of(symbol_internal(
        "quantity", role == ROLE_PARAMETER ? SYMBOL_PARAMETER : SYMBOL_UNKNOWN, index));

    g = g == NO_GATE ? circuit_variable(&s->circuit, v) : g;
    PUSH(&s->quantities, (quantity){role, v, NULL, g, NO_GATE, NO_GATE});
    return index;
}

size_t study_sign_patterns(const study *s)
{
    return (size_t)1 << FLINT_MIN(s->branches, MAX_TRIED_BRANCHES);
}

void study_choose_signs(study *s, size_t pattern)
{
    s->negative = s->branches <= MAX_TRIED_BRANCHES || !pattern ? pattern
                  : pattern == 1                                ? UINT64_MAX
                                                                : random_mix(pattern);
}

bool study_has_role(const study *s, quantity_role role)
{
    for (size_t i = 0; i < s->quantities.length; i++)
        if (s->quantities.items[i].role == role)
            return true;
    return false;
}

void study_moving_gates(gate_list *out, const study *s)
{
    for (const quantity *x = s->quantities.items; x < ITEMS_END(&s->quantities); x++)
        if (x->role == ROLE_OUTPUT || x->rate != NO_GATE)
            PUSH(out, x->role == ROLE_OUTPUT ? x->gate : x->rate);
}

void study_all_gates(gate_list *out, const study *s)
{
    study_moving_gates(out, s);
    gate_list_extend(out, &s->known);
    gate_list_extend(out, &s->targets);
    for (size_t i = 0; i < s->quantities.length; i++) {
        PUSH(out, s->quantities.items[i].gate);
        if (s->quantities.items[i].start != NO_GATE)
            PUSH(out, s->quantities.items[i].start);
    }
    for (const tie *x = s->ties.items; x < ITEMS_END(&s->ties); x++) {
        tie_form_gates(out, &x->plain);
        tie_form_gates(out, &x->folded);
        gate_list_extend(out, &x->partials);
        if (x->identity != NO_GATE)
            PUSH(out, x->identity);
    }
}

/* Images */

static gate_id image(circuit *to, const variable *v, void *context);

static gate_id refuse(builder *b, const char *fault, const variable *v)
{
    if (!b->faults->fault) {
        b->faults->fault = fault;
        b->faults->culprit = poly_from_variable(v, b->model->ranking);
    }
    return circuit_small(&b->study->circuit, 1);
}

static gate_id image_of_gate(builder *b, const circuit *from, gate_id root)
{
    return cone_copy(&b->study->circuit, from, root, image, b);
}

static gate_id image_of_fraction(builder *b, fraction a)
{
    local_circuit plain = {0};

    return image_of_gate(b, &plain, circuit_fraction(&plain, a));
}

static gate_id image_of(builder *b, const variable *v)
{
    return image(&b->study->circuit, v, b);
}

static bool has_higher_derivative(const builder *b, const variable *v)
{
    const variable_list *all = &b->closure.variables;

    for (size_t i = 0; i < all->length; i++)
        if (all->items[i]->symbol == v->symbol && all->items[i]->order > v->order)
            return true;
    return false;
}

static bool is_hidden(const builder *b, const variable *v)
{
    return variable_list_contains(&b->inquiry->unknown_inputs, variable_of(v->symbol));
}

static quantity_role role_of(const builder *b, const variable *v)
{
    const function *w = function_of(v->symbol);

    for (size_t i = 0; w && i < w->inside.length; i++)
        if (role_of(b, w->inside.items[i]) != ROLE_PARAMETER)
            return ROLE_STATE;
    if (model_has_input(b->model, v) && !has_higher_derivative(b, v))
        return is_hidden(b, v) ? ROLE_UNKNOWN_INPUT : ROLE_INPUT;
    if (model_has_input(b->model, v) || v->symbol == b->model->time ||
        variable_list_contains(&b->model->states, v) ||
        variable_list_contains(&b->model->outputs, v))
        return ROLE_STATE;
    return ROLE_PARAMETER;
}

static gate_id new_quantity(builder *b, const variable *v)
{
    size_t index = study_add(b->study, role_of(b, v), NO_GATE);
    quantity *x = &b->study->quantities.items[index];

    x->origin = v;
    x->experiment = b->experiment;
    if (x->role == ROLE_STATE &&
        (v->symbol == b->model->time || (model_has_input(b->model, v) && !is_hidden(b, v))))
        PUSH(&b->outputs, x->gate);
    return x->gate;
}

static gate_id new_image(builder *b, const variable *v)
{
    const model *m = b->model;
    size_t place = variable_list_index(&m->outputs, v);

    if (place < m->outputs.length)
        return image_of_gate(b, &m->circuit, m->definitions.items[place]);
    if (!function_of(v->symbol))
        return new_quantity(b, v);

    local_fraction a = function_closure_rewrite(&b->closure, v);

    if (!a.numerator)
        return refuse(b, "%s does not exist once the definitions are put in", v);
    return function_alone(a) == function_of(v->symbol) ? new_quantity(b, v)
                                                       : image_of_fraction(b, a);
}

static bool is_image_for(const void *item, const void *key)
{
    const known_image *a = item, *b = key;

    return a->variable == b->variable && a->experiment == b->experiment;
}

static gate_id image(circuit *to, const variable *v, void *context)
{
    builder *b = context;
    known_image wanted = {v, b->inquiry->experiments == 1 || role_of(b, v) == ROLE_PARAMETER
                                 ? SHARED
                                 : b->experiment};
    uint64_t hash = hash_combine(v->hash, wanted.experiment);
    const known_image *found = table_find(&b->images, hash, is_image_for, &wanted);

    (void)to;
    if (found)
        return found->gate;
    wanted.gate = new_image(b, v);
    table_add(&b->images, hash, duplicate(&wanted, 1, sizeof wanted));
    return wanted.gate;
}

/* Rates */

static gate_id partial_of(builder *b, const function *w, const variable *v)
{
    local_fraction itself = function_value(w, b->model->ranking);
    local_fraction partial = function_diff_partially(itself, v, b->model->ranking);

    return image_of_fraction(b, partial);
}

static gate_id rate_of(builder *b, const variable *v)
{
    const model *m = b->model;
    const function *w = function_of(v->symbol);
    circuit *c = &b->study->circuit;

    if (!w && model_has_input(b->model, v))
        return image_of(b, variable_diff(v, m->time, 1));
    if (!w && v->symbol != m->time)
        return image_of_gate(b, &m->circuit, m->rates.items[variable_list_index(&m->states, v)]);

    gate_id sum = circuit_small(c, !w);

    for (size_t i = 0; w && i < w->inside.length; i++)
        if (role_of(b, w->inside.items[i]) != ROLE_PARAMETER) {
            gate_id partial = partial_of(b, w, w->inside.items[i]);
            gate_id inner = rate_of(b, w->inside.items[i]);

            sum = circuit_binary(c, GATE_ADD, sum, circuit_binary(c, GATE_MUL, partial, inner));
        }
    return sum;
}

/* Gives a rate to each state on which an output or a rate depends. Says whether any lacked it. */
static bool add_rates(builder *b)
{
    study *s = b->study;
    local_gates roots = {0};
    bool added = false;

    study_moving_gates(&roots, s);
    gate_list_extend(&roots, &b->outputs);

    LOCAL bool *needed = circuit_needed(&s->circuit, roots.items, roots.length);

    for (size_t i = 0, count = s->quantities.length; i < count; i++) {
        quantity x = s->quantities.items[i];

        if (x.role != ROLE_STATE || x.rate != NO_GATE || !needed[x.gate])
            continue;
        b->experiment = x.experiment;
        x.rate = rate_of(b, x.origin);
        s->quantities.items[i] = x;
        added = true;
    }
    return added;
}

/* First values */

static void add_identity(tie *t, builder *b, const variable *v)
{
    const poly_list *identities = &b->closure.extension->identities;

    for (size_t i = 0; i < identities->length; i++) {
        local_polys coefficients = {0};

        if (poly_leader(identities->items[i]) != v)
            continue;

        local_fraction whole = fraction_from_poly(identities->items[i]);

        t->identity = image_of_fraction(b, whole);
        poly_coefficients(&coefficients, identities->items[i], v);
        for (size_t k = 0; k < coefficients.length; k++) {
            local_fraction part = fraction_from_poly(coefficients.items[k]);

            PUSH(&t->coefficients, image_of_fraction(b, part));
        }
    }
}

static bool has_branches(const function *w)
{
    return w->kind == FUNCTION_ABS || w->kind == FUNCTION_SIGN;
}

/* Whether it takes almost every complex value as its last argument varies. A logarithm does not, on
 * its one branch. */
static bool takes_all_values(const function *w)
{
    return w->kind == FUNCTION_EXP || function_is_circular(w) ||
           (w->kind == FUNCTION_POWER && !function_is_root(NULL, w));
}

/* f(-a) from f(a); or NO_GATE. */
static gate_id mirror_image(circuit *c, const function *w, gate_id value)
{
    if (w->kind == FUNCTION_EXP || (w->kind == FUNCTION_POWER && !function_is_root(NULL, w)))
        return circuit_binary(c, GATE_DIV, circuit_small(c, 1), value);
    if (function_is_circular(w) || function_row_of(w->kind)->is_odd)
        return function_is_cosine(w) ? value : circuit_neg(c, value);
    return NO_GATE;
}

static void fold(tie *t, circuit *c, const function *w, gate_id a, gate_id value)
{
    gate_id mirrored = mirror_image(c, w, value);

    if (mirrored == NO_GATE)
        return;
    for (size_t i = 0; i + 1 < t->plain.arguments.length; i++)
        PUSH(&t->folded.arguments, t->plain.arguments.items[i]);
    PUSH(&t->folded.arguments, circuit_pow(c, a, 2));
    PUSH(&t->folded.values, circuit_binary(c, GATE_ADD, value, mirrored));
    PUSH(&t->folded.values,
         circuit_binary(c, GATE_MUL, a, circuit_binary(c, GATE_SUB, value, mirrored)));
}

static void add_tie(builder *b, size_t index, const function *w)
{
    circuit *c = &b->study->circuit;
    tie t = {index,
             .one_to_one = function_is_one_to_one(w, b->model->ranking),
             .is_cosine = function_is_cosine(w),
             .is_onto = takes_all_values(w),
             .identity = NO_GATE,
             .branch = NO_GATE};
    gate_id last = NO_GATE;

    for (size_t i = 0; i < w->arity; i++) {
        last = image_of_fraction(b, w->arguments[i]);
        PUSH(&t.plain.arguments, last);
    }
    PUSH(&t.plain.values, b->study->quantities.items[index].gate);
    fold(&t, c, w, last, b->study->quantities.items[index].gate);
    for (size_t i = 0; i < w->inside.length; i++) {
        PUSH(&t.inside, image_of(b, w->inside.items[i]));
        PUSH(&t.partials, partial_of(b, w, w->inside.items[i]));
    }
    add_identity(&t, b, variable_of(w->symbol));
    t.is_root = t.identity != NO_GATE && w->kind == FUNCTION_POWER;
    if (has_branches(w))
        t.branch = w->kind == FUNCTION_ABS ? last : circuit_small(c, 1);
    t.branch_number = b->study->branches;
    b->study->branches += t.branch != NO_GATE;
    PUSH(&b->study->ties, t);
}

static gate_id start_of(builder *b, const function *w, const variable *v)
{
    local_fraction a = function_start(w, b->inquiry);

    if (!a.numerator || (has_branches(w) && fraction_is_zero(a)))
        return refuse(b, "%s is not smooth at the initial values", v);
    return image_of_fraction(b, a);
}

/* Gives the quantity its start or its tie, if it has one. */
static void add_first_value(builder *b, size_t index)
{
    const inquiry *q = b->inquiry;
    const variable *v = b->study->quantities.items[index].origin;
    const function *w = function_of(v->symbol);
    size_t place = variable_list_index(&q->started, v);
    gate_id start = NO_GATE;

    b->experiment = b->study->quantities.items[index].experiment;
    b->faults->has_switches |= w && has_branches(w);
    if (place < q->started.length) {
        start = image_of_fraction(b, q->starts.items[place]);
    } else if (v->symbol == b->model->time && q->started.length) {
        start = circuit_small(&b->study->circuit, 0);
    } else if (w && function_is_started(w, q)) {
        start = start_of(b, w, v);
    } else if (w) {
        add_tie(b, index, w);
    }
    b->study->quantities.items[index].start = start;
    b->study->has_starts |= start != NO_GATE;
}

static void sort_ties(study *s, const ranking *r)
{
    tie *ties = s->ties.items;

    for (size_t i = 1; i < s->ties.length; i++)
        for (size_t k = i;
             k > 0 && ranking_compare(r, s->quantities.items[ties[k - 1].value].origin,
                                      s->quantities.items[ties[k].value].origin) > 0;
             k--) {
            tie moved = ties[k];

            ties[k] = ties[k - 1];
            ties[k - 1] = moved;
        }
}

/* The whole */

static void add_images(gate_list *out, builder *b, const fraction_list *list)
{
    for (size_t i = 0; i < list->length; i++) {
        gate_id g = image_of_fraction(b, list->items[i]);

        PUSH(out, g);
    }
}

bool study_build(study *s, judgement *faults, const inquiry *q)
{
    const symbol *time = symbol_internal("time", SYMBOL_DERIVATION, 0);
    builder b = {s, q, q->model, function_closure_of(q), faults};
    const variable *ambiguous = function_closure_fault(&b.closure);

    s->ranking = ranking_get(&time, 1, NULL, 0, NULL);
    if (ambiguous)
        refuse(&b, "%s is the root of a power in disguise\nwrite what it is equal to", ambiguous);
    add_images(&s->targets, &b, &q->targets);
    for (b.experiment = 0; b.experiment < q->experiments; b.experiment++) {
        add_images(&b.outputs, &b, &q->outputs);
        add_images(&s->known, &b, &q->known);
    }
    for (size_t done = 0; add_rates(&b) || done < s->quantities.length;)
        while (done < s->quantities.length)
            add_first_value(&b, done++);
    sort_ties(s, q->model->ranking);
    for (size_t i = 0; i < b.outputs.length; i++)
        study_add(s, ROLE_OUTPUT, b.outputs.items[i]);
    function_closure_doubt(faults->independent, &b.closure);
    faults->takes_positive = b.closure.is_factored;
    faults->skips_signs = s->branches > MAX_TRIED_BRANCHES;
    function_closure_clear(&b.closure);
    table_free_items(&b.images);
    gate_list_clear(&b.outputs);
    return !faults->fault;
}
