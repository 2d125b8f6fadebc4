/* Binary heaps, in arrays that the caller owns. The item that comes before all others is first. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    size_t size; /* of an item */
    bool (*before)(const void *a, const void *b, const void *context);
    const void *context;
} heap_order;

/* The first `length` items are a heap; makes the one after them part of it. */
void heap_grow(void *items, size_t length, heap_order order);

/* Moves the first of `length` items to the last place, and leaves the others a heap. */
void heap_shrink(void *items, size_t length, heap_order order);

/* The same for the item at that place. An earlier item may then be there. */
void heap_remove(void *items, size_t length, size_t place, heap_order order);
