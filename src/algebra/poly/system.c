#include "algebra/poly/system.h"

void poly_system_clear(poly_system *system)
{
    poly_list_clear(&system->equations);
    poly_list_clear(&system->inequations);
}

void poly_system_extend(poly_system *out, const poly_system *more)
{
    poly_list_extend(&out->equations, &more->equations);
    poly_list_extend(&out->inequations, &more->inequations);
}

void poly_system_unknowns(symbol_list *out, const poly_system *system, const ranking *r)
{
    poly_list_unknowns(out, &system->equations, r);
    poly_list_unknowns(out, &system->inequations, r);
}

void system_list_clear(system_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        poly_system_clear(&list->items[i]);
    free(list->items);
    *list = (system_list){0};
}

poly_system *system_list_add(system_list *list)
{
    PUSH(list, (poly_system){0});
    return &list->items[list->length - 1];
}
