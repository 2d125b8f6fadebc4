#include "algebra/series/value_table.h"

void value_table_clear(value_table *values)
{
    for (size_t i = 0; i < values->length; i++) {
        fraction_clear(&values->items[i]->value);
        free(values->items[i]);
    }
    free(values->items);
    table_clear(&values->index);
    *values = (value_table){0};
}

value_table value_table_copy(const value_table *values)
{
    value_table copy = {0};

    for (size_t i = 0; i < values->length; i++)
        value_table_add(&copy, values->items[i]->variable, fraction_copy(values->items[i]->value));
    return copy;
}

static bool is_of(const void *entry, const void *v)
{
    return ((const known_value *)entry)->variable == v;
}

known_value *value_table_find(const value_table *values, const variable *v)
{
    return table_find(&values->index, v->hash, is_of, v);
}

fraction value_table_add(value_table *values, const variable *v, fraction a)
{
    known_value *entry = duplicate(&(known_value){v, a}, 1, sizeof *entry);

    PUSH(values, entry);
    table_add(&values->index, v->hash, entry);
    return a;
}
