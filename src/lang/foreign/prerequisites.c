#include "lang/foreign/prerequisites.h"

#include <string.h>

#include "algebra/function/table.h"
#include "lang/foreign/pattern.h"
#include "lang/hints.h"

#define AT_A_POINT "a value at a point has no spelling; series takes one, as its option initial"
#define AT_ONCE "subs applies its rules all at once; to apply one after another, nest its calls"

typedef struct {
    const evaluator *evaluator;
    source *line;
    text *out;
    bool bare_names_vary;
    name_list derivations; /* that the line differentiates by */
    name_list unknowns;    /* that it differentiates, applies or ranks */
    name_list defined;     /* to which it gives a meaning itself */
    name_list undeclared, mentioned;
    bool declares;       /* whether its other new names must be declared as parameters */
    bool lists_unknowns; /* whether its new unknowns must be declared too */
} survey;

static void include_name(name_list *names, const node *n)
{
    if (n->kind == NODE_NAME)
        name_list_include(names, n->text);
}

static void include_arguments(name_list *names, const node *first)
{
    for (const node *n = first; n; n = n->next)
        include_name(names, n->kind == NODE_TUPLE ? n->first : n);
}

/* The names in a tree, and the symbols in the stored values among them. */
static void include_tree(name_list *names, const workspace *w, const node *n)
{
    const binding *b = n->kind == NODE_NAME ? workspace_find(w, n->text) : NULL;

    include_name(names, n);
    for (size_t i = 0; b && b->meaning.value && i < w->bindings.length; i++) {
        const symbol *s = w->bindings.items[i]->meaning.symbol;

        if (s && value_uses(b->meaning.value, s))
            name_list_include(names, s->name);
    }
    for (const node *child = node_children(n); child; child = child->next)
        include_tree(names, w, child);
}

/* Whether the node is a call, but not of a function or a command. */
static bool applies_unknown(const evaluator *e, const node *n)
{
    if (n->kind != NODE_CALL)
        return false;

    const char *name = node_stem(n)->text;
    const binding *b = workspace_find(e->workspace, name);
    const symbol *s = workspace_symbol(e->workspace, name);
    function_kind kind;

    return !(b && b->meaning.definition) && !(s && s->kind == SYMBOL_ARBITRARY) &&
           !function_kind_named(&kind, name) && !e->session->host->is_command(name);
}

static void survey_tree(survey *s, const node *n)
{
    const node *head = node_children(n), *first = head ? head->next : NULL;

    if (head && n->kind == NODE_PRIME) {
        include_name(&s->unknowns, head);
    } else if (head && applies_unknown(s->evaluator, n)) {
        s->declares = s->declares || !s->bare_names_vary;
        include_name(&s->unknowns, node_stem(head));
        if (head->kind == NODE_PRIME || name_is_short(node_stem(head)->text) ||
            name_list_contains(&s->defined, node_stem(head)->text))
            include_arguments(&s->derivations, first);
    } else if (first && node_is_diff_call(n)) {
        s->declares = s->declares || !s->bare_names_vary;
        if (s->bare_names_vary || first->kind == NODE_NAME)
            undeclared_names(&s->unknowns, s->evaluator, first);
        include_arguments(&s->derivations, first->next);
    } else if (node_is_call_of(n, "orderly")) {
        s->declares = true;
        include_arguments(&s->unknowns, first);
    } else if (first && first->next && node_is_call_of(n, "subs")) {
        undeclared_names(&s->undeclared, s->evaluator, first->next);
    }
    for (const node *child = head; child; child = child->next)
        survey_tree(s, child);
}

static void survey_statement(survey *s, const node *n)
{
    const evaluator *e = s->evaluator;

    if (n->kind == NODE_DECLARATION)
        include_tree(&s->defined, e->workspace, n);
    if (n->kind == NODE_ASSIGNMENT || n->kind == NODE_DEFINITION)
        include_tree(&s->defined, e->workspace, n->first);
    survey_tree(s, n->kind == NODE_DEFINITION ? n->first->next : n);
    include_tree(&s->mentioned, e->workspace, n);
    undeclared_names(&s->undeclared, e, n);
    if (node_option_name(n) && name_is_new(e, n->first->text)) {
        include_name(&s->unknowns, n->first);
        s->lists_unknowns = true; /* else dal takes the equation for a slip of := */
    }
}

static bool can_be_derivation(const evaluator *e, const char *name)
{
    const symbol *s = workspace_symbol(e->workspace, name);

    return name_is_new(e, name) || workspace_is_derivation(e->workspace, name) ||
           (s && !workspace_user(e->workspace, s) &&
            (s->kind == SYMBOL_PARAMETER || !e->workspace->now.ranking_declared));
}

/* Whether the call is of an unknown at the derivations, all of them unless it is declared so. */
static bool call_runs(const survey *s, const node *call)
{
    const char *name = node_stem(call)->text;
    const symbol *f = workspace_symbol(s->evaluator->workspace, name);

    if (!name_may_be_unknown(s->evaluator, name) ||
        (!name_list_contains(&s->defined, name) &&
         hint_point_or_delay(s->out, s->evaluator, s->line, call)))
        return false;
    for (const node *n = call->first->next; n; n = n->next)
        if (n->kind != NODE_NAME || !name_list_contains(&s->derivations, n->text))
            return false;
    return node_count(call->first->next) ==
           (f && f->kind == SYMBOL_FUNCTION ? f->argument_count : s->derivations.length);
}

/* Whether the line holds an unknown, or calls a user's function, which may hold one. */
static bool mentions_unknown(const survey *s)
{
    for (size_t i = 0; i < s->mentioned.length; i++) {
        const char *name = s->mentioned.items[i];
        const binding *b = workspace_find(s->evaluator->workspace, name);

        if (name_is_new(s->evaluator, name)
                ? name_list_contains(&s->unknowns, name)
                : name_may_be_unknown(s->evaluator, name) || (b && b->meaning.definition))
            return true;
    }
    return false;
}

/* dal's subs leaves y as it is when it replaces t, and other systems apply rules in turn. */
static bool rules_run(const survey *s, const node *rules)
{
    for (const node *rule = rules; rule && !s->out->length; rule = rule->next) {
        const node *left = rule->kind == NODE_EQUATION ? rule->first : NULL;
        name_list others = {0};

        if (left && applies_unknown(s->evaluator, left))
            left = left->first;
        if (!left || left->kind != NODE_NAME)
            return false;
        for (const node *other = rules; other; other = other->next)
            if (other != rule)
                include_tree(&others, s->evaluator->workspace, other);
        if (name_list_contains(&s->derivations, left->text) && mentions_unknown(s))
            text_add(s->out, AT_A_POINT);
        else if (name_list_contains(&others, left->text))
            text_add(s->out, AT_ONCE);
    }
    return !s->out->length;
}

static bool tree_runs(const survey *s, const node *n)
{
    const evaluator *e = s->evaluator;
    const node *head = node_children(n), *second = node_count(head) > 2 ? head->next->next : NULL;

    if (!head || n->kind == NODE_DECLARATION)
        return true;
    if (applies_unknown(e, n))
        return call_runs(s, n) && (head->kind != NODE_PRIME || tree_runs(s, head));
    if ((n->kind == NODE_PRIME && s->derivations.length > 1) ||
        (n->kind == NODE_INDEX && head->kind == NODE_NAME && name_is_new(e, head->text)) ||
        (n->kind == NODE_LEIBNIZ && !name_is_differential(e->workspace, head->next->text)))
        return false;
    if (second && node_is_call_of(n, "subs") &&
        !rules_run(s, second->kind == NODE_LIST && !second->next ? second->first : second))
        return false;
    for (const node *option = second; option && node_is_call_of(n, "groebner");
         option = option->next)
        if (!node_option_name(option) || !strstr("order ranking", option->first->text))
            return false;
    for (const node *child = head; child; child = child->next)
        if (!tree_runs(s, child))
            return false;
    return true;
}

static bool needs_meaning(const survey *s, const char *name)
{
    return name_is_new(s->evaluator, name) && !name_list_contains(&s->derivations, name) &&
           !name_list_contains(&s->defined, name);
}

static void add_declarations(const survey *s)
{
    const workspace *w = s->evaluator->workspace;
    LOCAL char *arguments = name_list_join(&s->derivations);
    LOCAL char *present = hint_derivations_with(s->evaluator, NULL);
    local_text parameters = {0};

    if (strcmp(arguments, present) != 0)
        text_format(s->out, "declare derivations %s; ", arguments);
    for (size_t i = 0; i < s->unknowns.length && s->lists_unknowns; i++)
        if (needs_meaning(s, s->unknowns.items[i]))
            text_format(s->out, "declare function %s(%s); ", s->unknowns.items[i], arguments);
    for (size_t i = 0; i < s->undeclared.length; i++) {
        const char *name = s->undeclared.items[i];
        LOCAL char *stem = duplicate_string(name);

        if (name_is_like_derivative(w, name))
            *strrchr(stem, '_') = '\0';
        if (s->declares && needs_meaning(s, name) && !name_list_contains(&s->unknowns, stem))
            text_format(&parameters, "%s%s", parameters.length ? ", " : "", name);
    }
    if (parameters.length)
        text_format(s->out, "declare parameters %s; ", parameters.bytes);
}

bool prerequisites_of(text *out, const evaluator *e, const char *line, bool bare_names_vary)
{
    bool ranked = e->workspace->now.ranking_declared;
    survey s = {
        e, parse_quietly(line), out, bare_names_vary, .declares = ranked, .lists_unknowns = ranked};
    const node *statements = s.line ? s.line->statements : NULL;
    bool runs = s.line != NULL;

    for (const node *n = statements; n; n = n->next)
        survey_statement(&s, n);
    s.derivations = hint_derivations(e, statements, &s.derivations);
    for (const node *n = statements; n && runs; n = n->next)
        runs = tree_runs(&s, n->kind == NODE_DEFINITION ? n->first->next : n);
    for (size_t i = 0; i < s.derivations.length && runs; i++)
        runs = can_be_derivation(e, s.derivations.items[i]);
    if (runs)
        add_declarations(&s);
    source_release(s.line);
    return runs;
}
