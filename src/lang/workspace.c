#include "lang/workspace.h"
#include "lang/ideal_value.h"

#include <string.h>

#include "algebra/function/extended_chain.h"
#include "algebra/ring/name.h"
#include "lang/functions.h"
#include "lang/unicode.h"

static void meaning_clear(meaning *m)
{
    value_release(m->value);
    source_release(m->source);
}

static bool has_name(const void *item, const void *name)
{
    return strcmp(((const binding *)item)->name, name) == 0;
}

static bool has_meaning(const binding *b)
{
    return b->meaning.symbol || b->meaning.value || b->meaning.definition;
}

const binding *workspace_find(const workspace *w, const char *name)
{
    const binding *b = table_find(&w->index, hash_string(name), has_name, name);

    return b && has_meaning(b) ? b : NULL;
}

const symbol *workspace_symbol(const workspace *w, const char *name)
{
    const binding *b = workspace_find(w, name);

    return b ? b->meaning.symbol : NULL;
}

bool workspace_is_derivation(const workspace *w, const char *name)
{
    const symbol *s = workspace_symbol(w, name);

    return s && s->kind == SYMBOL_DERIVATION;
}

bool workspace_is_stem(const workspace *w, const char *name)
{
    const binding *b = table_find(&w->index, hash_string(name), has_name, name);

    return b && b->numbered;
}

static binding *binding_of(workspace *w, const char *name)
{
    binding *b = table_find(&w->index, hash_string(name), has_name, name);

    if (!b) {
        b = allocate(1, sizeof *b);
        b->name = duplicate_string(name);
        table_add(&w->index, hash_string(name), b);
        PUSH(&w->bindings, b);
    }
    return b;
}

static void count_numbered(workspace *w, const char *name, bool declared)
{
    LOCAL char *stem = name_stem(name);
    binding *b = binding_of(w, stem);

    b->numbered = declared ? b->numbered + 1 : b->numbered - 1;
    w->emptied += !b->numbered;
}

static void set_meaning(workspace *w, binding *b, meaning m)
{
    if (!b->meaning.symbol != !m.symbol && name_is_numbered(b->name))
        count_numbered(w, b->name, m.symbol != NULL);
    if (b->meaning.symbol != m.symbol)
        w->completed = NULL;
    b->meaning = m;
    b->variable = m.symbol ? variable_of(m.symbol) : NULL;
    w->emptied += !has_meaning(b);
}

void workspace_bind(workspace *w, const char *name, meaning m)
{
    binding *b = binding_of(w, name);

    PUSH(&w->changes, (change){b, b->meaning});
    m.time = ++w->time;
    set_meaning(w, b, m);
}

void workspace_declare(workspace *w, const symbol *s)
{
    workspace_bind(w, s->name, (meaning){.symbol = s});
}

void workspace_set_ranking(workspace *w, const ranking *r, bool declared)
{
    if (r != w->now.ranking)
        workspace_forget_variables(w);
    w->now = (ranking_state){r, declared};
    w->completed = NULL;
}

typedef struct {
    bool (*test)(const symbol *s, const void *context);
    const void *context;
    table visited; /* the lists and records that have several holders */
} symbol_search;

static bool any_passes(const symbol_search *q, const symbol *const *symbols, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (q->test(symbols[i], q->context))
            return true;
    return false;
}

static bool search_ranking(const symbol_search *q, const ranking *r)
{
    for (size_t i = 0; i < r->block_count; i++)
        if (any_passes(q, r->blocks[i].unknowns, r->blocks[i].count))
            return true;
    return any_passes(q, r->derivations, r->derivation_count);
}

static bool search_symbol(const symbol_search *q, const symbol *s)
{
    for (size_t i = 0; i < s->argument_count; i++)
        if (s->arguments[i]->is_coordinate && q->test(s->arguments[i], q->context))
            return true;
    return q->test(s, q->context) ||
           (function_of(s) && any_passes(q, s->arguments, s->argument_count));
}

static bool search_variable(const symbol_search *q, const variable *v)
{
    for (size_t i = 0; i < v->step_count; i++)
        if (q->test(v->steps[i].derivation, q->context))
            return true;
    return search_symbol(q, v->symbol);
}

static bool search_polys(const symbol_search *q, poly *const *items, size_t count)
{
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < poly_variable_count(items[i]); k++)
            if (search_variable(q, poly_variable(items[i], k)))
                return true;
    return false;
}

static bool search_model(const symbol_search *q, const model *m)
{
    const variable_list *lists[] = {&m->states, &m->outputs, &m->inputs, &m->parameters};

    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
        for (size_t k = 0; k < lists[i]->length; k++)
            if (search_variable(q, lists[i]->items[k]))
                return true;
    for (size_t i = 0; i < m->data.length; i++)
        if (search_variable(q, m->data.items[i]->variable))
            return true;
    for (const gate *g = m->data.circuit.items; g < ITEMS_END(&m->data.circuit); g++)
        if (g->variable && search_variable(q, g->variable))
            return true;
    return q->test(m->time, q->context);
}

static bool search_value(symbol_search *q, const value *v)
{
    switch (v->kind) {
    case VALUE_EXPRESSION:
        return search_polys(q, (poly *[]){v->fraction.numerator, v->fraction.denominator}, 2) ||
               search_polys(q, v->divisors.items, v->divisors.length);
    case VALUE_RELATION:
        return search_value(q, v->left) || search_value(q, v->right);
    case VALUE_RANKING:
        return search_ranking(q, v->ranking);
    case VALUE_CHAIN:
        return search_ranking(q, chain_ranking(v->chain)) ||
               search_polys(q, chain_elements(chain_projection(v->chain))->items,
                            chain_elements(chain_projection(v->chain))->length);
    case VALUE_MODEL:
        return search_model(q, v->model);
    case VALUE_IDEAL:
        for (size_t i = 0; i < v->ideal->variables.length; i++)
            if (search_variable(q, v->ideal->variables.items[i]))
                return true;
        return search_ranking(q, v->ideal->ranking) || search_value(q, v->ideal->generators);
    case VALUE_LIST:
    case VALUE_RECORD:
    case VALUE_CASES:
        if (v->references > 1 && !table_include_pointer(&q->visited, v))
            return false;
        for (size_t i = 0; i < v->length; i++)
            if (search_value(q, v->items[i]))
                return true;
        return false;
    default:
        return false;
    }
}

static bool value_has(const value *v, symbol_search q)
{
    bool found = search_value(&q, v);

    table_clear(&q.visited);
    return found;
}

static bool is_same(const symbol *s, const void *other)
{
    return s == other;
}

bool value_uses(const value *v, const symbol *s)
{
    return value_has(v, (symbol_search){is_same, s});
}

static bool is_foreign(const symbol *s, const void *w)
{
    return s->kind != SYMBOL_DERIVATION && !function_of(s) && workspace_symbol(w, s->name) != s;
}

bool workspace_declares_all(const workspace *w, const value *v)
{
    return !value_has(v, (symbol_search){is_foreign, w});
}

const char *workspace_user(const workspace *w, const symbol *s)
{
    for (size_t i = 0; i < w->bindings.length; i++) {
        const binding *b = w->bindings.items[i];

        if (b->meaning.value && value_uses(b->meaning.value, s))
            return b->name;
        if (b->meaning.symbol && b->meaning.symbol != s &&
            search_symbol(&(symbol_search){is_same, s}, b->meaning.symbol))
            return b->name;
    }
    return NULL;
}

/* Removes the bindings that mean nothing, once they may be half of all. No change may be open. */
static void prune(workspace *w)
{
    size_t kept = 0;

    if (2 * w->emptied < w->bindings.length)
        return;
    table_clear(&w->index);
    for (size_t i = 0; i < w->bindings.length; i++) {
        binding *b = w->bindings.items[i];

        if (has_meaning(b) || b->numbered) {
            table_add(&w->index, hash_string(b->name), b);
            w->bindings.items[kept++] = b;
        } else {
            free(b->name);
            free(b);
        }
    }
    w->bindings.length = kept;
    w->emptied = 0;
}

void workspace_commit(workspace *w)
{
    for (size_t i = 0; i < w->changes.length; i++) {
        change *c = &w->changes.items[i];
        const symbol *old = c->before.symbol;

        /* % must not bring back a symbol whose name has another meaning now. */
        if (old && old != c->binding->meaning.symbol && w->last && value_uses(w->last, old))
            value_set(&w->last, NULL);
        meaning_clear(&c->before);
    }
    w->changes.length = 0;
    w->committed = w->now;
    prune(w);
}

void workspace_undo(workspace *w)
{
    while (w->changes.length) {
        change *c = &w->changes.items[--w->changes.length];

        meaning_clear(&c->binding->meaning);
        set_meaning(w, c->binding, c->before);
    }
    workspace_set_ranking(w, w->committed.ranking, w->committed.ranking_declared);
    prune(w);
}

static void forget_all(workspace *w)
{
    for (size_t i = 0; i < w->bindings.length; i++)
        workspace_bind(w, w->bindings.items[i]->name, (meaning){0});
    value_set(&w->last, NULL);
    workspace_commit(w);
    workspace_forget_variables(w);
}

void workspace_reset(workspace *w)
{
    const symbol *t = symbol_get("t", SYMBOL_DERIVATION);

    forget_all(w);
    workspace_declare(w, t);
    workspace_set_ranking(w, ranking_get(&t, 1, NULL, 0, NULL), false);
    workspace_commit(w);
}

void workspace_init(workspace *w)
{
    *w = (workspace){0};
    workspace_reset(w);
}

void workspace_clear(workspace *w)
{
    forget_all(w);
    free(w->bindings.items);
    free(w->changes.items);
    table_clear(&w->index);
}

static int alphabetically(const void *a, const void *b)
{
    return name_compare((*(const symbol *const *)a)->name, (*(const symbol *const *)b)->name);
}

const ranking *workspace_full_ranking(const workspace *w)
{
    const ranking *r = w->now.ranking;
    local_symbols others = {0};

    for (size_t i = 0; i < w->bindings.length; i++) {
        const symbol *s = w->bindings.items[i]->meaning.symbol;

        if (s && s->kind == SYMBOL_UNKNOWN && !ranking_names(r, s))
            PUSH(&others, s);
    }
    if (!others.length)
        return r;
    qsort(others.items, others.length, sizeof *others.items, alphabetically);

    ranking_block block = {.count = others.length, .unknowns = others.items};

    return ranking_stack(ranking_get(r->derivations, r->derivation_count, &block, 1, NULL), r);
}

void workspace_add_coordinate(workspace *w, const symbol *s)
{
    const ranking *r = w->now.ranking;
    local_symbols derivations = {0};

    for (size_t i = 0; i < r->derivation_count; i++)
        PUSH(&derivations, r->derivations[i]);
    symbol_list_include(&derivations, s);
    workspace_declare(w, s);
    workspace_set_ranking(
        w, ranking_get(derivations.items, derivations.length, r->blocks, r->block_count, NULL),
        w->now.ranking_declared);
}

const ranking *workspace_ranking(workspace *w)
{
    if (!w->completed)
        w->completed = w->now.ranking_declared ? w->now.ranking : workspace_full_ranking(w);
    return w->completed;
}

static bool is_value_of(const void *item, const void *v)
{
    return poly_variable(((const value *)item)->fraction.numerator, 0) == v;
}

value *workspace_variable(workspace *w, const variable *v)
{
    value *known = table_find(&w->variables, v->hash, is_value_of, v);

    if (!known) {
        known = value_variable(v, w->now.ranking);
        table_add(&w->variables, v->hash, known);
    }
    return value_ref(known);
}

void workspace_forget_variables(workspace *w)
{
    for (size_t i = 0; i < w->variables.capacity; i++)
        value_release(w->variables.slots[i].item);
    table_clear(&w->variables);
}

static const symbol *derivation_at(const ranking *r, const char *letters)
{
    for (size_t i = 0; i < r->derivation_count; i++) {
        const char *name = r->derivations[i]->name;

        if (utf8_is_one_character(name) && strncmp(letters, name, strlen(name)) == 0)
            return r->derivations[i];
    }
    return NULL;
}

char *workspace_split_derivative(symbol_list *derivations, const workspace *w, const char *name)
{
    const char *underscore = strrchr(name, '_');

    if (!underscore || !underscore[1] || name + strspn(name, "_") > underscore)
        return NULL;
    for (const char *at = underscore + 1; *at;) {
        const symbol *derivation = derivation_at(w->now.ranking, at);

        if (!derivation)
            return NULL;
        PUSH(derivations, derivation);
        at += strlen(derivation->name);
    }

    char *stem = duplicate_string(name);

    stem[underscore - name] = '\0';
    return stem;
}

const symbol *workspace_derivative_stem(const workspace *w, const char *name)
{
    local_symbols derivations = {0};
    LOCAL char *stem = workspace_split_derivative(&derivations, w, name);
    const symbol *s = stem ? workspace_symbol(w, stem) : NULL;
    const function *partial = workspace_partial(w, name);

    if (partial)
        return partial->declared;
    return s && !symbol_in_field(s) ? s : NULL;
}

const char *symbol_noun(const symbol *s)
{
    switch (s->kind) {
    case SYMBOL_PARAMETER:
        return "a parameter";
    case SYMBOL_DERIVATION:
        return s->is_coordinate ? "a coordinate" : "a derivation";
    case SYMBOL_CONSTANT:
        return "a constant";
    case SYMBOL_UNKNOWN:
        return "an unknown";
    default:
        return "a declared function";
    }
}
