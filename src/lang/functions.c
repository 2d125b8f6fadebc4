#include "lang/functions.h"

#include <string.h>

#include "algebra/function/elementary.h"
#include "algebra/function/power.h"
#include "algebra/function/simplify.h"
#include "algebra/function/summands.h"
#include "lang/bare_names.h"
#include "lang/expression.h"

value *expression_simplify(evaluator *e, const node *at, value *v)
{
    if (!v || v->kind != VALUE_EXPRESSION || !fraction_has_function(v->fraction) ||
        evaluating_save(e))
        return v;

    local_value given = v;
    local_fraction a = function_simplify(v->fraction, e->workspace->now.ranking);

    if (!a.numerator)
        return fail(e, at, "division by zero, by an identity between the functions");

    bool same_denominator = poly_equal(a.denominator, v->fraction.denominator);
    value *result = (same_denominator ? expression_new : value_take_fraction)(fraction_copy(a));

    expression_inherit(result, given);
    return result;
}

static value *fail_undefined(evaluator *e, const node *at, function_kind kind)
{
    if (kind == FUNCTION_LOG)
        return fail(e, at, "0 has no logarithm");
    if (kind == FUNCTION_POWER)
        return fail(e, at, "a power of 0 exists only if the exponent is a positive number");
    if (kind == FUNCTION_ABS || kind == FUNCTION_SIGN)
        return fail(e, at, "%s takes a real argument", function_row_of(kind)->name);
    return fail(e, at, "%s has no value at this argument", function_row_of(kind)->name);
}

/* The value a, which it takes over, of a function of that kind at the arguments. */
static value *function_result(evaluator *e, const node *at, function_kind kind, fraction a,
                              value *const *arguments, size_t count)
{
    if (!a.numerator)
        return fail_undefined(e, at, kind);

    value *result = value_take_fraction(a);

    for (size_t i = 0; i < count; i++)
        expression_inherit(result, arguments[i]);
    return expression_simplify(e, at, result);
}

static bool is_reserved(const evaluator *e, const char *name)
{
    function_kind kind;

    return function_kind_named(&kind, name) || e->session->host->is_command(name);
}

value *expression_reapply(evaluator *e, const node *at, const function *w, value *const *arguments)
{
    LOCAL fraction *fractions = allocate(w->arity, sizeof *fractions);

    for (size_t i = 0; i < w->arity; i++)
        fractions[i] = arguments[i]->fraction;
    if (w->kind == FUNCTION_POWER)
        return expression_raise(e, at, arguments[0], arguments[1]);
    if (w->declared && is_reserved(e, w->declared->name) &&
        !function_at_own_arguments(function_taken_at(w, fractions)))
        return fail(e, at,
                    "%s can only be taken at its declared arguments, since it has another meaning "
                    "elsewhere\nchoose another name",
                    w->declared->name);
    return function_result(e, at, w->kind,
                           function_reapply(w, fractions, e->workspace->now.ranking), arguments,
                           w->arity);
}

/* The whole part of a number in the exponent is multiplied out. */
static bool check_whole_part(evaluator *e, const node *at, const value *base, fraction exponent)
{
    for (size_t i = 0, count = summand_count(exponent, MOST_EXPONENT); i < count; i++) {
        local_fraction term = summand(exponent, i, count);
        slong bits = poly_bits(term.numerator) - poly_bits(term.denominator) - 1;

        if (bits > 0 && fraction_get_fmpq(NULL, term))
            return check_power_size(e, at, base, WORD(1) << FLINT_MIN(bits, FLINT_BITS - 2));
    }
    return true;
}

value *expression_raise(evaluator *e, const node *at, const value *base, const value *exponent)
{
    slong whole = 0;

    if (value_get_integer(&whole, exponent))
        return expression_power(e, at, base, whole);
    if (!check_whole_part(e, at, base, exponent->fraction))
        return NULL;
    return function_result(
        e, at, FUNCTION_POWER,
        function_power(base->fraction, exponent->fraction, e->workspace->now.ranking),
        (value *[]){(value *)base, (value *)exponent}, 2);
}

/* A save spells each function as it was, whatever identities typing applies today. */
static fraction apply_as_saved(function_kind kind, fraction a, const ranking *r)
{
    local_fraction half = {poly_integer(1), poly_integer(2)};
    const function_row *row = function_row_of(kind);

    if (fraction_is_zero(a) || fraction_is_one(a) ||
        (row->definition && strcmp(row->name, "sqrt") != 0))
        return function_apply(kind, a, r);
    return function_value(
        function_elementary(row->definition ? FUNCTION_POWER : kind, (fraction[]){a, half}), r);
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

    fraction a = (evaluating_save(e) ? apply_as_saved : function_apply)(kind, argument->fraction,
                                                                        e->workspace->now.ranking);

    return function_result(e, call, kind, a, &argument, 1);
}

/* The partial derivative that the head of a call stands for; NULL after an error. */
static const function *function_called(evaluator *e, const node *call, const node *stem)
{
    const node *head = call->first;
    local_value base = evaluate(e, stem);
    const variable *lone = base ? value_get_variable(base) : NULL;
    const function *w = lone ? function_of(lone->symbol) : NULL;

    if (!base)
        return NULL;
    if (!w || (head != stem && (head->kind != NODE_PRIME || head->first != stem || w->arity > 1)))
        return fail(e, call, "this can be read in two ways\nwrite %s_%s for a partial derivative",
                    w ? w->declared->name : "f", w ? w->declared->arguments[0]->name : "u");
    for (long k = 0; head != stem && k < (long)head->count; k++)
        w = function_partial(w, 0);
    return w;
}

value *evaluate_arbitrary(evaluator *e, const node *call, const node *stem)
{
    const function *w = function_called(e, call, stem);
    local_value arguments = value_list();

    if (!w)
        return NULL;
    if (node_count(call->first->next) != w->arity)
        return fail(e, call, "%s takes %zu argument%s, not %zu", w->declared->name, w->arity,
                    w->arity == 1 ? "" : "s", node_count(call->first->next));
    for (const node *n = call->first->next; n; n = n->next)
        if (!value_push(arguments, evaluate(e, n)) ||
            !check_expression(e, n, arguments->items[arguments->length - 1]))
            return NULL;
    return expression_reapply(e, call, w, arguments->items);
}

static bool is_pi(const node *n)
{
    return n && n->kind == NODE_NAME && strcmp(n->text, "pi") == 0;
}

static bool differentiates_pi(const workspace *w, const node *n)
{
    if (n->kind == NODE_NAME) {
        local_symbols derivations = {0};
        LOCAL char *stem = workspace_split_derivative(&derivations, w, n->text);

        return strcmp(n->text, "dpi") == 0 || (stem && strcmp(stem, "pi") == 0);
    }
    if (n->kind < NODE_GROUP)
        return false;
    if ((n->kind == NODE_PRIME || n->kind == NODE_INDEX ||
         (n->kind == NODE_CALL && n->first->next)) &&
        is_pi(n->first))
        return true;
    if ((node_is_call_of(n, "diff") || node_is_call_of(n, "Derivative") ||
         node_is_call_of(n, "df")) &&
        is_pi(n->first->next))
        return true;
    for (const node *child = n->first; child; child = child->next)
        if (differentiates_pi(w, child))
            return true;
    return false;
}

bool name_means_pi(const evaluator *e, const char *name)
{
    return strcmp(name, "pi") == 0 && name_is_free(e, name) &&
           (e->workspace->now.ranking_declared || !differentiates_pi(e->workspace, e->root));
}

static bool starts_with(const char *string, const char *start)
{
    return strncmp(string, start, strlen(start)) == 0;
}

static const function *partial_by(const function *w, const char *names)
{
    while (*names) {
        size_t i = 0;

        while (i < w->arity && !starts_with(names, w->declared->arguments[i]->name))
            i++;
        if (i == w->arity)
            return NULL;
        names += strlen(w->declared->arguments[i]->name);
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
    /* A new name only marks the place of an argument. */
    if (name_is_free(e, n->text) && e->workspace->now.ranking_declared &&
        !declare_symbol(e, n, symbol_get(n->text, SYMBOL_PARAMETER)))
        return false;

    local_value v = evaluate(e, n);
    const variable *lone = v ? value_get_variable(v) : NULL;

    if (!v)
        return false;
    if (!lone || lone->order || function_of(lone->symbol))
        return fail(e, n, "%s is not a derivation, an unknown or a parameter", n->text);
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
