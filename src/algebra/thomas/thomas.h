/* Thomas decomposition: systems that share out the solutions of a system, singular ones included.
 * See Baechler, Gerdt, Lange-Hegermann and Robertz, "Algorithmic Thomas decomposition of algebraic
 * and differential systems". */
#pragma once

#include "algebra/chain/coefficients.h"
#include "algebra/poly/system.h"

/* The equations are coherent, and no leader of one is a derivative of another. The inequations are
 * irreducible and reduced, and none has the leader of an equation; the product of those with one
 * leader counts as one. On every solution of the members below it, each member has an initial that
 * is not zero, and no multiple root. So there always is a solution. Both lists are by increasing
 * leader. */
typedef struct {
    poly_list equations, inequations;
} simple_system;

/* It owns its items. Start from {0}. */
typedef struct {
    simple_system *items;
    size_t length, capacity;
} simple_system_list;

#define local_simple_systems SCOPED(simple_system_list_clear) simple_system_list
void simple_system_list_clear(simple_system_list *list);

/* Appends simple systems under r, the most general one first. Each solution of the system, which
 * may be in any ranking, solves exactly one. `field` is NULL for the rational functions; otherwise
 * its relations are among the equations of each. */
void thomas_decompose(simple_system_list *out, const poly_system *system, const ranking *r,
                      const coefficient_field *field);
