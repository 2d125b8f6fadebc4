#include "algebra/dae/choices.h"

#include "base/report.h"

size_t path_choose(choice_path *path, size_t count)
{
    if (count == 1)
        return 0;
    if (path->next == path->length)
        PUSH(path, (choice){0, count});
    REQUIRE(path->items[path->next].count == count);
    return path->items[path->next++].taken;
}

bool path_advance(choice_path *path)
{
    path->next = 0;
    for (; path->length; path->length--) {
        choice *last = &path->items[path->length - 1];

        if (++last->taken < last->count)
            return true;
    }
    return false;
}
