/* The prime components of a system in which derivatives are plain variables, over the field of what
 * is given. */
#pragma once

#include "algebra/poly/system.h"
#include "base/budget.h"

/* A chain by increasing leader, which need not be that of the ranking. */
typedef struct {
    poly_list elements;
    variable_list leaders;
} component;

/* Start from {0}. */
typedef struct {
    component *items;
    size_t length, capacity;
} component_list;

#define local_components SCOPED(component_list_clear) component_list
void component_list_clear(component_list *list);

/* Appends primes whose intersection is the radical, those of the largest dimension first; some may
 * be redundant. `identities` tie the given variables. Returns false if the budget ran out. */
bool algebraic_components(component_list *out, const poly_system *system,
                          const poly_list *identities, const ranking *r, work_budget budget);
