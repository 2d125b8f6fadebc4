#include "algebra/ring/numbering.h"

typedef struct {
    const variable *variable;
    size_t number;
} numbered;

void numbering_clear(numbering *n)
{
    variable_list_clear(&n->variables);
    table_free_items(&n->numbers);
    *n = (numbering){0};
}

static bool is_number_of(const void *item, const void *v)
{
    return ((const numbered *)item)->variable == v;
}

size_t numbering_find(const numbering *n, const variable *v)
{
    const numbered *found = table_find(&n->numbers, v->hash, is_number_of, v);

    return found ? found->number : NO_NUMBER;
}

size_t numbering_include(numbering *n, const variable *v)
{
    size_t known = numbering_find(n, v);

    if (known != NO_NUMBER)
        return known;

    numbered fresh = {v, n->variables.length};

    table_add(&n->numbers, v->hash, duplicate(&fresh, 1, sizeof fresh));
    PUSH(&n->variables, v);
    return fresh.number;
}
