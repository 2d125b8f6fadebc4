/* Rankings as values. */
#pragma once

#include "lang/evaluate.h"

value *evaluate_blocks(evaluator *e, const node *n);

/* Appends the unknown that v is, or those of the list that it is. They must be distinct. */
bool value_to_unknowns(symbol_list *out, evaluator *e, const node *at, const value *v);

/* The ranking that v is, or the orderly one of its unknowns. */
const ranking *value_to_ranking(evaluator *e, const node *at, const value *v);

/* The ranking of one block, which may be empty, with the derivations of `like`. */
const ranking *ranking_of_block(evaluator *e, const node *at, ranking_block block,
                                const ranking *like);

/* The ranking A >> B >> ..., while its parts are added from the top. */
typedef struct {
    const ranking *like; /* has the derivations; if NULL, the first part does */
    ranking_block *items;
    size_t length, capacity;
    table named;
} block_stack;

#define local_block_stack SCOPED(block_stack_clear) block_stack

void block_stack_clear(block_stack *stack);
bool block_stack_add(block_stack *stack, evaluator *e, const node *at, const ranking *lower);
const ranking *block_stack_ranking(const block_stack *stack);

/* The ranking of a declaration, where a comma stands for >. */
const ranking *evaluate_declared_ranking(evaluator *e, const node *items);

bool ranking_same_derivations(const ranking *a, const ranking *b);
bool ranking_has_block(const ranking *r, block_kind kind);

/* Whether n is `ranking()`. Its value has no auxiliary blocks, but where a ranking is declared or
 * given as an option, it stands for the current ranking as it is. */
bool is_current_ranking(const evaluator *e, const node *n);
