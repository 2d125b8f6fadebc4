/* A chain may have more elements than the stack has room for calls, so nothing here recurses. */
#include "algebra/chain/prefix_tree.h"

typedef struct {
    prefix_tree **items;
    size_t length, capacity;
} node_list;

static void push_children(node_list *waiting, const prefix_tree *node)
{
    for (prefix_tree *child = node->child; child; child = child->sibling)
        PUSH(waiting, child);
}

void prefix_tree_clear(prefix_tree *root)
{
    node_list waiting = {0};

    push_children(&waiting, root);
    while (waiting.length) {
        prefix_tree *node = waiting.items[--waiting.length];

        push_children(&waiting, node);
        free(node);
    }
    free(waiting.items);
    *root = (prefix_tree){0};
}

static int compare_unknowns(const poly *f, const poly *g)
{
    return ranking_compare(poly_ranking(f), variable_of(poly_leader(f)->symbol),
                           variable_of(poly_leader(g)->symbol));
}

/* The elements are grouped by their leaders' unknowns. Cases tend to differ in one unknown at a
 * time, so each node then has few children. */
void prefix_tree_add(prefix_tree *root, const chain *c)
{
    local_polys elements = {0};
    prefix_tree *node = root;

    poly_list_extend(&elements, chain_elements(c));
    poly_list_sort(&elements, compare_unknowns);
    for (size_t i = 0; i < elements.length; i++) {
        prefix_tree **slot = &node->child;

        while (*slot && !poly_equal((*slot)->element, elements.items[i]))
            slot = &(*slot)->sibling;
        if (!*slot)
            *slot = duplicate(&(prefix_tree){elements.items[i]}, 1, sizeof **slot);
        node = *slot;
    }
    node->ending = c;
}

void prefix_tree_select(chain_list *out, const prefix_tree *root, modular_zero *zero)
{
    node_list waiting = {0};

    PUSH(&waiting, (prefix_tree *)root);
    while (waiting.length) {
        const prefix_tree *node = waiting.items[--waiting.length];

        if (node->element && modular_zero_excludes(zero, node->element))
            continue;
        if (node->ending)
            chain_list_push(out, chain_ref(node->ending));
        push_children(&waiting, node);
    }
    free(waiting.items);
}
