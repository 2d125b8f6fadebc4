/* Lists of polynomials. */
#include "algebra/poly/poly.h"

#include <string.h>

void poly_list_clear(poly_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        poly_release(list->items[i]);
    free(list->items);
    *list = (poly_list){0};
}

void poly_list_push(poly_list *list, poly *f)
{
    PUSH(list, f);
}

void poly_list_append(poly_list *list, const poly *f)
{
    PUSH(list, poly_ref(f));
}

void poly_list_extend(poly_list *list, const poly_list *more)
{
    for (size_t i = 0, count = more->length; i < count; i++)
        poly_list_append(list, more->items[i]);
}

void poly_list_insert(poly_list *list, size_t index, const poly *f)
{
    poly_list_append(list, f);
    memmove(list->items + index + 1, list->items + index,
            (list->length - 1 - index) * sizeof *list->items);
    list->items[index] = (poly *)f;
}

void poly_list_remove(poly_list *list, size_t index)
{
    poly_release(list->items[index]);
    list->length--;
    memmove(list->items + index, list->items + index + 1,
            (list->length - index) * sizeof *list->items);
}

void poly_list_move(poly_list *to, poly_list *from)
{
    poly_list_clear(to);
    *to = *from;
    *from = (poly_list){0};
}

bool poly_list_contains(const poly_list *list, const poly *f)
{
    for (size_t i = 0; i < list->length; i++)
        if (poly_equal(list->items[i], f))
            return true;
    return false;
}

bool poly_list_include(poly_list *list, const poly *f)
{
    if (poly_list_contains(list, f))
        return false;
    poly_list_append(list, f);
    return true;
}

bool poly_list_all(const poly_list *list, bool (*holds)(const poly *))
{
    for (size_t i = 0; i < list->length; i++)
        if (!holds(list->items[i]))
            return false;
    return true;
}

bool poly_list_equal(const poly_list *a, const poly_list *b)
{
    if (a->length != b->length)
        return false;
    for (size_t i = 0; i < a->length; i++)
        if (!poly_equal(a->items[i], b->items[i]))
            return false;
    return true;
}

void poly_list_keep(const poly_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        poly_keep(list->items[i]);
}

void poly_list_rerank(poly_list *out, const poly_list *in, const ranking *r)
{
    for (size_t i = 0; i < in->length; i++)
        poly_list_push(out, poly_rerank(in->items[i], r));
}

/* qsort is not stable, and its order on ties differs between systems. */
static void merge_sort(poly **items, poly **spare, size_t count,
                       int (*compare)(const poly *, const poly *))
{
    size_t half = count / 2, i = 0, j = half, next = 0;

    if (count < 2)
        return;
    merge_sort(items, spare, half, compare);
    merge_sort(items + half, spare, count - half, compare);
    while (i < half)
        spare[next++] = j < count && compare(items[j], items[i]) < 0 ? items[j++] : items[i++];
    memcpy(items, spare, next * sizeof *items);
}

void poly_list_sort(poly_list *list, int (*compare)(const poly *, const poly *))
{
    LOCAL poly **spare = allocate(list->length, sizeof *spare);

    merge_sort(list->items, spare, list->length, compare);
}

void poly_list_variables(variable_list *out, const poly_list *in, const ranking *r)
{
    size_t kept = 0;

    out->length = 0;
    for (size_t i = 0; i < in->length; i++)
        for (size_t j = 0; j < poly_variable_count(in->items[i]); j++)
            PUSH(out, poly_variable(in->items[i], j));
    ranking_sort(r, out->items, out->length);
    for (size_t i = 0; i < out->length; i++)
        if (!kept || out->items[kept - 1] != out->items[i])
            out->items[kept++] = out->items[i];
    out->length = kept;
}

void poly_list_unknowns(symbol_list *out, const poly_list *in, const ranking *r)
{
    local_variables all = {0};

    poly_list_variables(&all, in, r);
    for (size_t i = 0; i < all.length; i++)
        if (!variable_in_field(all.items[i]))
            symbol_list_include(out, all.items[i]->symbol);
}
