#include "algebra/model/cone.h"

#include "algebra/model/operations.h"
#include "base/report.h"

static int by_id(const void *first, const void *second)
{
    gate_id a = *(const gate_id *)first, b = *(const gate_id *)second;

    return (a > b) - (a < b);
}

static void include_gate(gate_list *out, table *seen, const circuit *c, gate_id id)
{
    if (id != NO_GATE && table_include_pointer(seen, &c->items[id]))
        PUSH(out, id);
}

void circuit_cone(gate_list *out, const circuit *c, const gate_id *roots, size_t count)
{
    SCOPED(table_clear) table seen = {0};

    out->length = 0;
    for (size_t i = 0; i < count; i++)
        include_gate(out, &seen, c, roots[i]);
    for (size_t i = 0; i < out->length; i++) {
        include_gate(out, &seen, c, c->items[out->items[i]].left);
        include_gate(out, &seen, c, c->items[out->items[i]].right);
    }
    if (out->length)
        qsort(out->items, out->length, sizeof *out->items, by_id);
}

size_t cone_place(const gate_list *cone, gate_id id)
{
    const gate_id *found =
        cone->items ? bsearch(&id, cone->items, cone->length, sizeof id, by_id) : NULL;

    REQUIRE(found);
    return found - cone->items;
}

gate_id cone_copy(circuit *to, const circuit *from, gate_id root, variable_image *image,
                  void *context)
{
    local_gates cone = {0};

    circuit_cone(&cone, from, &root, 1);

    LOCAL gate_id *images = allocate(cone.length, sizeof *images);

    for (size_t i = 0; i < cone.length; i++) {
        gate g = from->items[cone.items[i]];

        g.left = g.left == NO_GATE ? NO_GATE : cone_place(&cone, g.left);
        g.right = g.right == NO_GATE ? NO_GATE : cone_place(&cone, g.right);
        images[i] =
            g.variable && image ? image(to, g.variable, context) : gate_copy(to, &g, images);
    }
    return images[cone.length - 1];
}

/* Leaves */

static bool is_transparent(const symbol *s)
{
    for (size_t i = 0; i < s->argument_count; i++)
        if (s->arguments[i]->kind == SYMBOL_ARBITRARY)
            return false;
    return s->kind == SYMBOL_ELEMENTARY;
}

static void add_leaves(variable_list *out, table *seen, const variable *v)
{
    for (size_t i = 0; i < v->symbol->inside_count; i++)
        add_leaves(out, seen, v->symbol->inside[i]);
    if (!is_transparent(v->symbol) && table_include_pointer(seen, v))
        PUSH(out, v);
}

static table table_of(const variable_list *list)
{
    table seen = {0};

    for (size_t i = 0; i < list->length; i++)
        table_include_pointer(&seen, list->items[i]);
    return seen;
}

void variable_leaves(variable_list *out, const variable *v)
{
    SCOPED(table_clear) table seen = table_of(out);

    add_leaves(out, &seen, v);
}

void fraction_leaves(variable_list *out, fraction a)
{
    SCOPED(table_clear) table seen = table_of(out);

    for (size_t i = 0; i < poly_variable_count(a.numerator); i++)
        add_leaves(out, &seen, poly_variable(a.numerator, i));
    for (size_t i = 0; i < poly_variable_count(a.denominator); i++)
        add_leaves(out, &seen, poly_variable(a.denominator, i));
}

void circuit_leaves(variable_list *out, const circuit *c, const gate_id *roots, size_t count)
{
    SCOPED(table_clear) table seen = table_of(out);
    local_gates cone = {0};

    circuit_cone(&cone, c, roots, count);
    for (size_t i = 0; i < cone.length; i++)
        if (c->items[cone.items[i]].variable)
            add_leaves(out, &seen, c->items[cone.items[i]].variable);
}

bool variable_encloses(const variable *v, const variable *leaf)
{
    for (size_t i = 0; i < v->symbol->inside_count; i++)
        if (v->symbol->inside[i] == leaf)
            return true;
    return false;
}

/* Expanding */

typedef struct {
    const circuit *circuit;
    gate_list cone;
    fraction_list values; /* by place in the cone; {0} for the start of a longer sum */
    size_t limit;
    const ranking *ranking;
} expansion;

static bool is_sum(const gate *g)
{
    return g->kind == GATE_ADD || g->kind == GATE_SUB;
}

static fraction value_of(const expansion *x, gate_id id)
{
    return x->values.items[cone_place(&x->cone, id)];
}

static fraction total(const expansion *x, const fraction *terms, size_t count)
{
    if (count == 1)
        return fraction_copy(terms[0]);

    local_fraction left = total(x, terms, count / 2);
    local_fraction right =
        left.numerator ? total(x, terms + count / 2, count - count / 2) : (fraction){0};

    return right.numerator ? gate_expand(&(gate){GATE_ADD, 0, 1}, (fraction[]){left, right},
                                         x->limit, x->ranking)
                           : (fraction){0};
}

static fraction expand_sum(const expansion *x, const gate *g)
{
    local_fractions terms = {0};

    for (;; g = &x->circuit->items[g->left]) {
        fraction_list_push(
            &terms, (g->kind == GATE_SUB ? fraction_neg : fraction_copy)(value_of(x, g->right)));
        if (value_of(x, g->left).numerator)
            break;
    }
    fraction_list_push(&terms, fraction_copy(value_of(x, g->left)));
    return total(x, terms.items, terms.length);
}

static fraction expand_gate(const expansion *x, const gate *g)
{
    fraction operands[2] = {{0}};
    gate own = *g;

    if (is_sum(g))
        return expand_sum(x, g);
    if (g->left != NO_GATE)
        operands[own.left = 0] = value_of(x, g->left);
    if (g->right != NO_GATE)
        operands[own.right = 1] = value_of(x, g->right);
    return gate_expand(&own, operands, x->limit, x->ranking);
}

/* For each gate of the cone, whether it is needed as more than the start of a longer sum. */
static bool *find_wanted(const expansion *x)
{
    bool *wanted = allocate(x->cone.length, sizeof *wanted);

    wanted[x->cone.length - 1] = true;
    for (size_t i = 0; i < x->cone.length; i++) {
        const gate *g = &x->circuit->items[x->cone.items[i]];

        wanted[i] |= !is_sum(g);
        if (g->left != NO_GATE && !is_sum(g))
            wanted[cone_place(&x->cone, g->left)] = true;
        if (g->right != NO_GATE)
            wanted[cone_place(&x->cone, g->right)] = true;
    }
    return wanted;
}

static bool expand_all(expansion *x, poly_list *divisors)
{
    LOCAL bool *wanted = find_wanted(x);

    for (size_t i = 0; i < x->cone.length; i++) {
        const gate *g = &x->circuit->items[x->cone.items[i]];

        fraction_list_push(&x->values, wanted[i] ? expand_gate(x, g) : (fraction){0});
        if (wanted[i] && !x->values.items[i].numerator)
            return false;
        if (divisors && g->kind == GATE_DIV)
            poly_list_include(divisors, value_of(x, g->right).numerator);
    }
    return true;
}

fraction cone_expand(poly_list *divisors, const circuit *c, gate_id root, size_t limit,
                     const ranking *r)
{
    expansion x = {.circuit = c, .limit = limit, .ranking = r};

    circuit_cone(&x.cone, c, &root, 1);

    fraction result = expand_all(&x, divisors) ? fraction_copy(value_of(&x, root)) : (fraction){0};

    gate_list_clear(&x.cone);
    fraction_list_clear(&x.values);
    return result;
}
