/* The entries are sorted by the creation numbers of their unknowns, and then by place. */
#include "algebra/ring/leaders.h"

#include <string.h>

#include "base/memory.h"

void leader_index_clear(leader_index *index)
{
    free(index->items);
    *index = (leader_index){0};
}

leader_index leader_index_copy(const leader_index *index)
{
    return (leader_index){duplicate(index->items, index->length, sizeof *index->items),
                          index->length, index->length};
}

/* The number of entries that come before a leader of this unknown at this place. */
static size_t count_before(const leader_index *index, const symbol *unknown, size_t place)
{
    size_t low = 0, high = index->length;

    while (low < high) {
        size_t middle = (low + high) / 2;
        const symbol *s = index->items[middle].variable->symbol;

        if (s == unknown ? index->items[middle].place < place
                         : s->pooled.birth < unknown->pooled.birth)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void leader_index_insert(leader_index *index, size_t place, const variable *v)
{
    size_t length = index->length, at = count_before(index, v->symbol, place);

    for (size_t i = 0; place < length && i < length; i++)
        index->items[i].place += index->items[i].place >= place;
    PUSH(index, (leader_entry){0});
    memmove(index->items + at + 1, index->items + at, (length - at) * sizeof *index->items);
    index->items[at] = (leader_entry){v, place};
}

void leader_index_remove(leader_index *index, size_t place)
{
    size_t kept = 0;

    for (size_t i = 0; i < index->length; i++) {
        leader_entry entry = index->items[i];

        if (entry.place != place)
            index->items[kept++] =
                (leader_entry){entry.variable, entry.place - (entry.place > place)};
    }
    index->length = kept;
}

leader_index leader_index_of(const leader_index *index, const symbol *unknown)
{
    size_t start = count_before(index, unknown, 0), count = 0;

    while (start + count < index->length && index->items[start + count].variable->symbol == unknown)
        count++;
    return (leader_index){count ? index->items + start : NULL, count, 0};
}

long leader_index_divisor(const leader_index *index, const variable *v)
{
    leader_index same_unknown = leader_index_of(index, v->symbol);

    for (size_t i = 0; i < same_unknown.length; i++)
        if (variable_divides(same_unknown.items[i].variable, v))
            return (long)same_unknown.items[i].place;
    return -1;
}
