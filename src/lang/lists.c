/* Lists and records: making them, and taking their parts. */
#include <string.h>

#include "lang/evaluate.h"
#include "lang/limits.h"
#include "lang/model_value.h"
#include "lang/numbered.h"

static void *refuse_length(evaluator *e, const node *at)
{
    return refuse(e, at, "a list would have more than %d items", MAX_LIST_LENGTH);
}

value *evaluate_list(evaluator *e, const node *n)
{
    local_value list = value_list();

    for (const node *child = n->first; child; child = child->next)
        if (!value_push(list, evaluate(e, child)))
            return NULL;
    return value_ref(list);
}

bool check_integer(slong *out, evaluator *e, const node *at, const value *v)
{
    if (value_get_integer(out, v))
        return true;
    if (!value_get_rational(NULL, v))
        return fail(e, at, "expected an integer, not %s", value_noun(v));
    if (poly_is_one(v->fraction.denominator))
        return refuse(e, at, "this integer is too large here");
    return fail(e, at, "expected an integer, not a fraction");
}

bool evaluate_integer(slong *out, evaluator *e, const node *n)
{
    local_value v = evaluate(e, n);

    *out = 0;
    return v && check_integer(out, e, n, v);
}

/* The first integer of a range, and their number. */
static bool evaluate_bounds(slong *first, size_t *count, evaluator *e, const node *n)
{
    slong last;

    if (!evaluate_integer(first, e, n->first) || !evaluate_integer(&last, e, n->first->next))
        return false;
    if (last >= *first && (ulong)last - (ulong)*first >= MAX_LIST_LENGTH)
        return refuse_length(e, n);
    *count = last >= *first ? last - *first + 1 : 0;
    return true;
}

value *evaluate_range(evaluator *e, const node *n)
{
    slong first;
    size_t count = 0;
    value *list = evaluate_bounds(&first, &count, e, n) ? value_list() : NULL;

    for (size_t k = 0; k < count; k++)
        value_push(list, value_integer(first + (slong)k));
    return list;
}

value *value_join(evaluator *e, const node *at, const value *a, const value *b)
{
    if (a->kind != b->kind)
        return fail(e, at, "cannot add %s to %s\n%s", value_noun(b), value_noun(a),
                    a->kind == VALUE_LIST ? "to append an item, write L + [item]" : "");
    if (a->kind == VALUE_STRING) {
        local_text joined = {0};

        if (strlen(a->string) + strlen(b->string) > MAX_STATEMENT_BYTES)
            return refuse(e, at, "a string would be longer than 1 GiB");
        text_add(&joined, a->string);
        text_add(&joined, b->string);
        return value_string(text_string(&joined));
    }
    if (a->length + b->length > MAX_LIST_LENGTH)
        return refuse_length(e, at);

    value *list = value_list();

    for (size_t i = 0; i < a->length + b->length; i++)
        value_push(list, value_ref(i < a->length ? a->items[i] : b->items[i - a->length]));
    return list;
}

/* What each round of a comprehension does. */
typedef struct {
    const node *item;
    node_visitor *visit;
    void *context;
    const value *held; /* all that the rounds keep, if the collector may run; else NULL */
} loop_body;

static bool run_clauses(const loop_body *body, evaluator *e, const node *clause);

/* What a loop runs through: the items of a list, or else integers, which are made one by one. */
typedef struct {
    value *list;
    slong first;
    size_t count;
} domain;

static bool evaluate_domain(domain *out, evaluator *e, const node *n)
{
    if (n->kind == NODE_RANGE)
        return evaluate_bounds(&out->first, &out->count, e, n);
    out->list = evaluate(e, n);
    if (!out->list)
        return false;
    if (out->list->kind != VALUE_LIST && out->list->kind != VALUE_CASES)
        return fail(e, n, "expected a list or cases, not %s", value_noun(out->list));
    out->count = out->list->length;
    return true;
}

static bool run_loop(const loop_body *body, evaluator *e, const node *loop)
{
    domain d = {0};
    bool fine = evaluate_domain(&d, e, loop->first->next);
    local counter = {.name = loop->first->text, .outer = e->locals};
    collection rounds = collection_begin();

    e->locals = &counter;
    e->session->depth++;
    for (size_t i = 0; fine && i < d.count; i++) {
        local_value next = d.list ? value_ref(d.list->items[i]) : value_integer(d.first + (slong)i);

        counter.value = next;
        fine = run_clauses(body, e, loop->next);
        if (body->held)
            collect_if_due(&rounds, e->session, body->held);
    }
    value_release(d.list);
    e->session->depth--;
    e->locals = counter.outer;
    return fine;
}

static bool run_clauses(const loop_body *body, evaluator *e, const node *clause)
{
    for (bool holds; clause; clause = clause->next) {
        if (clause->kind == NODE_LOOP)
            return run_loop(body, e, clause);
        if (!evaluate_condition(&holds, e, clause))
            return false;
        if (!holds)
            return true;
    }
    return body->visit(e, body->item, body->context);
}

bool visit_comprehension(evaluator *e, const node *n, node_visitor *visit, void *context)
{
    return run_clauses(&(loop_body){n->first, visit, context}, e, n->first->next);
}

static bool append_item(evaluator *e, const node *item, void *context)
{
    value *list = context;
    local_value v = evaluate_or_nothing(e, item);

    if (v && list->length == MAX_LIST_LENGTH)
        return refuse_length(e, item);
    if (v && v->kind != VALUE_NOTHING)
        value_push(list, value_ref(v));
    return v != NULL;
}

value *evaluate_comprehension(evaluator *e, const node *n)
{
    local_value list = value_list();
    loop_body body = {n->first, append_item, list, list};

    return run_clauses(&body, e, n->first->next) ? value_ref(list) : NULL;
}

value *evaluate_record(evaluator *e, const node *n)
{
    local_value record = value_record();

    for (const node *key = n->first; key; key = key->next->next) {
        if (value_field(record, key->text))
            return fail(e, key, "the field %s is given twice", key->text);

        value *item = evaluate(e, key->next);

        if (!item)
            return NULL;
        value_put(record, key->text, item);
    }
    return value_ref(record);
}

value *evaluate_field(evaluator *e, const node *n)
{
    const node *key = n->first->next;
    local_value record = evaluate(e, n->first);
    local_text keys = {0};

    if (!record)
        return NULL;

    const char *noun = record->kind == VALUE_MODEL ? "model" : "record";

    if (record->kind == VALUE_MODEL && strcmp(key->text, "initial") == 0)
        model_warn_of_starts(e, n, record->model);
    if (record->kind == VALUE_MODEL)
        value_set(&record, model_fields(record->model, key->text));
    if (record->kind == VALUE_EXPRESSION)
        return fail(e, n, "%s has no fields\nfor a product, write %s*%s", value_noun(record),
                    excerpt(e, n->first), key->text);
    if (record->kind != VALUE_RECORD)
        return fail(e, n, "%s has no fields\nfor a command, write %s(%s)", value_noun(record),
                    key->text, excerpt(e, n->first));
    if (value_field(record, key->text))
        return value_ref(value_field(record, key->text));
    for (size_t i = 0; i < record->length; i++)
        text_format(&keys, "%s%s", i ? ", " : "its fields are ", record->keys[i]);
    return fail(e, key, "the %s has no field %s\n%s", noun, key->text, text_string(&keys));
}

static value *item_at(evaluator *e, const node *at, const value *list, const value *index)
{
    slong k = 0;

    if (!check_integer(&k, e, at, index))
        return NULL;
    if (k < 1 || (size_t)k > list->length)
        return fail(e, at, "there is no %s %ld: the length is %zu\n%s",
                    list->kind == VALUE_CASES ? "case" : "item", (long)k, list->length,
                    k < 1 ? "indexes start from 1" : "");
    return value_ref(list->items[k - 1]);
}

static value *select_items(evaluator *e, const node *at, const value *list)
{
    local_value index = evaluate(e, at);

    if (!index || index->kind != VALUE_LIST)
        return index ? item_at(e, at, list, index) : NULL;

    local_value items = value_list();

    for (size_t i = 0; i < index->length; i++)
        if (!value_push(items, item_at(e, at, list, index->items[i])))
            return NULL;
    return value_ref(items);
}

value *evaluate_index(evaluator *e, const node *n)
{
    const node *index = n->first->next;
    bool numbered;

    if (!node_is_numbered(&numbered, e, n, false))
        return NULL;
    if (numbered)
        return evaluate_numbered(e, n);

    local_value base = evaluate(e, n->first);

    if (!base || base->kind == VALUE_EXPRESSION)
        return base ? evaluate_brackets(e, n, base) : NULL;
    if (base->kind != VALUE_LIST && base->kind != VALUE_CASES)
        return fail(e, n, "%s has no items\n%s", value_noun(base),
                    base->kind == VALUE_CHAIN   ? "take its equations first: equations(C)[1]"
                    : base->kind == VALUE_MODEL ? "take its equations first: equations(M)[1]"
                    : base->kind == VALUE_IDEAL
                        ? "write generators(J)[1], or equations(J)[1] for its basis"
                        : "");
    if (!index || index->next)
        return fail(e, n, "a list takes one index\nfor a list of lists, write L[i][j]");
    return select_items(e, index, base);
}
