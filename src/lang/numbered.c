#include "lang/numbered.h"

#include <string.h>

#include "algebra/ring/name.h"
#include "lang/bare_names.h"
#include "lang/limits.h"
#include "lang/misleading.h"
#include "lang/withdraw.h"

/* Appends the declared symbols with that stem. */
static void find_members(symbol_list *out, const workspace *w, const char *stem)
{
    size_t length = strlen(stem);

    for (size_t i = 0; i < w->bindings.length; i++) {
        const symbol *s = w->bindings.items[i]->meaning.symbol;

        if (s && strncmp(s->name, stem, length) == 0 && s->name[length] == '[')
            PUSH(out, s);
    }
}

static bool is_numbered_stem(const evaluator *e, const node *head)
{
    return head->kind == NODE_NAME && workspace_is_stem(e->workspace, head->text) &&
           !name_find_local(e, head->text);
}

/* Whether a name that is not yet a numbered stem could become one. Sqrt[2] is a mistake. */
static bool may_become_stem(const evaluator *e, const char *name, bool declaring)
{
    const binding *b = workspace_find(e->workspace, name);

    if (declaring)
        return !b || !b->meaning.value || name_predates_save(e, b);
    return name_is_free(e, name) && !name_resembles_function(name) &&
           !name_is_like_derivative(e->workspace, name) && !e->session->host->is_command(name);
}

/* Tells the k of c[k] from the x of u[x] or u[x^2]. */
static bool holds_numbers(bool *out, evaluator *e, const node *index)
{
    const node *base = index->kind == NODE_POWER ? index->first : index;
    const binding *b = base->kind == NODE_NAME ? workspace_find(e->workspace, base->text) : NULL;

    if (base->kind == NODE_NAME && !name_find_local(e, base->text) && !(b && b->meaning.value))
        return true;

    local_value v = evaluate(e, base);

    *out = v && (v->kind == VALUE_LIST || value_get_rational(NULL, v));
    return v != NULL;
}

bool node_is_numbered(bool *out, evaluator *e, const node *n, bool declaring)
{
    const node *head = n->first;

    *out = is_numbered_stem(e, head);
    if (*out || head->kind != NODE_NAME || !head->next ||
        !may_become_stem(e, head->text, declaring))
        return true;
    return holds_numbers(out, e, head->next);
}

static value *name_at(evaluator *e, const node *n, const value *number)
{
    local_text name = {0};
    slong k = 0;

    if (!check_integer(&k, e, n->first->next, number))
        return NULL;
    text_format(&name, "%s[%ld]", n->first->text, (long)k);
    return value_string(name.bytes);
}

/* A string, or a list of strings. */
static value *evaluate_names(evaluator *e, const node *n)
{
    const node *index = n->first->next;

    if (!index || index->next)
        return fail(e, n, "a numbered name takes one integer, or a range, as in %s[1] or %s[1..4]",
                    n->first->text, n->first->text);

    local_value numbers = evaluate(e, index);

    if (!numbers || numbers->kind != VALUE_LIST)
        return numbers ? name_at(e, n, numbers) : NULL;
    if (numbers->length > MAX_NUMBERED_NAMES)
        return refuse(e, index, "these are more than %d numbered names", MAX_NUMBERED_NAMES);

    local_value names = value_list();

    for (size_t i = 0; i < numbers->length; i++)
        if (!value_push(names, name_at(e, n, numbers->items[i])))
            return NULL;
    return value_ref(names);
}

value *declared_names(evaluator *e, const node *item)
{
    local_value names =
        item->kind == NODE_NAME ? value_string(item->text) : evaluate_names(e, item);

    if (!names || names->kind == VALUE_LIST)
        return names ? value_ref(names) : NULL;

    value *list = value_list();

    value_push(list, value_ref(names));
    return list;
}

/* Whether the statement is like y[0] == 1, which is a value at a point in Mathematica. */
static bool is_compared(const evaluator *e, const node *n)
{
    return e->root->kind == NODE_SAME && e->root->first == n;
}

/* Beside the parameters k[1..3], a new k[4] is more likely a slip than an unknown. */
static bool may_guess(const evaluator *e, const node *n)
{
    local_symbols members = {0};

    if (e->workspace->now.ranking_declared || is_compared(e, n))
        return false;
    find_members(&members, e->workspace, n->first->text);
    for (size_t i = 0; i < members.length; i++)
        if (members.items[i]->kind != SYMBOL_UNKNOWN)
            return false;
    return true;
}

static value *evaluate_member(evaluator *e, const node *n, const char *name)
{
    if (workspace_find(e->workspace, name) || e->new_names || may_guess(e, n))
        return evaluate_name(e, n, name);
    return fail_undeclared(e, n, name);
}

value *evaluate_numbered(evaluator *e, const node *n)
{
    local_value names = evaluate_names(e, n);

    if (!names || names->kind != VALUE_LIST)
        return names ? evaluate_member(e, n, names->string) : NULL;

    local_value list = value_list();

    for (size_t i = 0; i < names->length; i++)
        if (!value_push(list, evaluate_member(e, n, names->items[i]->string)))
            return NULL;
    return value_ref(list);
}

bool call_is_numbered(const evaluator *e, const node *call)
{
    return call->first->kind != NODE_NAME && is_numbered_stem(e, node_stem(call->first));
}

/* Whether the arguments name all the derivations, once each. */
static bool are_derivations(const evaluator *e, const node *arguments)
{
    local_symbols seen = {0};

    for (const node *n = arguments; n; n = n->next) {
        const symbol *x = name_find_derivation(e, n);

        if (x)
            symbol_list_include(&seen, x);
    }
    return seen.length == node_count(arguments) &&
           seen.length == e->workspace->now.ranking->derivation_count;
}

value *evaluate_numbered_call(evaluator *e, const node *call)
{
    local_value head = evaluate(e, call->first);
    const variable *v = head ? value_get_variable(head) : NULL;

    if (!head)
        return NULL;
    if (!v || v->symbol->kind != SYMBOL_UNKNOWN)
        return fail(e, call, "%s is %s, not a function\nfor a product, write *",
                    excerpt(e, call->first), v ? symbol_noun(v->symbol) : value_noun(head));
    if (!are_derivations(e, call->first->next))
        return fail(e, call,
                    "%s can only be taken at its derivations: there are no delays or point values",
                    v->symbol->name);
    bare_applied(e, v->symbol->name);
    return value_ref(head);
}

static bool is_declared_by_statement(const workspace *w, const symbol *s)
{
    for (size_t i = 0; i < w->changes.length; i++)
        if (w->changes.items[i].binding->meaning.symbol == s)
            return true;
    return false;
}

/* Forgets s, which stands in the way of the name, or reports why it stays. */
static bool make_way(evaluator *e, const node *at, const char *name, const symbol *s)
{
    workspace *w = e->workspace;
    const char *user = workspace_user(w, s);

    if (withdraw_symbol(e, s))
        return true;
    if (e->root->kind == NODE_DECLARATION && s->kind != SYMBOL_DERIVATION && !user &&
        !is_declared_by_statement(w, s))
        return forget_symbol(e, s);
    return fail(e, at,
                "%s cannot stand beside %s, which is %s%s%s\n"
                "a name is either plain or numbered; choose another",
                name, s->name, symbol_noun(s), user ? " used by " : "", user ? user : "");
}

bool check_stem(evaluator *e, const node *at, const char *name)
{
    LOCAL char *stem = name_is_numbered(name) ? name_stem(name) : NULL;
    const binding *b = stem ? workspace_find(e->workspace, stem) : NULL;
    local_symbols others = {0};

    if (b && !b->meaning.symbol)
        return fail(e, at, "cannot declare %s, since %s holds a %s\nchoose another name, or reset",
                    name, stem, b->meaning.value ? "value" : "function");
    if (b)
        PUSH(&others, b->meaning.symbol);
    if (workspace_is_stem(e->workspace, name))
        find_members(&others, e->workspace, name);
    for (size_t i = 0; i < others.length; i++)
        if (!make_way(e, at, name, others.items[i]))
            return false;
    return true;
}

void *fail_stem(evaluator *e, const node *at, const char *stem)
{
    local_symbols members = {0};

    find_members(&members, e->workspace, stem);
    return fail(e, at, "%s is a numbered name, and needs its number\nwrite for instance %s", stem,
                members.length ? members.items[0]->name : "");
}
