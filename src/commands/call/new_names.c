#include "commands/call/new_names.h"

#include <string.h>

#include "lang/auxiliary.h"
#include "lang/rankings.h"
#include "lang/unicode.h"

/* The name that a string spells, in normal form; or NULL. The caller frees it. */
static char *name_in(const char *string)
{
    source *s = parse_quietly(string);
    const node *n = s ? s->statements : NULL;
    bool whole = n && n->kind == NODE_NAME && utf8_name_length(string, false) == strlen(string);
    char *name = whole ? duplicate_string(n->text) : NULL;

    source_release(s);
    return name;
}

static const symbol *parameter_named(call *c, const node *at, const char *name)
{
    evaluator *e = c->evaluator;
    const symbol *s = workspace_symbol(e->workspace, name);

    if (s && !symbol_in_field(s))
        return fail(e, at, "%s is %s, but is needed as a parameter", name, symbol_noun(s));
    if (s)
        return s;
    if (strcmp(name, "pi") == 0)
        call_warn(c, "pi is now a parameter, and no longer the number");
    s = symbol_get(name, SYMBOL_PARAMETER);
    return declare_symbol(e, at, s) && check_spellings(e, at) ? s : NULL;
}

const symbol *call_parameter(call *c, const char *name)
{
    return parameter_named(c, c->node, name);
}

bool call_convert_parameter(call *c, argument *a)
{
    if (a->value && a->value->kind != VALUE_STRING) {
        a->variable = value_get_variable(a->value);
        if (a->variable && variable_in_field(a->variable))
            return true;
        return call_fail(c, a, "expected a parameter or a new name, not %s",
                         a->variable ? symbol_noun(a->variable->symbol) : value_noun(a->value));
    }

    LOCAL char *name = a->value ? name_in(a->value->string) : duplicate_string(a->node->text);

    if (!name)
        return call_fail(c, a, "%s is not a name", call_show(c, a->value));

    const symbol *s = parameter_named(c, a->node, name);

    a->variable = s ? variable_of(s) : NULL;
    return s != NULL;
}

static const ranking *with_lowest_block(const ranking *r, block_kind kind,
                                        const symbol_list *unknowns)
{
    ranking_block block = {kind, unknowns->length, unknowns->items};

    return ranking_stack(
        r, ranking_get(r->derivations, r->derivation_count, &block, block.count > 0, NULL));
}

/* Last blocks of constants stay last: the functions that r leaves out rank just above them. */
static const ranking *with_auxiliary_block(const ranking *r, const symbol_list *unknowns)
{
    size_t upper = r->block_count - ranking_constant_blocks(r), n = r->derivation_count;

    return ranking_stack(
        with_lowest_block(ranking_get(r->derivations, n, r->blocks, upper, NULL), BLOCK_AUXILIARY,
                          unknowns),
        ranking_get(r->derivations, n, r->blocks + upper, r->block_count - upper, NULL));
}

void call_rank_auxiliary(call *c, const symbol_list *fresh)
{
    workspace *w = c->evaluator->workspace;

    workspace_set_ranking(w, with_auxiliary_block(w->now.ranking, fresh), w->now.ranking_declared);
}

/* Makes the fresh unknowns auxiliary, and adds to the call's ranking those of `used` it lacks. */
static void rank_lowest(call *c, const symbol_list *fresh, const symbol_list *used)
{
    workspace *w = c->evaluator->workspace;
    local_symbols lacking = {0};

    call_rank_auxiliary(c, fresh);
    for (size_t i = 0; i < used->length; i++)
        if (!ranking_names(c->ranking, used->items[i]) &&
            ranking_is_auxiliary(w->now.ranking, used->items[i]))
            PUSH(&lacking, used->items[i]);
    c->ranking = with_lowest_block(c->ranking, BLOCK_ORDERLY, &lacking);
}

static bool add_named(call *c, argument *a, symbol_list *fresh, const node *at, const char *name)
{
    evaluator *e = c->evaluator;

    if (!workspace_find(e->workspace, name)) {
        PUSH(fresh, symbol_get(name, SYMBOL_UNKNOWN));
        if (!declare_symbol(e, at, fresh->items[fresh->length - 1]) || !check_spellings(e, at))
            return false;
    }

    local_value v = evaluate_name(e, at, name);

    return v && value_to_unknowns(&a->symbols, e, at, v);
}

static bool add_value(call *c, argument *a, symbol_list *fresh, const node *at, const value *v)
{
    LOCAL char *name = v->kind == VALUE_STRING ? name_in(v->string) : NULL;

    if (name)
        return add_named(c, a, fresh, at, name);
    if (v->kind == VALUE_STRING)
        return fail(c->evaluator, at, "%s is not a name", call_show(c, v));
    if (v->kind != VALUE_LIST)
        return value_to_unknowns(&a->symbols, c->evaluator, at, v);
    for (size_t i = 0; i < v->length; i++)
        if (!add_value(c, a, fresh, at, v->items[i]))
            return false;
    return true;
}

static bool add_node(call *c, argument *a, symbol_list *fresh, const node *n)
{
    if (n->kind == NODE_NAME && name_is_free(c->evaluator, n->text))
        return add_named(c, a, fresh, n, n->text);
    if (n->kind == NODE_LIST) {
        for (const node *item = n->first; item; item = item->next)
            if (!add_node(c, a, fresh, item))
                return false;
        return true;
    }

    local_value v = evaluate(c->evaluator, n);

    return v && add_value(c, a, fresh, n, v);
}

bool call_convert_unknowns(call *c, argument *a)
{
    local_symbols fresh = {0};

    if (a->value ? !add_value(c, a, &fresh, a->node, a->value) : !add_node(c, a, &fresh, a->node))
        return false;
    rank_lowest(c, &fresh, &a->symbols);
    return true;
}

bool call_name_is_unused(const call *c, const char *name)
{
    const workspace *w = c->evaluator->workspace;
    size_t length = strlen(name);

    for (size_t i = 0; i < w->bindings.length; i++) {
        const char *other = w->bindings.items[i]->name;

        if (strncmp(other, name, length) == 0 && other[length] == '_' && workspace_find(w, other))
            return false;
    }
    return name_is_free(c->evaluator, name);
}

static void declare_fresh(symbol_list *out, call *c, const char *stem, size_t count,
                          symbol_kind kind)
{
    for (size_t k = 1, end = out->length + count; out->length < end; k++) {
        local_text name = {0};

        text_format(&name, "%s%zu", stem, k);
        if (!call_name_is_unused(c, name.bytes))
            continue;

        const symbol *s = symbol_get(name.bytes, kind);

        workspace_declare(c->evaluator->workspace, s);
        PUSH(out, s);
    }
}

void call_fresh_unknowns(symbol_list *out, call *c, const char *stem, size_t count)
{
    local_symbols fresh = {0};

    declare_fresh(&fresh, c, stem, count, SYMBOL_UNKNOWN);
    for (size_t i = 0; i < fresh.length; i++)
        PUSH(out, fresh.items[i]);
    rank_lowest(c, &fresh, &fresh);
}

void call_fresh_parameters(symbol_list *out, call *c, const char *stem, size_t count)
{
    declare_fresh(out, c, stem, count, SYMBOL_PARAMETER);
}

void call_declared_unknowns(symbol_list *out, call *c)
{
    const workspace *w = c->evaluator->workspace;

    for (size_t i = 0; i < w->bindings.length; i++) {
        const symbol *s = w->bindings.items[i]->meaning.symbol;

        if (s && !symbol_in_field(s) &&
            (ranking_names(c->ranking, s) || !ranking_is_auxiliary(w->now.ranking, s)))
            PUSH(out, s);
    }
}
