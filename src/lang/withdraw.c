#include "lang/withdraw.h"

#include <string.h>

bool forget_symbol(evaluator *e, const symbol *s)
{
    /* Declaring it a parameter takes it out of the ranking. */
    if (!declare_symbol(e, e->root, symbol_get(s->name, SYMBOL_PARAMETER)))
        return false;
    workspace_bind(e->workspace, s->name, (meaning){0});
    return true;
}

static bool withdraw_users(evaluator *e, const symbol *s)
{
    for (const char *user; (user = workspace_user(e->workspace, s));)
        if (!withdraw_symbol(e, workspace_symbol(e->workspace, user)))
            return false;
    return true;
}

bool withdraw_symbol(evaluator *e, const symbol *s)
{
    const binding *b = s ? workspace_find(e->workspace, s->name) : NULL;

    if (!b || !name_predates_save(e, b) || s->kind == SYMBOL_DERIVATION || !withdraw_users(e, s))
        return false;
    return forget_symbol(e, s);
}

static bool is_among(const symbol *s, const node *names)
{
    while (names && strcmp(names->text, s->name) != 0)
        names = names->next;
    return names;
}

static bool loses_an_argument(const symbol *s, const node *derivations)
{
    for (size_t i = 0; i < s->argument_count; i++)
        if (s->arguments[i]->kind == SYMBOL_DERIVATION && !is_among(s->arguments[i], derivations))
            return true;
    return false;
}

void withdraw_for_derivations(evaluator *e, const node *names)
{
    const workspace *w = e->workspace;

    for (size_t i = 0; evaluating_save(e) && i < w->bindings.length; i++) {
        const symbol *s = w->bindings.items[i]->meaning.symbol;

        if (s && loses_an_argument(s, names))
            withdraw_symbol(e, s);
    }
}
