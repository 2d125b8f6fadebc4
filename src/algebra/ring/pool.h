/* Symbols, variables and rankings are interned in pools: equal ones are the same pointer. They are
 * passed around without reference counts, so they are freed by collection. The collector keeps what
 * it can reach, and then sweeps away all else that was made since some moment. Older items stay,
 * since the callers that are waiting for the collector may hold them. No other thread may run. */
#pragma once

#include <pthread.h>

#include "base/table.h"

/* Counts the items that have been made. */
typedef uint64_t pool_moment;

/* The first member of each item. */
typedef struct {
    pool_moment birth; /* its creation number */
    uint32_t bytes;    /* an estimate of its memory */
    bool kept;
} pool_item;

typedef struct {
    table items;
    pthread_mutex_t lock; /* is held from a search until the item that it missed is added */
} pool_table;

pool_moment pool_now(void);

/* Of the items in all pools. */
size_t pool_bytes(void);

void pool_add(pool_table *p, uint64_t hash, pool_item *item, size_t bytes);

/* Keeps the item through the next sweep, and returns whether it was not yet kept. */
bool pool_keep(const pool_item *item);

bool pool_survives(const pool_item *item, pool_moment since);
void pool_sweep(pool_table *p, pool_moment since, void (*destroy)(void *item));
