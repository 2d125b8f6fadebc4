/* Numbers 0, 1, 2, ... for variables, in the order in which they are met. */
#pragma once

#include "algebra/ring/variable.h"
#include "base/memory.h"
#include "base/table.h"

#define NO_NUMBER SIZE_MAX

/* Start from {0}. */
typedef struct {
    variable_list variables;
    table numbers;
} numbering;

#define local_numbering SCOPED(numbering_clear) numbering
void numbering_clear(numbering *n);

size_t numbering_find(const numbering *n, const variable *v); /* NO_NUMBER if it has none */
size_t numbering_include(numbering *n, const variable *v);

static inline bool numbering_has(const numbering *n, const variable *v)
{
    return numbering_find(n, v) != NO_NUMBER;
}
