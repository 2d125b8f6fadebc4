/* The leaders of a list of polynomials, indexed by their unknowns. */
#pragma once

#include "algebra/ring/variable.h"

typedef struct {
    const variable *variable;
    size_t place; /* in the list */
} leader_entry;

/* Start from {0}. */
typedef struct {
    leader_entry *items;
    size_t length, capacity;
} leader_index;

#define local_leader_index __attribute__((cleanup(leader_index_clear))) leader_index

void leader_index_clear(leader_index *index);
leader_index leader_index_copy(const leader_index *index);

/* Call these when the list gains or loses an element; the later places move by one. */
void leader_index_insert(leader_index *index, size_t place, const variable *v);
void leader_index_remove(leader_index *index, size_t place);

/* The part that holds the derivatives of one unknown, by increasing place. It is borrowed until the
 * next change. */
leader_index leader_index_of(const leader_index *index, const symbol *unknown);

/* The first place of a leader that is v or has v as a derivative, or -1. */
long leader_index_divisor(const leader_index *index, const variable *v);
