/* A trie of chains by their elements, so that one test of an element serves all the chains that
 * start alike. Private to chain/. */
#pragma once

#include "algebra/chain/chain.h"
#include "algebra/chain/modular_zero.h"

/* It borrows the chains. Start from {0}. */
typedef struct prefix_tree {
    const poly *element; /* NULL at the root */
    const chain *ending; /* the chain that ends here, or NULL */
    struct prefix_tree *child, *sibling;
} prefix_tree;

void prefix_tree_clear(prefix_tree *root);
void prefix_tree_add(prefix_tree *root, const chain *c);

/* Appends the chains whose elements all vanish at the point; all chains if that is NULL. */
void prefix_tree_select(chain_list *out, const prefix_tree *root, modular_zero *zero);
