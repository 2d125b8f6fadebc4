#include "base/table.h"

#include "base/memory.h"
#include "base/random.h"

void table_clear(table *set)
{
    free(set->slots);
    *set = (table){0};
}

void table_free_items(table *set)
{
    for (size_t i = 0; i < set->capacity; i++)
        free(set->slots[i].item);
    table_clear(set);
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

void table_reserve(table *set, size_t count)
{
    table old = *set;

    if (2 * count <= old.capacity)
        return;
    for (set->capacity = 16; set->capacity < 2 * count;)
        set->capacity *= 2;
    set->slots = allocate(set->capacity, sizeof *set->slots);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.slots[i].item)
            place(set, old.slots[i]);
    free(old.slots);
}

void table_add(table *set, uint64_t hash, void *item)
{
    table_reserve(set, set->length + 1);
    place(set, (table_slot){hash, item});
    set->length++;
}

static bool is_same(const void *item, const void *key)
{
    return item == key;
}

bool table_has_pointer(const table *set, const void *item)
{
    return table_find(set, random_mix((uintptr_t)item), is_same, item) != NULL;
}

bool table_include_pointer(table *set, const void *item)
{
    if (table_has_pointer(set, item))
        return false;
    table_add(set, random_mix((uintptr_t)item), (void *)item);
    return true;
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
