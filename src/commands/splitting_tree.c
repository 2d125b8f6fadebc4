#include "commands/splitting_tree.h"

#include "algebra/function/extended_chain.h"

typedef struct {
    call *call;
    const extended_cases *result;
    text dot;
    size_t nodes;
} drawing;

static void add_escaped(drawing *d, const char *string)
{
    for (; *string; string++) {
        if (*string == '"' || *string == '\\')
            text_add_char(&d->dot, '\\');
        text_add_char(&d->dot, *string);
    }
}

/* One line of a label for each polynomial. */
static void add_relations(drawing *d, const poly_list *list, const char *relation)
{
    for (size_t i = 0; i < list->length; i++) {
        if (poly_is_integer(list->items[i]) && *relation == '!' && !poly_is_zero(list->items[i]))
            continue;
        add_escaped(d, call_show_poly(d->call, list->items[i]));
        text_format(&d->dot, " %s 0\\n", relation);
    }
}

/* Starts a node and its label, and returns its number. */
static size_t open_node(drawing *d, const char *style)
{
    text_format(&d->dot, "  n%zu [%s, label=\"", d->nodes, style);
    return d->nodes++;
}

static void close_label(drawing *d)
{
    text_add(&d->dot, "\"];\n");
}

/* The edge into a node from its parent. `by` is the branch taken, or NULL for an edge without
 * label. */
typedef struct {
    size_t parent;
    const branch *by;
    branch_reason split; /* what the siblings split on */
} edge;

static void add_edge(drawing *d, edge in, size_t child)
{
    static const char *const nouns[] = {
        [BRANCH_FACTOR] = "factor",    [BRANCH_INITIAL] = "initial", [BRANCH_SEPARANT] = "separant",
        [BRANCH_GCD] = "subresultant", [BRANCH_GENERIC] = "assumed",
    };

    text_format(&d->dot, "  n%zu -> n%zu [label=\"", in.parent, child);
    if (in.by) {
        text_format(&d->dot, " %s: ", nouns[in.split]);
        add_escaped(d, call_show_poly(d->call, in.by->subject));
        text_add(&d->dot, in.by->reason == BRANCH_GENERIC ? " != 0 " : " = 0 ");
    }
    close_label(d);
}

/* Whether the case is the chain, or one of its primes. */
static bool comes_from(const chain *found, const chain *leaf)
{
    const poly_list *a = chain_elements(found), *b = chain_elements(leaf);

    return found == leaf || (a->length == b->length && a->length <= 1 &&
                             (!a->length || (poly_leader(a->items[0]) == poly_leader(b->items[0]) &&
                                             chain_contains(found, b->items[0]))));
}

static void draw_chain(drawing *d, edge in, const chain *leaf)
{
    const chain_list *cases = &d->result->found.cases;
    const chain *label = leaf;
    local_text numbers = {0};

    for (size_t i = 0; i < cases->length; i++) {
        const chain *origin = extended_origin(d->result, cases->items[i]);

        if (!comes_from(origin, leaf))
            continue;
        text_format(&numbers, "%s%zu", numbers.length ? ", " : "case ", i + 1);
        if (origin == leaf)
            label = cases->items[i];
    }

    size_t self = open_node(d, numbers.length ? "style=bold" : "style=dashed");

    text_format(&d->dot, "%s\\n",
                numbers.length             ? text_string(&numbers)
                : d->result->found.partial ? "left out"
                : d->result->followed
                    ? "lies in another case, or goes on with the values of its functions"
                    : "lies in another case");
    add_relations(d, numbers.length ? chain_shown_equations(label) : chain_elements(leaf), "=");
    close_label(d);
    add_edge(d, in, self);
}

static void draw_branch(drawing *d, edge in, const branch *from);

static void draw_below(drawing *d, size_t self, const branch *from)
{
    size_t count = from->children.length;
    branch_reason split = count ? from->children.items[count - 1]->reason : BRANCH_INPUT;

    for (size_t i = 0; i < from->chains.length; i++)
        draw_chain(d, (edge){.parent = self}, from->chains.items[i]);
    for (size_t i = 0; i < from->children.length; i++)
        draw_branch(d, (edge){self, from->children.items[i], split}, from->children.items[i]);
    if (!from->chains.length && !from->children.length)
        draw_branch(d, (edge){.parent = self}, from);
}

static void draw_branch(drawing *d, edge in, const branch *from)
{
    bool empty = !from->chains.length && !from->children.length;

    if (from->chains.length == 1) {
        draw_chain(d, in, from->chains.items[0]);
        return;
    }

    size_t self = open_node(d, empty ? "shape=plaintext" : "shape=point");

    text_add(&d->dot, empty ? "no solution" : "");
    close_label(d);
    add_edge(d, in, self);
    if (!empty)
        draw_below(d, self, from);
}

bool splitting_tree_write(call *c, const argument *path, const extended_cases *result)
{
    drawing d = {.call = c, .result = result};

    text_add(&d.dot, "digraph splitting {\n  node [shape=box];\n");

    size_t root = open_node(&d, "style=rounded");

    add_relations(&d, &result->related.equations, "=");
    add_relations(&d, &result->related.inequations, "!=");
    close_label(&d);
    draw_below(&d, root, result->found.tree);
    text_add(&d.dot, "}\n");

    bool written = call_write_file(c, path, &d.dot);

    text_clear(&d.dot);
    return written;
}
