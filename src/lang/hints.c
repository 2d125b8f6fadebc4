#include "lang/hints.h"

#include <string.h>

bool name_list_contains(const name_list *names, const char *name)
{
    for (size_t i = 0; i < names->length; i++)
        if (strcmp(names->items[i], name) == 0)
            return true;
    return false;
}

void name_list_include(name_list *names, const char *name)
{
    if (names->length < MAX_LISTED && !name_list_contains(names, name))
        names->items[names->length++] = name;
}

char *name_list_join(const name_list *names)
{
    local_text list = {0};

    for (size_t i = 0; i < names->length; i++)
        text_format(&list, "%s%s", i ? ", " : "", names->items[i]);
    return text_take(&list);
}

/* Whether the node or a later sibling holds the name t, also as in dy/dt or u_t. */
static bool mentions_t(const node *first)
{
    for (const node *n = first; n; n = n->next) {
        const char *name = n->kind == NODE_NAME ? n->text : "", *subscripts = strrchr(name, '_');

        if (strcmp(name + (*name == 'd'), "t") == 0 || (subscripts && strchr(subscripts, 't')) ||
            mentions_t(node_children(n)))
            return true;
    }
    return false;
}

static bool t_is_unused(const workspace *w, const node *statements)
{
    const ranking *r = w->now.ranking;

    if (r->derivation_count > 1 || strcmp(r->derivations[0]->name, "t") != 0)
        return false;
    for (size_t i = 0; i < w->bindings.length; i++) {
        const meaning *m = &w->bindings.items[i]->meaning;

        if ((m->definition && mentions_t(m->definition->first)) ||
            (m->symbol && m->symbol->kind == SYMBOL_FUNCTION))
            return false;
    }
    return !mentions_t(statements) && !workspace_user(w, r->derivations[0]);
}

name_list hint_derivations(const evaluator *e, const node *statements, const name_list *wanted)
{
    const ranking *r = e->workspace->now.ranking;
    name_list all = {0};

    if (!wanted->length || !t_is_unused(e->workspace, statements))
        for (size_t i = 0; i < r->derivation_count; i++)
            name_list_include(&all, r->derivations[i]->name);
    for (size_t i = 0; i < wanted->length; i++)
        name_list_include(&all, wanted->items[i]);
    return all;
}

char *hint_derivations_with(const evaluator *e, const char *name)
{
    name_list all = hint_derivations(e, e->root, &(name_list){{name}, name != NULL});

    return name_list_join(&all);
}

bool name_is_short(const char *name)
{
    return strlen(name) <= 2;
}

static bool is_number(const node *n)
{
    for (const node *child = node_children(n); child; child = child->next)
        if (!is_number(child))
            return false;
    return n->kind == NODE_NUMBER || node_children(n);
}

static void advise_on_point(text *out, const evaluator *e, source *s, const node *call)
{
    const ranking *r = e->workspace->now.ranking;
    const node *argument = call->first->next;
    const char *point = source_excerpt(s, argument->place);
    const char *after = s->text.bytes + call->place.end;
    bool is_equated = call->next && after[strspn(after, " ")] == '=';

    if (argument->next || r->derivation_count > 1) {
        text_add(out, "dal has no boundary values; series takes those at one point, as its option "
                      "initial");
        return;
    }
    text_add(out, "a value at a point is an option of series: series(..., ");
    if (strcmp(point, "0") != 0)
        text_format(out, "at = [%s = %s], ", r->derivations[0]->name, point);
    text_format(out, "initial = [%s = %s])", source_excerpt(s, call->first->place),
                is_equated ? source_excerpt(s, call->next->place) : "0");
}

bool hint_point_or_delay(text *out, const evaluator *e, source *s, const node *call)
{
    for (const node *n = call->first->next; n; n = n->next) {
        if (is_number(n) && e->new_names)
            text_add(out,
                     "initial values go to model([...], values = [...]), or to identifiability(M, "
                     "initial = [...])");
        else if (is_number(n))
            advise_on_point(out, e, s, call);
        else if (n->kind == NODE_SUM && n->first->kind == NODE_NAME &&
                 workspace_is_derivation(e->workspace, n->first->text))
            text_add(out, "dal has no delays; a new unknown can stand for the delayed value");
        else
            continue;
        return true;
    }
    return false;
}
