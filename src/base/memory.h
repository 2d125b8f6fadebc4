/* Allocation that never returns NULL, growing arrays and scoped clean-up. */
#pragma once

#include <stddef.h>
#include <stdlib.h>

/* Zeroed room for count items. Running out of memory ends the statement. */
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull));
void *reallocate(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
void *duplicate(const void *block, size_t count, size_t size) __attribute__((returns_nonnull));
void *allocate_aligned(size_t count, size_t size) /* at the start of a cache line; not zeroed */
    __attribute__((returns_nonnull));
char *duplicate_string(const char *string) __attribute__((returns_nonnull));

/* Returns items, moved if need be, with room for more than length of them. */
void *grow(void *items, size_t length, size_t *capacity, size_t size)
    __attribute__((returns_nonnull));

/* Appends to any struct that has items, length and capacity. */
#define PUSH(array, ...)                                                                           \
    do {                                                                                           \
        (array)->items =                                                                           \
            grow((array)->items, (array)->length, &(array)->capacity, sizeof *(array)->items);     \
        (array)->items[(array)->length] = (__VA_ARGS__);                                           \
        (array)->length++;                                                                         \
    } while (0)

/* Just past its last item. An empty array may have no block, and C has no NULL + 0. */
#define ITEMS_END(array) ((array)->length ? (array)->items + (array)->length : (array)->items)

/* SCOPED(f) calls f with the variable's address when its scope ends. */
#define SCOPED(function) __attribute__((cleanup(function)))

/* LOCAL int *block = allocate(...) is freed when its scope ends. */
#define LOCAL SCOPED(free_at)
void free_at(void *address);
