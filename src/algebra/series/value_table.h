/* Fractions by variable. */
#pragma once

#include "algebra/poly/fraction.h"
#include "base/table.h"

typedef struct {
    const variable *variable;
    fraction value;
} known_value;

/* Start from {0}. The items are in the order in which they came, and never move. */
typedef struct {
    known_value **items;
    size_t length, capacity;
    table index;
} value_table;

#define local_value_table SCOPED(value_table_clear) value_table

void value_table_clear(value_table *values);
value_table value_table_copy(const value_table *values);
known_value *value_table_find(const value_table *values, const variable *v); /* or NULL */

/* Takes over the fraction, for a variable that has none yet. The result is borrowed. */
fraction value_table_add(value_table *values, const variable *v, fraction a);
