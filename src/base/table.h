/* A hash set of pointers to items that it does not own. Start from {0}. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t hash;
    void *item; /* NULL in a free slot */
} table_slot;

typedef struct {
    table_slot *slots;
    size_t length, capacity;
} table;

void table_clear(table *set);
void table_free_items(table *set); /* and clears it */

/* The item with this hash that matches the key, or NULL. */
void *table_find(const table *set, uint64_t hash, bool (*matches)(const void *, const void *),
                 const void *key);

/* Makes room for so many items in all. */
void table_reserve(table *set, size_t count);

void table_add(table *set, uint64_t hash, void *item);

/* For a set of items that are known by their addresses: adds the item if it is new, and says so. */
bool table_include_pointer(table *set, const void *item);
bool table_has_pointer(const table *set, const void *item);

uint64_t hash_string(const char *string);
uint64_t hash_combine(uint64_t hash, uint64_t more);
