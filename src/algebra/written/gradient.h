/* Exact partial derivatives of gates, as further gates of the same circuit. A switch is taken on
 * the branch that its condition chooses. */
#pragma once

#include "algebra/model/circuit.h"

typedef struct {
    size_t row, column;
    gate_id gate;
} partial;

/* Start from {0}. */
typedef struct {
    partial *items;
    size_t length, capacity;
} partial_list;

#define local_partials SCOPED(partial_list_clear) partial_list
void partial_list_clear(partial_list *list);

/* Appends the derivative of each root, a row, by each variable, a column; row by row, and without
 * those that are plainly zero. No function may be a variable: see cone_spell. */
void circuit_jacobian(partial_list *out, circuit *c, const gate_list *roots,
                      const variable_list *variables);
