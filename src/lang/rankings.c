#include "lang/rankings.h"

#include <string.h>

#include "base/report.h"
#include "lang/functions.h"

bool ranking_same_derivations(const ranking *a, const ranking *b)
{
    return a->derivation_count == b->derivation_count &&
           !memcmp(a->derivations, b->derivations, a->derivation_count * sizeof *a->derivations);
}

bool ranking_has_block(const ranking *r, block_kind kind)
{
    for (size_t i = 0; i < r->block_count; i++)
        if (r->blocks[i].kind == kind)
            return true;
    return false;
}

static bool add_unknown(symbol_list *out, evaluator *e, const node *at, const value *v)
{
    const variable *lone = value_get_variable(v);

    if (!lone || lone->order)
        return fail(e, at, "expected an unknown, not %s", lone ? "a derivative" : value_noun(v));
    if (lone->symbol->kind == SYMBOL_ARBITRARY && evaluating_save(e))
        return true; /* a saved ranking may name an unknown that has since become f(u) */
    if (function_of(lone->symbol))
        return fail(e, at,
                    "expected an unknown, not a function, which goes with its arguments\n"
                    "to treat it by itself, add an equation that names it, such as w = exp(u)");
    if (variable_in_field(lone))
        return fail(e, at, "%s is %s, not an unknown", lone->symbol->name,
                    symbol_noun(lone->symbol));
    if (symbol_list_contains(out, lone->symbol))
        return fail(e, at, "%s is named twice", lone->symbol->name);
    PUSH(out, lone->symbol);
    return true;
}

bool value_to_unknowns(symbol_list *out, evaluator *e, const node *at, const value *v)
{
    if (v->kind != VALUE_LIST)
        return add_unknown(out, e, at, v);
    for (size_t i = 0; i < v->length; i++)
        if (!add_unknown(out, e, at, v->items[i]))
            return false;
    return true;
}

const ranking *ranking_of_block(evaluator *e, const node *at, ranking_block block,
                                const ranking *like)
{
    ranking_fault fault;
    const ranking *r =
        ranking_get(like->derivations, like->derivation_count, &block, block.count > 0, &fault);

    switch (fault) {
    case RANKING_REPEATS:
        return fail(e, at, "an unknown is named twice in the ranking");
    case RANKING_TIES:
        return fail(e, at,
                    "the matrix gives two derivatives the same weights, so it is no ranking\n"
                    "add rows that tell them apart");
    case RANKING_NOT_POSITIVE:
        return fail(e, at,
                    "the matrix puts a derivative below its unknown, so it is no ranking\n"
                    "the first non-zero weight of each derivation must be positive");
    case RANKING_TOO_LARGE:
        return refuse(e, at, "a row of the matrix, scaled to integers, needs more than 100 bits");
    default:
        return r;
    }
}

const ranking *value_to_ranking(evaluator *e, const node *at, const value *v)
{
    local_symbols unknowns = {0};

    if (v->kind == VALUE_RANKING)
        return v->ranking;
    if (v->kind != VALUE_LIST && !value_get_variable(v))
        return fail(e, at, "expected a ranking, such as u >> v, not %s", value_noun(v));
    if (!value_to_unknowns(&unknowns, e, at, v))
        return NULL;
    return ranking_of_block(e, at,
                            (ranking_block){.count = unknowns.length, .unknowns = unknowns.items},
                            e->workspace->now.ranking);
}

void block_stack_clear(block_stack *stack)
{
    free(stack->items);
    table_clear(&stack->named);
}

bool block_stack_add(block_stack *stack, evaluator *e, const node *at, const ranking *lower)
{
    local_symbols unknowns = {0};

    stack->like = stack->like ? stack->like : lower;
    if (!ranking_same_derivations(stack->like, lower))
        return fail(e, at, "these blocks were made under different derivations");
    ranking_unknowns(&unknowns, lower);
    for (size_t i = 0; i < unknowns.length; i++)
        if (!table_include_pointer(&stack->named, unknowns.items[i]))
            return fail(e, at, "%s is named twice", unknowns.items[i]->name);
    for (size_t i = 0; i < lower->block_count; i++)
        PUSH(stack, lower->blocks[i]);
    return true;
}

const ranking *block_stack_ranking(const block_stack *stack)
{
    return ranking_get(stack->like->derivations, stack->like->derivation_count, stack->items,
                       stack->length, NULL);
}

static const ranking *evaluate_ranking(evaluator *e, const node *n)
{
    local_value v = evaluate(e, n);

    return v ? value_to_ranking(e, n, v) : NULL;
}

value *evaluate_blocks(evaluator *e, const node *n)
{
    local_block_stack stack = {0};

    REQUIRE(n->first);
    for (const node *block = n->first; block; block = block->next) {
        const ranking *lower = evaluate_ranking(e, block);

        if (!lower || !block_stack_add(&stack, e, block, lower))
            return NULL;
    }
    return value_ranking(block_stack_ranking(&stack));
}

/* The blocks above the last >>, and the unknowns that commas have joined since. */
typedef struct {
    block_stack closed;
    symbol_list open;
} listing;

static bool close_block(listing *l, evaluator *e, const node *at)
{
    ranking_block block = {.count = l->open.length, .unknowns = l->open.items};
    const ranking *r = ranking_of_block(e, at, block, l->closed.like);

    l->open.length = 0;
    return r && block_stack_add(&l->closed, e, at, r);
}

bool is_current_ranking(const evaluator *e, const node *n)
{
    if (n->kind == NODE_GROUP)
        return is_current_ranking(e, n->first);
    return node_is_call_of(n, "ranking") && !n->first->next && name_is_free(e, "ranking");
}

static bool add_part(listing *l, evaluator *e, const node *n, bool beside_comma)
{
    local_value v = !beside_comma && is_current_ranking(e, n)
                        ? value_ranking(workspace_ranking(e->workspace))
                        : evaluate(e, n);

    if (!v || (v->kind != VALUE_RANKING && (beside_comma || value_get_variable(v))))
        return v && value_to_unknowns(&l->open, e, n, v);

    const ranking *r = value_to_ranking(e, n, v);

    if (r && !ranking_same_derivations(r, l->closed.like))
        return fail(e, n, "this ranking was made under other derivations than the present ones");
    if (!r || !beside_comma)
        return r && block_stack_add(&l->closed, e, n, r);
    if (r->block_count != 1 || r->blocks[0].kind != BLOCK_ORDERLY)
        return fail(e, n,
                    "a comma joins unknowns into one orderly block\nbetween blocks, write >>");
    ranking_unknowns(&l->open, r);
    return true;
}

static bool add_item(listing *l, evaluator *e, const node *item, bool after_comma)
{
    if (item->kind != NODE_BLOCKS)
        return add_part(l, e, item, after_comma || item->next);
    for (const node *n = item->first; n; n = n->next) {
        bool beside_comma = (n == item->first && after_comma) || (!n->next && item->next);

        if (!add_part(l, e, n, beside_comma) || (n->next && !close_block(l, e, n)))
            return false;
    }
    return true;
}

const ranking *evaluate_declared_ranking(evaluator *e, const node *items)
{
    listing l = {.closed.like = e->workspace->now.ranking};
    const node *item = items;

    while (add_item(&l, e, item, item != items) && (item = item->next))
        continue;

    const ranking *r = !item && close_block(&l, e, items) ? block_stack_ranking(&l.closed) : NULL;

    symbol_list_clear(&l.open);
    block_stack_clear(&l.closed);
    return r;
}
