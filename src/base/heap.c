#include "base/heap.h"

static bool is_before(const char *items, size_t i, size_t j, heap_order order)
{
    return order.before(items + i * order.size, items + j * order.size, order.context);
}

static void swap(char *items, size_t i, size_t j, size_t size)
{
    char *restrict a = items + i * size, *restrict b = items + j * size;

    for (size_t k = 0; k < size; k++) {
        char byte = a[k];

        a[k] = b[k];
        b[k] = byte;
    }
}

void heap_grow(void *items, size_t length, heap_order order)
{
    for (size_t at = length; at && is_before(items, at, (at - 1) / 2, order); at = (at - 1) / 2)
        swap(items, at, (at - 1) / 2, order.size);
}

void heap_remove(void *items, size_t length, size_t place, heap_order order)
{
    if (place == --length)
        return;
    swap(items, place, length, order.size);
    heap_grow(items, place, order);
    for (size_t at = place, child; (child = 2 * at + 1) < length; at = child) {
        if (child + 1 < length && is_before(items, child + 1, child, order))
            child++;
        if (!is_before(items, child, at, order))
            return;
        swap(items, at, child, order.size);
    }
}

void heap_shrink(void *items, size_t length, heap_order order)
{
    heap_remove(items, length, 0, order);
}
