/* Systems of equations and inequations. */
#pragma once

#include "algebra/poly/poly.h"

/* The equations are zero and the inequations are not. Start from {0}. */
typedef struct {
    poly_list equations, inequations;
} poly_system;

#define local_system SCOPED(poly_system_clear) poly_system
void poly_system_clear(poly_system *system);

/* Appends the equations and the inequations. */
void poly_system_extend(poly_system *out, const poly_system *more);

/* Includes in out the unknowns of the equations, and then those of the inequations. */
void poly_system_unknowns(symbol_list *out, const poly_system *system, const ranking *r);

/* It owns its items. Start from {0}. */
typedef struct {
    poly_system *items;
    size_t length, capacity;
} system_list;

#define local_systems SCOPED(system_list_clear) system_list

void system_list_clear(system_list *list);

/* Appends an empty system, and returns it. */
poly_system *system_list_add(system_list *list);
