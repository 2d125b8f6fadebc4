#include "base/table.h"

#include "base/memory.h"
#include "base/random.h"

void table_clear(table *set)
{
    free(set->slots);
    *set = (table){0};
}

void *table_find(const table *set, uint64_t hash, bool (*matches)(const void *, const void *),
                 const void *key)
{
    size_t mask = set->capacity - 1;

    if (!set->length)
        return NULL;
    for (size_t i = hash & mask; set->slots[i].item; i = (i + 1) & mask)
        if (set->slots[i].hash == hash && matches(set->slots[i].item, key))
            return set->slots[i].item;
    return NULL;
}

static void place(table *set, table_slot slot)
{
    size_t mask = set->capacity - 1, i = slot.hash & mask;

    while (set->slots[i].item)
        i = (i + 1) & mask;
    set->slots[i] = slot;
}

void table_add(table *set, uint64_t hash, void *item)
{
    if (2 * set->length >= set->capacity) {
        table old = *set;

        set->capacity = old.capacity ? 2 * old.capacity : 16;
        set->slots = allocate(set->capacity, sizeof *set->slots);
        for (size_t i = 0; i < old.capacity; i++)
            if (old.slots[i].item)
                place(set, old.slots[i]);
        free(old.slots);
    }
    place(set, (table_slot){hash, item});
    set->length++;
}

uint64_t hash_combine(uint64_t hash, uint64_t more)
{
    return random_mix(hash * 31 + more + 1);
}

uint64_t hash_string(const char *string)
{
    uint64_t hash = 0;

    for (; *string; string++)
        hash = hash_combine(hash, (unsigned char)*string);
    return hash;
}
