/* The spellings of derivatives: y'', u[x^2,y] and dy/dx. */
#include "lang/auxiliary.h"
#include "lang/bare_names.h"
#include "lang/evaluate.h"
#include "lang/expression.h"
#include "lang/functions.h"
#include "lang/hints.h"
#include "lang/model_names.h"
#include "lang/unicode.h"

static value *differentiate_items(evaluator *e, const node *at, const value *list,
                                  const symbol *derivation, slong times)
{
    local_value result = value_list();

    for (size_t i = 0; i < list->length; i++)
        if (!value_push(result, differentiate(e, at, list->items[i], derivation, times)))
            return NULL;
    return value_ref(result);
}

static value *differentiate_sides(evaluator *e, const node *at, const value *v,
                                  const symbol *derivation, slong times)
{
    local_value left = differentiate(e, at, v->left, derivation, times);
    value *right = left ? differentiate(e, at, v->right, derivation, times) : NULL;

    if (!right)
        return NULL;
    return value_relation(v->relation == RELATION_EQUAL ? RELATION_EQUAL : RELATION_UNEQUAL,
                          value_ref(left), right);
}

value *differentiate(evaluator *e, const node *at, const value *v, const symbol *derivation,
                     slong times)
{
    if (v->kind == VALUE_LIST)
        return differentiate_items(e, at, v, derivation, times);
    if (v->kind == VALUE_RELATION)
        return differentiate_sides(e, at, v, derivation, times);
    if (v->kind != VALUE_EXPRESSION)
        return fail(e, at, "cannot differentiate %s", value_noun(v));
    if (times < 0)
        return fail(e, at, "the order of a derivative cannot be negative");
    if (!model_check_varying(e, at, v))
        return NULL;
    if (times > VARIABLE_MAX_ORDER - expression_order(v))
        return refuse(e, at, "a derivative would have an order above %d", VARIABLE_MAX_ORDER);

    const variable *lone = v->divisors.length ? NULL : value_get_variable(v);
    const variable *derivative =
        lone && !function_of(lone->symbol) ? variable_diff(lone, derivation, times) : NULL;

    if (lone)
        bare_confirm(lone->symbol->name);
    if (derivative)
        return workspace_variable(e->workspace, derivative);
    return expression_simplify(e, at,
                               expression_diff(v, derivation, times, e->workspace->now.ranking));
}

value *evaluate_primes(evaluator *e, const node *n)
{
    const ranking *r = e->workspace->now.ranking;
    char count[16] = "";

    if (n->count > 1)
        snprintf(count, sizeof count, ", %u", n->count);
    if (ranking_own_derivations(r) > 1)
        return fail(
            e, n, "a prime needs a single derivation, and there are %zu\nwrite diff(%s, %s%s)",
            ranking_own_derivations(r), excerpt(e, n->first), r->derivations[0]->name, count);

    local_value base = evaluate(e, n->first);

    return base ? differentiate(e, n, base, r->derivations[0], n->count) : NULL;
}

const symbol *check_derivation(evaluator *e, const node *at, const value *v)
{
    const variable *lone = value_get_variable(v);

    if (lone && lone->symbol->kind == SYMBOL_DERIVATION)
        return lone->symbol;
    if (!lone)
        return fail(e, at, "expected a derivation, not %s", value_noun(v));

    LOCAL char *all = hint_derivations_with(e, lone->symbol->name);

    if (name_is_new(e, lone->symbol->name))
        return fail(e, at, "%s is not a derivation\nwrite declare derivations %s", excerpt(e, at),
                    all);
    if (lone->order || (!symbol_in_field(lone->symbol) && e->workspace->now.ranking_declared) ||
        workspace_user(e->workspace, lone->symbol))
        return fail(e, at,
                    "%s is not a derivation\nwrite partial(f, %s) for the plain partial derivative",
                    excerpt(e, at), excerpt(e, at));
    return fail(e, at,
                "%s is not a derivation\nwrite declare derivations %s; or partial(f, %s) for the "
                "plain partial derivative",
                excerpt(e, at), all, excerpt(e, at));
}

static value *apply_index(evaluator *e, const node *whole, const node *index, const value *v)
{
    bool has_power = index->kind == NODE_POWER;
    local_value x = evaluate(e, has_power ? index->first : index);
    slong times = 1;

    if (x && value_get_rational(NULL, x))
        return fail(e, whole,
                    "the brackets of an unknown hold derivations, not numbers\n"
                    "write a name such as %s1, or diff(%s, %s, %s) for a derivative",
                    excerpt(e, whole->first), excerpt(e, whole->first),
                    e->workspace->now.ranking->derivations[0]->name, excerpt(e, index));

    const symbol *derivation = x ? check_derivation(e, has_power ? index->first : index, x) : NULL;

    if (!derivation || (has_power && !evaluate_integer(&times, e, index->first->next)))
        return NULL;
    return differentiate(e, index, v, derivation, times);
}

value *evaluate_brackets(evaluator *e, const node *n, const value *base)
{
    const variable *lone = value_get_variable(base);

    if (n->first->kind == NODE_PRIME)
        return fail(e, n, "primes and brackets do not go together\nwrite %s", excerpt(e, n->first));
    if (!lone || variable_in_field(lone))
        return fail(e, n,
                    "only a list, cases or an unknown takes brackets, and this is %s\n"
                    "a derivative is written diff(f, x)",
                    lone ? symbol_noun(lone->symbol) : value_noun(base));

    value *v = value_ref(base);

    for (const node *index = n->first->next; index && v; index = index->next)
        value_set(&v, apply_index(e, n, index, v));
    return v;
}

static value *fail_leibniz(evaluator *e, const node *n)
{
    const node *top = n->first, *bottom = top->next;
    LOCAL char *all = hint_derivations_with(e, bottom->text + 1);

    return fail(e, n,
                "%s is no derivative, since %s is not a derivation\n"
                "write declare derivations %s; or, for a division, declare parameters %s, %s",
                excerpt(e, n), bottom->text + 1, all, top->text, bottom->text);
}

value *evaluate_leibniz(evaluator *e, const node *n)
{
    const node *top = n->first, *bottom = top->next;
    const symbol *x = workspace_symbol(e->workspace, bottom->text + 1);
    bool free = name_is_free(e, top->text) && name_is_free(e, bottom->text);
    bool numbered = top->text[1] >= '0' && top->text[1] <= '9';

    if (free && !numbered && x && x->kind == SYMBOL_DERIVATION) {
        local_value y = evaluate_name(e, top, top->text + 1);

        return y ? differentiate(e, n, y, x, 1) : NULL;
    }
    if (name_is_free(e, bottom->text) && name_is_differential(e->workspace, bottom->text))
        return fail_undeclared(e, bottom, bottom->text);
    if (free && !numbered && utf8_is_one_character(bottom->text + 1) && bottom->text[1] != '_' &&
        !(bottom->text[1] >= '0' && bottom->text[1] <= '9'))
        return fail_leibniz(e, n);
    return evaluate_division(e, top, bottom);
}
