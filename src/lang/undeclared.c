/* The error for an undeclared name, with the declaration that would make the statement valid. */
#include <string.h>

#include "algebra/ring/name.h"
#include "lang/evaluate.h"
#include "lang/functions.h"
#include "lang/hints.h"
#include "lang/misleading.h"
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

/* If the subscripts of the name are derivations, one of them of several letters as in u_theta, and
 * its stem could be an unknown, appends the arguments of diff that say the same. */
static bool spell_long_subscripts(text *out, const workspace *w, const char *name)
{
    const ranking *r = w->now.ranking;
    size_t length = strlen(name), start = 0;
    LOCAL const char **next = allocate(length + 1, sizeof *next); /* the derivation there */
    bool is_long = false;

    for (size_t at = length; at-- > 2 && !start;) {
        for (size_t i = 0; i < r->derivation_count && !next[at]; i++) {
            const char *word = r->derivations[i]->name;
            size_t end = at + strlen(word);

            if (strncmp(name + at, word, end - at) == 0 && (end == length || next[end]))
                next[at] = word;
        }
        if (next[at] && name[at - 1] == '_')
            start = at;
    }
    if (!start)
        return false;
    text_add_bytes(out, name, start - 1);

    const symbol *stem = workspace_symbol(w, text_string(out));

    for (size_t at = start; next[at]; at += strlen(next[at])) {
        is_long = is_long || !utf8_is_one_character(next[at]);
        text_format(out, ", %s", next[at]);
    }
    return is_long && (stem ? !symbol_in_field(stem) : !w->now.ranking_declared);
}

bool name_has_long_subscripts(const workspace *w, const char *name)
{
    local_text arguments = {0};

    return spell_long_subscripts(&arguments, w, name);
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

/* Whether n is like c[1] or c[1..n], for a c that has no meaning of its own. */
static bool is_plainly_numbered(const evaluator *e, const node *n)
{
    const node *index =
        n->kind == NODE_INDEX && n->first->kind == NODE_NAME ? n->first->next : NULL;

    return index && (index->kind == NODE_NUMBER || index->kind == NODE_RANGE) &&
           name_is_free(e, n->first->text) && !name_resembles_function(n->first->text);
}

/* A bare name after a command's first argument may be a word or a new name, so it is left out. */
void undeclared_names(name_list *names, const evaluator *e, const node *n)
{
    const node *first = node_children(n);
    bool command = n->kind == NODE_CALL && first->kind == NODE_NAME &&
                   e->session->host->is_command(first->text);
    bool named = n->kind == NODE_CALL || n->kind == NODE_ASSIGNMENT || n->kind == NODE_DECLARATION;
    size_t i = 0;

    if (n->kind == NODE_NAME && name_is_new(e, n->text) && !name_means_pi(e, n->text) &&
        !name_has_long_subscripts(e->workspace, n->text))
        name_list_include(names, n->text);
    if (n->kind == NODE_LEIBNIZ && name_is_differential(e->workspace, first->next->text))
        return;
    if (is_plainly_numbered(e, n)) {
        name_list_include(names, source_excerpt(e->source, n->place));
        return;
    }
    if (n->kind == NODE_COMPREHENSION) {
        collect_comprehension(names, e, n);
        return;
    }
    for (const node *child = first; child; child = child->next, i++) {
        bool later = command && i > 1;
        bool is_label = n->kind == NODE_RECORD  ? i % 2 == 0
                        : n->kind == NODE_FIELD ? i
                                                : named && !i;
        const node *operand = later && node_option_name(child) ? child->first->next : child;

        if (!is_label && (!later || operand->kind != NODE_NAME))
            undeclared_names(names, e, operand);
    }
}

static void *fail_subscripts(evaluator *e, const node *at, const char *name)
{
    local_symbols subscripts = {0};
    LOCAL char *stem = workspace_split_derivative(&subscripts, e->workspace, name);
    LOCAL char *present = hint_derivations_with(e, NULL);
    const char *letters = strrchr(name, '_') + 1;
    local_text hint = {0};

    if (stem) { /* as in k_t, where k is no unknown */
        bool known = workspace_find(e->workspace, stem);

        text_format(&hint, "%s%s(%s", known ? "" : "declare function ", known ? "diff" : stem,
                    known ? stem : present);
        for (size_t i = 0; known && i < subscripts.length; i++)
            text_format(&hint, ", %s", subscripts.items[i]->name);
        return fail(
            e, at,
            "%s is not declared, and %s is not an unknown\nwrite %s), or declare parameters %s",
            name, stem, hint.bytes, name);
    }
    for (const char *letter = letters; *letter; letter++)
        if (strchr(letters, *letter) == letter &&
            !workspace_is_derivation(e->workspace, (char[]){*letter, '\0'}))
            text_format(&hint, ", %c", *letter);
    return fail(e, at,
                "%s looks like a derivative, but its subscripts are not all derivations\n"
                "write declare derivations %s%s; or, for a plain name, declare parameters %s",
                name, present, text_string(&hint), name);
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

void *fail_undeclared(evaluator *e, const node *at, const char *name)
{
    name_list names = {0};
    local_text arguments = {0};
    const char *differential = NULL, *x = e->workspace->now.ranking->derivations[0]->name;

    if (spell_long_subscripts(&arguments, e->workspace, name))
        return fail(e, at,
                    "%s looks like a derivative, but only derivations of one letter can be "
                    "subscripts\nwrite diff(%s); or, for a plain name, declare it",
                    name, arguments.bytes);
    if (is_differentiated_by(e->root, at)) {
        LOCAL char *all = hint_derivations_with(e, name);

        return fail(e, at, "%s is not declared\nwrite declare derivations %s", name, all);
    }
    name_list_include(&names, name);
    if (e->workspace->now.ranking_declared && !name_is_numbered(name))
        undeclared_names(&names, e, e->root);
    for (size_t i = 0; i < names.length; i++)
        if (name_is_differential(e->workspace, names.items[i]))
            differential = names.items[i];
    if (differential && (differential == name || name[0] == 'd'))
        return fail(e, at,
                    "%s is not declared, and is not part of a derivative like dy/d%s\n"
                    "write diff(y, %s), diff(y, %s, 2) or (dy/d%s)^2",
                    differential, x, x, x, x);
    if (name_is_like_derivative(e->workspace, name) &&
        (names.length == 1 || !e->workspace->now.ranking_declared))
        return fail_subscripts(e, at, name);
    if (at == e->root && strcmp(name, "exit") == 0)
        return fail(e, at, "exit is not declared\nto leave, write quit");
    if (name_resembles_pi(name) && name_means_pi(e, "pi"))
        return fail(e, at, "%s is not declared\nwrite pi for the number, or declare parameters %s",
                    name, name);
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
