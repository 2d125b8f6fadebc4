#include "lang/functions.h"

#include <string.h>

#include "algebra/function/elementary.h"
#include "lang/bare_names.h"
#include "lang/expression.h"

value *expression_apply(evaluator *e, const node *at, function_kind kind, const value *argument)
{
    fraction a = function_apply(kind, argument->fraction, e->workspace->now.ranking);

    if (!a.numerator)
        return fail(e, at, "0 has no logarithm");

    value *result = value_take_fraction(a);

    expression_inherit(result, argument);
    return result;
}

value *evaluate_elementary(evaluator *e, const node *call, function_kind kind)
{
    const node *inside = call->first->next;

    if (node_count(inside) != 1)
        return fail(e, call, "%s takes one argument, not %zu\n%s", call->first->text,
                    node_count(inside),
                    kind == FUNCTION_LOG ? "for the base b, write log(u)/log(b)" : "");

    local_value argument = evaluate(e, inside);

    if (!argument || !check_expression(e, inside, argument))
        return NULL;
    return expression_apply(e, call, kind, argument);
}

value *expression_half_power(evaluator *e, const node *at, const value *base, slong k)
{
    local_value factors = value_list();
    local_value root = expression_apply(e, at, FUNCTION_SQRT, base);

    if (!value_push(factors, expression_power(e, at, base, k / 2)) ||
        !value_push(factors, expression_power(e, at, root, k % 2)))
        return NULL;
    return expression_product(e, at, factors->items, 2);
}

static bool at_own_arguments(evaluator *e, const node *n, const symbol *f)
{
    if (node_count(n) != f->argument_count)
        return false;
    for (size_t i = 0; n; n = n->next, i++) {
        local_value given = evaluate(e, n);

        if (!given || value_get_variable(given) != variable_of(f->arguments[i]))
            return false;
    }
    return true;
}

value *evaluate_arbitrary(evaluator *e, const node *call, const node *stem, const symbol *f)
{
    const node *head = call->first;
    const symbol *declared = function_of(f)->declared;
    local_text own = {0};

    for (size_t i = 0; i < declared->argument_count; i++)
        text_format(&own, "%s%s", i ? ", " : "", declared->arguments[i]->name);
    if (!at_own_arguments(e, head->next, declared))
        return e->session->failure
                   ? NULL
                   : fail(e, call,
                          "%s can only be taken at (%s)\nfor other arguments, declare another "
                          "function; for a product, write *",
                          declared->name, own.bytes);
    if (head == stem)
        return evaluate(e, head);

    local_value base = evaluate(e, stem);
    const variable *lone = base ? value_get_variable(base) : NULL;
    const function *w = lone ? function_of(lone->symbol) : NULL;

    if (!base)
        return NULL;
    if (!w || head->kind != NODE_PRIME || head->first != stem || declared->argument_count > 1)
        return fail(e, call, "this can be read in two ways\nwrite %s_%s for a partial derivative",
                    declared->name, declared->arguments[0]->name);
    for (long k = 0; k < (long)head->count; k++)
        w = function_partial(w, 0);
    return workspace_variable(e->workspace, variable_of(w->symbol));
}

static bool starts_with(const char *string, const char *start)
{
    return strncmp(string, start, strlen(start)) == 0;
}

static const function *partial_by(const function *w, const char *names)
{
    while (*names) {
        size_t i = 0;

        while (i < w->inside.length && !starts_with(names, w->inside.items[i]->symbol->name))
            i++;
        if (i == w->inside.length)
            return NULL;
        names += strlen(w->inside.items[i]->symbol->name);
        w = function_partial(w, i);
    }
    return w;
}

const function *workspace_partial(const workspace *w, const char *name)
{
    for (const char *at = name; functions_exist() && (at = strchr(at, '_')) && at[1]; at++) {
        LOCAL char *stem = duplicate_string(name);

        stem[at - name] = '\0';

        const symbol *f = workspace_symbol(w, stem);
        const function *found =
            f && f->kind == SYMBOL_ARBITRARY ? partial_by(function_of(f), at + 1) : NULL;

        if (found)
            return found;
    }
    return NULL;
}

static bool add_argument(symbol_list *arguments, evaluator *e, const node *n, const char *name_of_f)
{
    if (strcmp(n->text, name_of_f) == 0)
        return fail(e, n, "%s cannot be a function of itself", name_of_f);
    if (name_is_free(e, n->text) && e->workspace->now.ranking_declared)
        return fail(e, n, "%s is not a derivation, nor an unknown", n->text);

    local_value v = evaluate(e, n);
    const variable *lone = v ? value_get_variable(v) : NULL;

    if (!v)
        return false;
    if (!lone || lone->order || lone->symbol->kind == SYMBOL_PARAMETER || function_of(lone->symbol))
        return fail(e, n, "%s is not a derivation, nor an unknown", n->text);
    for (size_t i = 0; i < arguments->length; i++) {
        const char *other = arguments->items[i]->name, *name = lone->symbol->name;

        if (starts_with(name, other) || starts_with(other, name))
            return fail(e, n,
                        "a subscript could not tell the arguments %s and %s apart\n"
                        "choose names of which neither starts the other",
                        other, name);
    }
    bare_confirm(lone->symbol->name);
    PUSH(arguments, lone->symbol);
    return true;
}

bool declare_arbitrary(evaluator *e, const node *call)
{
    local_symbols arguments = {0};

    for (const node *n = call->first->next; n; n = n->next)
        if (!add_argument(&arguments, e, n, call->first->text))
            return false;
    return declare_symbol(e, call->first,
                          function_arbitrary(call->first->text, &arguments)->symbol);
}
