/* Declarations. Stored values keep their meaning, so a symbol in use cannot be replaced. */
#include <string.h>

#include "lang/evaluate.h"
#include "lang/functions.h"
#include "lang/misleading.h"
#include "lang/numbered.h"
#include "lang/rankings.h"
#include "lang/withdraw.h"

/* The ranking with other derivations, and with `to` in the place of `from`. A matrix that no longer
 * fits becomes an orderly block. */
static const ranking *rebuilt(const ranking *r, const symbol_list *derivations, const symbol *from,
                              const symbol *to)
{
    LOCAL ranking_block *blocks = duplicate(r->blocks, r->block_count, sizeof *blocks);
    local_symbols unknowns = {0};

    ranking_unknowns(&unknowns, r);
    for (size_t i = 0; i < unknowns.length; i++)
        if (unknowns.items[i] == from)
            unknowns.items[i] = to;
    for (size_t i = 0, start = 0; i < r->block_count; start += blocks[i++].count) {
        blocks[i].unknowns = unknowns.items + start;
        if (blocks[i].kind == BLOCK_MATRIX && derivations->length != r->derivation_count)
            blocks[i].kind = BLOCK_ORDERLY;
    }
    return ranking_get(derivations->items, derivations->length, blocks, r->block_count, NULL);
}

/* A constant or g(x) takes the old unknown's place in the ranking. A parameter has no place, and
 * f(u) is ranked by its arguments. */
static void replace_in_ranking(workspace *w, const symbol *old, const symbol *s)
{
    const ranking *r = w->now.ranking;
    local_symbols list = {0};

    if (!ranking_names(r, old))
        return;
    if (symbol_in_field(s) || function_of(s)) {
        ranking_unknowns(&list, r);
        for (size_t i = 0; i < list.length; i++)
            if (list.items[i] == old)
                list.items[i] = s;
        r = ranking_restrict(r, &list);
    } else {
        for (size_t i = 0; i < r->derivation_count; i++)
            PUSH(&list, r->derivations[i]);
        r = rebuilt(r, &list, old, s);
    }
    workspace_set_ranking(w, r, w->now.ranking_declared);
}

bool declare_symbol(evaluator *e, const node *at, const symbol *s)
{
    const binding *b = workspace_find(e->workspace, s->name);
    const symbol *old = b ? b->meaning.symbol : NULL;

    if (old == s) {
        workspace_declare(e->workspace, s); /* to update its time */
        return true;
    }
    if (!check_stem(e, at, s->name))
        return false;
    if (b && !old)
        return fail(e, at, "cannot declare %s, which holds a %s\nchoose another name, or reset",
                    s->name, b->meaning.value ? "value" : "function");
    if (old && old->kind == SYMBOL_DERIVATION)
        return fail(e, at, "%s is %s\n%s", s->name, symbol_noun(old),
                    old->is_coordinate ? "choose another name, or reset"
                                       : "first declare derivations without it");

    const char *user = old ? workspace_user(e->workspace, old) : NULL;

    while (user && withdraw_symbol(e, workspace_symbol(e->workspace, user)))
        user = workspace_user(e->workspace, old);
    if (user && workspace_symbol(e->workspace, user))
        return fail(
            e, at,
            "%s is an argument of the function %s, and stays %s\nchoose another name, or reset",
            s->name, user, symbol_noun(old));
    if (user)
        return fail(e, at,
                    "%s is %s, and stays one while %s uses it\n"
                    "declare it before it is used, or clear the value: %s := 0",
                    s->name, symbol_noun(old), user, user);
    if (old)
        replace_in_ranking(e->workspace, old, s);
    name_warn_of_hiding(e, at, s);
    workspace_declare(e->workspace, s);
    return true;
}

bool check_spellings(evaluator *e, const node *at)
{
    const workspace *w = e->workspace;

    for (size_t i = 0; i < w->bindings.length; i++) {
        const char *name = w->bindings.items[i]->name;
        const symbol *stem = workspace_derivative_stem(w, name);

        if (stem && (workspace_find(w, name) || workspace_is_stem(w, name)) &&
            !withdraw_symbol(e, workspace_symbol(w, name)) && !withdraw_symbol(e, stem))
            return fail(e, at,
                        "%s would be both a name and a derivative of %s\nchoose another name", name,
                        stem->name);
    }
    return true;
}

static bool declare_names(evaluator *e, const node *names, symbol_kind kind)
{
    for (const node *n = names; n; n = n->next) {
        local_value list = declared_names(e, n);

        if (!list)
            return false;
        for (size_t i = 0; i < list->length; i++)
            if (!declare_symbol(e, n, symbol_get(list->items[i]->string, kind)))
                return false;
    }
    return true;
}

static bool drop_derivation(evaluator *e, const node *at, const symbol *x)
{
    workspace *w = e->workspace;
    const char *user = workspace_user(w, x);

    for (size_t i = 0; !user && i < w->bindings.length; i++) {
        const symbol *s = w->bindings.items[i]->meaning.symbol;

        if (s && s->kind == SYMBOL_FUNCTION && symbol_depends_on(s, x))
            user = s->name;
    }
    if (user)
        return fail(e, at, "the derivation %s cannot go while %s uses it\nlist it too, or reset",
                    x->name, user);
    workspace_bind(w, x->name, (meaning){0});
    return true;
}

static bool declare_derivations(evaluator *e, const node *names)
{
    workspace *w = e->workspace;
    const ranking *before = w->now.ranking;
    local_symbols derivations = {0};

    for (const node *n = names; n; n = n->next)
        PUSH(&derivations, symbol_get(n->text, SYMBOL_DERIVATION));
    for (size_t i = 0; i < before->derivation_count; i++)
        if (before->derivations[i]->is_coordinate && !evaluating_save(e))
            PUSH(&derivations, before->derivations[i]);
        else if (!symbol_list_contains(&derivations, before->derivations[i]) &&
                 !drop_derivation(e, names, before->derivations[i]))
            return false;
    if (!declare_names(e, names, SYMBOL_DERIVATION))
        return false;
    workspace_set_ranking(w, rebuilt(w->now.ranking, &derivations, NULL, NULL),
                          w->now.ranking_declared);
    if (ranking_has_block(before, BLOCK_MATRIX) && !ranking_has_block(w->now.ranking, BLOCK_MATRIX))
        diagnose(SEVERITY_WARNING, e->source, e->root->place,
                 "the matrix of the ranking does not fit these derivations; its block is now "
                 "orderly");
    return true;
}

static bool declare_coordinates(evaluator *e, const node *names)
{
    workspace *w = e->workspace;

    if (ranking_has_block(w->now.ranking, BLOCK_MATRIX))
        return fail(e, names,
                    "a ranking by a matrix has no place for new coordinates\n"
                    "declare them before the ranking");
    for (const node *n = names; n; n = n->next) {
        if (!declare_symbol(e, n, symbol_coordinate(n->text)))
            return false;
        workspace_add_coordinate(w, symbol_coordinate(n->text));
    }
    return true;
}

static bool declare_function(evaluator *e, const node *call)
{
    local_symbols arguments = {0};

    for (const node *n = call->first->next; n; n = n->next) {
        const symbol *s = workspace_symbol(e->workspace, n->text);

        if (!s || s->kind != SYMBOL_DERIVATION)
            return declare_arbitrary(e, call);
        PUSH(&arguments, s);
    }
    return declare_symbol(e, call->first,
                          symbol_with_arguments(call->first->text, SYMBOL_FUNCTION, arguments.items,
                                                arguments.length));
}

/* A function of all the derivations can serve as an unknown, if a value uses it and so fixes its
 * kind. */
static bool stands_in_for_unknown(workspace *w, const symbol *s)
{
    return s && s->kind == SYMBOL_FUNCTION &&
           s->argument_count == w->now.ranking->derivation_count && workspace_user(w, s);
}

static bool declare_ranked_name(evaluator *e, const node *n, const char *name)
{
    const binding *b = workspace_find(e->workspace, name);
    meaning m = b && !name_predates_save(e, b) ? b->meaning : (meaning){0};

    if (m.value && (m.value->kind == VALUE_RANKING || m.value->kind == VALUE_LIST))
        return true;
    if (m.symbol && !symbol_in_field(m.symbol))
        return true;
    if (b && stands_in_for_unknown(e->workspace, b->meaning.symbol))
        return true;
    return declare_symbol(e, n, symbol_get(name, SYMBOL_UNKNOWN));
}

static bool declare_ranked_names(evaluator *e, const node *n)
{
    local_value list = declared_names(e, n);

    for (size_t i = 0; list && i < list->length; i++)
        if (!declare_ranked_name(e, n, list->items[i]->string))
            return false;
    return list != NULL;
}

/* Declares the names that stand where a ranking has its unknowns. */
static bool declare_ranked(evaluator *e, const node *n)
{
    const node *parts = NULL;
    bool numbered = false;

    if (n->kind == NODE_INDEX && !node_is_numbered(&numbered, e, n, true))
        return false;
    if (n->kind == NODE_NAME || numbered)
        return declare_ranked_names(e, n);
    if (node_is_call_of(n, "matrix"))
        return !n->first->next || declare_ranked(e, n->first->next);
    if (n->kind == NODE_BLOCKS || n->kind == NODE_COMPARISON || n->kind == NODE_GROUP ||
        n->kind == NODE_LIST)
        parts = n->first;
    else if (node_is_call_of(n, "orderly") || node_is_call_of(n, "revlex") ||
             node_is_call_of(n, "lex") || node_is_call_of(n, "auxiliary") ||
             node_is_call_of(n, "elimination"))
        parts = n->first->next;
    for (; parts; parts = parts->next)
        if (!declare_ranked(e, parts))
            return false;
    return true;
}

static bool declare_ranking(evaluator *e, const node *items)
{
    workspace *w = e->workspace;

    for (const node *n = items; n; n = n->next)
        if (!declare_ranked(e, n))
            return false;

    const ranking *r = evaluate_declared_ranking(e, items);

    if (!r)
        return false;
    workspace_set_ranking(w, r, true);
    e->session->guessed.length = 0;
    for (size_t i = 0; i < w->bindings.length; i++) {
        const symbol *s = w->bindings.items[i]->meaning.symbol;

        if (s && s->kind == SYMBOL_UNKNOWN && !ranking_names(r, s) && !workspace_user(w, s))
            workspace_bind(w, s->name, (meaning){0});
    }
    return true;
}

/* Restores the state before any `declare ranking`, in which new names join the highest block. */
static bool declare_guessed(evaluator *e, const node *items)
{
    workspace *w = e->workspace;

    if (!declare_ranking(e, items))
        return false;

    const ranking *r = w->now.ranking;
    size_t open = r->block_count > 0;
    const ranking *rest = ranking_get(r->derivations, r->derivation_count, r->blocks + open,
                                      r->block_count - open, NULL);
    local_symbols unknowns = {0};

    workspace_set_ranking(w, rest, false);
    ranking_unknowns(&unknowns, r);
    return evaluating_save(e) || ranking_restrict(workspace_ranking(w), &unknowns) == r ||
           fail(e, items,
                "guessed unknowns form one orderly block, in alphabetical order\n"
                "for another ranking, write declare ranking");
}

static bool declare_items(evaluator *e, const char *kind, const node *items)
{
    if (strcmp(kind, "derivations") == 0)
        return declare_derivations(e, items);
    if (strcmp(kind, "coordinates") == 0)
        return declare_coordinates(e, items);
    if (strcmp(kind, "ranking") == 0)
        return declare_ranking(e, items);
    if (strcmp(kind, "guessed") == 0)
        return declare_guessed(e, items);
    if (strcmp(kind, "parameters") == 0)
        return declare_names(e, items, SYMBOL_PARAMETER);
    if (strcmp(kind, "constants") == 0)
        return declare_names(e, items, SYMBOL_CONSTANT);
    for (const node *n = items; n; n = n->next)
        if (!declare_function(e, n))
            return false;
    return true;
}

bool execute_declaration(evaluator *e, const node *n)
{
    return declare_items(e, n->first->text, n->first->next) && check_spellings(e, n);
}
