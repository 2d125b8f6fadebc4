#include "algebra/ring/pool.h"

#include <stdatomic.h>

static _Atomic(pool_moment) births;
static atomic_size_t total_bytes;

pool_moment pool_now(void)
{
    return births;
}

size_t pool_bytes(void)
{
    return total_bytes;
}

void pool_add(pool_table *p, uint64_t hash, pool_item *item, size_t bytes)
{
    *item = (pool_item){births++, bytes < UINT32_MAX ? bytes : UINT32_MAX, false};
    total_bytes += item->bytes;
    table_add(&p->items, hash, item);
}

bool pool_keep(const pool_item *item)
{
    bool fresh = !item->kept;

    ((pool_item *)item)->kept = true;
    return fresh;
}

bool pool_survives(const pool_item *item, pool_moment since)
{
    return item->kept || item->birth < since;
}

void pool_sweep(pool_table *p, pool_moment since, void (*destroy)(void *item))
{
    table survivors = {0};

    /* Items come in the order of their hashes, and would collide in a table that is still small. */
    table_reserve(&survivors, p->items.length);
    for (size_t i = 0; i < p->items.capacity; i++) {
        pool_item *item = p->items.slots[i].item;

        if (item && pool_survives(item, since)) {
            item->kept = false;
            table_add(&survivors, p->items.slots[i].hash, item);
        } else if (item) {
            total_bytes -= item->bytes;
            destroy(item);
        }
    }
    table_clear(&p->items);
    p->items = survivors;
}
