#include "algebra/dae/groups.h"

#include "algebra/ring/numbering.h"

static size_t root_of(size_t *parents, size_t i)
{
    while (parents[i] != i)
        i = parents[i] = parents[parents[i]];
    return i;
}

/* The root of a group is its first member. */
static void unite(size_t *parents, size_t a, size_t b)
{
    a = root_of(parents, a);
    b = root_of(parents, b);
    parents[FLINT_MAX(a, b)] = FLINT_MIN(a, b);
}

void polys_group(system_list *out, const poly_list *list, size_t count,
                 bool (*links)(const variable *v, void *context), void *context)
{
    LOCAL size_t *parents = allocate(list->length, sizeof *parents);
    LOCAL size_t *groups = allocate(count, sizeof *groups);
    local_numbering seen = {0};
    struct {
        size_t *items;
        size_t length, capacity;
    } first = {0}; /* by number: the first polynomial with that variable */

    for (size_t i = 0; i < list->length; i++) {
        parents[i] = i;
        for (size_t k = 0; k < poly_variable_count(list->items[i]); k++) {
            const variable *v = poly_variable(list->items[i], k);
            size_t number = links(v, context) ? numbering_include(&seen, v) : NO_NUMBER;

            if (number < first.length)
                unite(parents, first.items[number], i);
            else if (number != NO_NUMBER)
                PUSH(&first, i);
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (root_of(parents, i) == i) {
            groups[i] = out->length;
            system_list_add(out);
        }
        poly_list_append(&out->items[groups[root_of(parents, i)]].equations, list->items[i]);
    }
    free(first.items);
}
