/* The error for an undeclared name, with the declaration that would make the statement valid. */
#include <string.h>

#include "lang/evaluate.h"
#include "lang/hints.h"
#include "lang/unicode.h"

bool name_is_differential(const workspace *w, const char *name)
{
    const ranking *r = w->now.ranking;

    for (size_t i = 0; name[0] == 'd' && i < r->derivation_count; i++) {
        const char *derivation = r->derivations[i]->name;
        size_t length = strlen(derivation);

        if (strncmp(name + 1, derivation, length) == 0 &&
            !name[1 + length + strspn(name + 1 + length, "0123456789")])
            return true;
    }
    return false;
}

/* If the subscripts of the name are derivations, one of them of several letters as in u_theta,
 * appends those and returns the stem, which the caller frees; else NULL. */
static char *split_long_subscripts(symbol_list *derivations, const workspace *w, const char *name)
{
    const ranking *r = w->now.ranking;
    size_t length = strlen(name), start = 0;
    LOCAL const symbol **next =
        allocate(length + 1, sizeof *next); /* the derivation that starts there */
    bool is_long = false;

    for (size_t at = length; at-- > 2 && !start;) {
        for (size_t i = 0; i < r->derivation_count && !next[at]; i++) {
            const char *word = r->derivations[i]->name;
            size_t end = at + strlen(word);

            if (strncmp(name + at, word, end - at) == 0 && (end == length || next[end]))
                next[at] = r->derivations[i];
        }
        if (next[at] && name[at - 1] == '_')
            start = at;
    }
    for (size_t at = start; start && next[at]; at += strlen(next[at]->name)) {
        is_long = is_long || !utf8_is_one_character(next[at]->name);
        PUSH(derivations, next[at]);
    }
    if (!is_long)
        return NULL;

    char *stem = duplicate_string(name);

    stem[start - 1] = '\0';
    return stem;
}

bool name_has_long_subscripts(const workspace *w, const char *name)
{
    local_symbols derivations = {0};
    LOCAL char *stem = split_long_subscripts(&derivations, w, name);
    const symbol *s = stem ? workspace_symbol(w, stem) : NULL;

    return s ? !symbol_in_field(s) : stem && !w->now.ranking_declared;
}

/* A bare name after a command's first argument may be a word or a new name, so it is left out. */
static void collect_arguments(name_list *names, const evaluator *e, const node *head)
{
    bool command = head->kind == NODE_NAME && e->session->host->is_command(head->text);

    for (const node *n = head->next; n; n = n->next) {
        bool later = command && n != head->next;
        const node *operand = later && node_option_name(n) ? n->first->next : n;

        if (!later || operand->kind != NODE_NAME)
            undeclared_names(names, e, operand);
    }
}

static void collect_comprehension(name_list *names, const evaluator *e, const node *n)
{
    LOCAL local *counters = allocate(node_count(n->first), sizeof *counters);
    local_value any = value_nothing(); /* only the names of the counters matter */
    local *next = counters;
    evaluator inner = *e;

    for (const node *clause = n->first->next; clause; clause = clause->next) {
        undeclared_names(names, &inner, clause->kind == NODE_LOOP ? clause->first->next : clause);
        if (clause->kind == NODE_LOOP) {
            *next = (local){clause->first->text, any, inner.locals};
            inner.locals = next++;
        }
    }
    undeclared_names(names, &inner, n->first);
}

void undeclared_names(name_list *names, const evaluator *e, const node *n)
{
    switch (n->kind) {
    case NODE_NAME:
        if (name_is_free(e, n->text) && !name_has_long_subscripts(e->workspace, n->text))
            name_list_include(names, n->text);
        return;
    case NODE_CALL:
        collect_arguments(names, e, n->first);
        return;
    case NODE_COMPREHENSION:
        collect_comprehension(names, e, n);
        return;
    case NODE_FIELD:
        undeclared_names(names, e, n->first);
        return;
    case NODE_LEIBNIZ:
        if (name_is_differential(e->workspace, n->first->next->text))
            return;
        break;
    default:
        break;
    }

    bool named =
        n->kind == NODE_RECORD || n->kind == NODE_ASSIGNMENT || n->kind == NODE_DECLARATION;
    size_t i = 0;

    for (const node *child = node_children(n); child; child = child->next, i++)
        if (!named || (n->kind == NODE_RECORD ? i % 2 : i))
            undeclared_names(names, e, child);
}

static void *fail_differential(evaluator *e, const node *at, const char *name)
{
    const char *x = e->workspace->now.ranking->derivations[0]->name;

    return fail(e, at,
                "%s is not declared, and is not part of a derivative like dy/d%s\n"
                "write diff(y, %s), diff(y, %s, 2) or (dy/d%s)^2",
                name, x, x, x, x);
}

/* For a name like k_t, whose subscripts are derivations and whose stem is no unknown. */
static void *fail_stem(evaluator *e, const node *at, const char *name, const char *stem,
                       const symbol_list *subscripts)
{
    const ranking *r = e->workspace->now.ranking;
    bool known = workspace_find(e->workspace, stem);
    local_text hint = {0};

    text_format(&hint, known ? "diff(%s" : "declare function %s", stem);
    for (size_t i = 0; known && i < subscripts->length; i++)
        text_format(&hint, ", %s", subscripts->items[i]->name);
    for (size_t i = 0; !known && i < r->derivation_count; i++)
        text_format(&hint, "%s%s", i ? ", " : "(", r->derivations[i]->name);
    return fail(e, at,
                "%s is not declared, and %s is not an unknown\nwrite %s), or declare parameters %s",
                name, stem, hint.bytes, name);
}

static void *fail_subscripts(evaluator *e, const node *at, const char *name)
{
    local_symbols derivations = {0};
    LOCAL char *stem = workspace_split_derivative(&derivations, e->workspace, name);
    const char *letters = strrchr(name, '_') + 1;
    local_text list = {0};

    if (stem)
        return fail_stem(e, at, name, stem, &derivations);
    for (size_t i = 0; i < e->workspace->now.ranking->derivation_count; i++)
        text_format(&list, "%s, ", e->workspace->now.ranking->derivations[i]->name);
    for (const char *letter = letters; *letter; letter++)
        if (strchr(letters, *letter) == letter &&
            !workspace_is_derivation(e->workspace, (char[]){*letter, '\0'}))
            text_format(&list, "%c, ", *letter);
    return fail(e, at,
                "%s looks like a derivative, but its subscripts are not all derivations\n"
                "write declare derivations %.*s; or, for a plain name, declare parameters %s",
                name, (int)list.length - 2, list.bytes, name);
}

static void *fail_long_subscripts(evaluator *e, const node *at, const char *name)
{
    local_symbols derivations = {0};
    LOCAL char *stem = split_long_subscripts(&derivations, e->workspace, name);
    local_text list = {0};

    for (size_t i = 0; i < derivations.length; i++)
        text_format(&list, ", %s", derivations.items[i]->name);
    return fail(e, at,
                "%s looks like a derivative, but only derivations of one letter can be subscripts\n"
                "write diff(%s%s); or, for a plain name, declare it",
                name, stem, text_string(&list));
}

/* Whether, somewhere in the tree, `at` is the first derivation in a call of diff. */
static bool is_differentiated_by(const node *n, const node *at)
{
    const node *by = node_is_diff_call(n) && n->first->next ? n->first->next->next : NULL;

    if (by && (by->kind == NODE_TUPLE ? by->first : by) == at)
        return true;
    for (const node *child = node_children(n); child; child = child->next)
        if (is_differentiated_by(child, at))
            return true;
    return false;
}

static void *fail_derivation(evaluator *e, const node *at, const char *name)
{
    LOCAL char *all = hint_derivations_with(e, name);

    return fail(e, at, "%s is not declared\nwrite declare derivations %s", name, all);
}

void *fail_undeclared(evaluator *e, const node *at, const char *name)
{
    local_names names = {0};
    const char *differential = NULL;

    if (name_has_long_subscripts(e->workspace, name))
        return fail_long_subscripts(e, at, name);
    if (is_differentiated_by(e->root, at))
        return fail_derivation(e, at, name);
    name_list_include(&names, name);
    if (e->workspace->now.ranking_declared)
        undeclared_names(&names, e, e->root);
    for (size_t i = 0; i < names.length; i++)
        if (name_is_differential(e->workspace, names.items[i]))
            differential = names.items[i];
    if (differential && (differential == name || name[0] == 'd'))
        return fail_differential(e, at, differential);
    if (name_is_like_derivative(e->workspace, name) &&
        (names.length == 1 || !e->workspace->now.ranking_declared))
        return fail_subscripts(e, at, name);
    if (at == e->root && strcmp(name, "exit") == 0)
        return fail(e, at, "exit is not declared\nto leave, write quit");
    if (names.length == 1 && e->session->host->is_command(name))
        return fail(e, at,
                    "%s is not declared\nwrite declare parameters %s; or %s(...) for the command",
                    name, name, name);

    suggestion near = {.typed = name};
    LOCAL char *list = name_list_join(&names);

    suggest_from_workspace(&near, e->workspace, false);
    return fail(e, at,
                "%s %s not declared\n%swrite declare parameters %s\n(an unknown goes into declare "
                "ranking instead)",
                list, names.length > 1 ? "are" : "is", near.line, list);
}
