#include "lang/foreign/prerequisites.h"

#include <string.h>

#include "algebra/function/function.h"
#include "lang/hints.h"
#include "lang/misleading.h"

typedef struct {
    const evaluator *evaluator;
    name_list derivations; /* that the line differentiates by */
    name_list unknowns;    /* that it differentiates, applies or ranks */
    name_list parameters;
    struct {
        const node **items;
        size_t length, capacity;
    } calls;              /* of unknowns */
    bool declares;        /* whether its other new names must be declared as parameters */
    bool names_left_side; /* of an equation, where a new name is taken for a slip of := */
    bool has_primes, fails;
} survey;

static void survey_clear(survey *s)
{
    name_list_clear(&s->derivations);
    name_list_clear(&s->unknowns);
    name_list_clear(&s->parameters);
    free(s->calls.items);
}

static bool is_named(const node *n, const char *name)
{
    return n->kind == NODE_NAME && strcmp(n->text, name) == 0;
}

static void include_name(name_list *names, const node *n)
{
    if (n && n->kind == NODE_NAME)
        name_list_include(names, n->text);
}

static void include_derivations(survey *s, const node *arguments)
{
    for (const node *n = arguments; n; n = n->next)
        include_name(&s->derivations, n->kind == NODE_TUPLE ? n->first : n);
}

static bool is_callable(const evaluator *e, const char *name)
{
    const binding *b = workspace_find(e->workspace, name);
    const symbol *s = workspace_symbol(e->workspace, name);
    function_kind kind;

    return (b && b->meaning.definition) || (s && s->kind == SYMBOL_ARBITRARY) ||
           function_kind_named(&kind, name) || e->session->host->is_command(name);
}

static void survey_call(survey *s, const node *call)
{
    const node *head = call->first, *first = head->next;

    if (!is_callable(s->evaluator, node_stem(head)->text)) {
        PUSH(&s->calls, call);
        name_list_include(&s->unknowns, node_stem(head)->text);
        if (head->kind == NODE_PRIME || name_is_short(node_stem(head)->text))
            include_derivations(s, first);
    } else if (first && node_is_diff_call(call)) {
        include_name(&s->unknowns, first);
        include_derivations(s, first->next);
    } else if (is_named(head, "orderly")) {
        s->declares = true;
        for (const node *n = first; n; n = n->next)
            include_name(&s->unknowns, n);
    }
}

static void survey_tree(survey *s, const node *n)
{
    const node *child = node_children(n);

    if (is_named(n, "pi") && name_is_new(s->evaluator, "pi"))
        name_list_include(&s->parameters, "pi");
    if (n->kind == NODE_PRIME) {
        s->has_primes = true;
        include_name(&s->unknowns, child);
    }
    if (n->kind == NODE_INDEX && child->kind == NODE_NAME)
        s->fails = s->fails || name_is_new(s->evaluator, child->text);
    if (n->kind == NODE_CALL) {
        survey_call(s, n);
        s->has_primes = s->has_primes || child->kind == NODE_PRIME;
    }
    for (; child; child = child->next)
        if (n->kind != NODE_CALL || child != n->first)
            survey_tree(s, child);
}

/* Only the first statement is searched for undeclared names, since it may declare the others'. */
static void survey_statement(survey *s, const node *n, bool first)
{
    const evaluator *e = s->evaluator;

    if (n->kind == NODE_DECLARATION) {
        for (const node *item = n->first->next; item && is_named(n->first, "function");
             item = item->next)
            include_derivations(s, item->first->next);
    } else if (n->kind == NODE_DEFINITION) {
        size_t known = s->unknowns.length;

        survey_tree(s, n->first->next);
        s->unknowns.length = known; /* they may be its arguments */
    } else {
        survey_tree(s, n);
        if (node_option_name(n) && name_is_new(e, n->first->text)) {
            include_name(&s->unknowns, n->first);
            s->names_left_side = true;
        }
        if (first && s->declares)
            undeclared_names(&s->parameters, e, n);
    }
}

static bool can_be_derivation(const evaluator *e, const char *name)
{
    const symbol *s = workspace_symbol(e->workspace, name);

    if (name_is_new(e, name) || workspace_is_derivation(e->workspace, name))
        return true;
    return s && !workspace_user(e->workspace, s) &&
           (s->kind == SYMBOL_PARAMETER || !e->workspace->now.ranking_declared);
}

static bool can_be_unknown(const evaluator *e, const char *name)
{
    const symbol *s = workspace_symbol(e->workspace, name);

    return name_is_new(e, name) ? !name_is_math_function(name) : s && !symbol_in_field(s);
}

/* Whether the call is of an unknown at the derivations, all of them unless it is declared so. */
static bool call_runs(const evaluator *e, const node *call, const name_list *derivations)
{
    const symbol *s = workspace_symbol(e->workspace, node_stem(call->first)->text);
    bool restricted = s && s->kind == SYMBOL_FUNCTION;

    for (const node *n = call->first->next; n; n = n->next)
        if (n->kind != NODE_NAME || !name_list_contains(derivations, n->text))
            return false;
    return can_be_unknown(e, node_stem(call->first)->text) &&
           node_count(call->first->next) == (restricted ? s->argument_count : derivations->length);
}

static bool runs(const survey *s, const name_list *derivations)
{
    for (size_t i = 0; i < s->derivations.length; i++)
        if (!can_be_derivation(s->evaluator, s->derivations.items[i]))
            return false;
    for (size_t i = 0; i < s->calls.length; i++)
        if (!call_runs(s->evaluator, s->calls.items[i], derivations))
            return false;
    return !s->fails && (!s->has_primes || derivations->length == 1);
}

static void add_declarations(text *out, const survey *s, const name_list *derivations)
{
    const evaluator *e = s->evaluator;
    LOCAL char *arguments = name_list_join(derivations);
    local_names parameters = {0};
    bool declared = true, lists_unknowns = e->workspace->now.ranking_declared || s->names_left_side;

    for (size_t i = 0; i < derivations->length; i++)
        declared = declared && workspace_is_derivation(e->workspace, derivations->items[i]);
    if (!declared)
        text_format(out, "declare derivations %s; ", arguments);
    for (size_t i = 0; i < s->unknowns.length && lists_unknowns; i++)
        if (name_is_new(e, s->unknowns.items[i]) &&
            !name_list_contains(derivations, s->unknowns.items[i]))
            text_format(out, "declare function %s(%s); ", s->unknowns.items[i], arguments);
    for (size_t i = 0; i < s->parameters.length; i++)
        if (!name_list_contains(derivations, s->parameters.items[i]) &&
            !name_list_contains(&s->unknowns, s->parameters.items[i]))
            name_list_include(&parameters, s->parameters.items[i]);

    LOCAL char *names = name_list_join(&parameters);

    if (parameters.length)
        text_format(out, "declare parameters %s; ", names);
}

line_status prerequisites_of(text *out, const evaluator *e, source *line)
{
    SCOPED(survey_clear)
    survey s = {.evaluator = e, .declares = e->workspace->now.ranking_declared};
    local_names derivations = {0};

    for (const node *n = line->statements; n; n = n->next)
        survey_statement(&s, n, n == line->statements);
    for (size_t i = 0; i < s.calls.length; i++)
        if (can_be_unknown(e, node_stem(s.calls.items[i]->first)->text) &&
            hint_point_or_delay(out, e, line, s.calls.items[i]))
            return LINE_UNSUPPORTED;
    hint_derivations(&derivations, e, line->statements, &s.derivations);
    if (!runs(&s, &derivations))
        return LINE_FAILS;
    add_declarations(out, &s, &derivations);
    return LINE_RUNS;
}
