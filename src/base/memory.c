#include "base/memory.h"

#include <string.h>

#include "base/report.h"

static size_t total_size(size_t count, size_t size)
{
    size_t total;

    if (__builtin_mul_overflow(count, size, &total))
        stop(STOP_MEMORY, "out of memory");
    return total ? total : 1;
}

static void *checked(void *block)
{
    if (!block)
        stop(STOP_MEMORY, "out of memory");
    return block;
}

void *allocate(size_t count, size_t size)
{
    return checked(calloc(total_size(count, size), 1));
}

void *allocate_aligned(size_t count, size_t size)
{
    void *block;

    return checked(posix_memalign(&block, 64, total_size(count, size)) ? NULL : block);
}

void *reallocate(void *block, size_t count, size_t size)
{
    return checked(realloc(block, total_size(count, size)));
}

void *duplicate(const void *block, size_t count, size_t size)
{
    void *copy = reallocate(NULL, count, size);

    return count ? memcpy(copy, block, count * size) : copy;
}

char *duplicate_string(const char *string)
{
    return duplicate(string, strlen(string) + 1, 1);
}

void *grow(void *items, size_t length, size_t *capacity, size_t size)
{
    if (items && length < *capacity)
        return items;
    *capacity = length < 4 ? 8 : 2 * length;
    return reallocate(items, *capacity, size);
}

void free_at(void *address)
{
    void *block;

    memcpy(&block, address, sizeof block);
    free(block);
}
