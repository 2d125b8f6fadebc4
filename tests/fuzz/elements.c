#include "elements.h"

#include <string.h>

#include "base/text.h"

typedef struct {
    size_t start, end;
} extent;

/* The first element that starts at or after a random place; empty if there is none. */
static extent some_element(random_source *draw, const char *xml, size_t length)
{
    size_t start = (size_t)random_between(draw, 1, (long)length);
    long depth = 0;

    while (start + 1 < length && (xml[start] != '<' || xml[start + 1] == '/'))
        start++;
    for (size_t at = start; at + 1 < length; at++) {
        if (xml[at] == '<')
            depth += xml[at + 1] == '/' ? -1 : 1;
        depth -= xml[at] == '/' && xml[at + 1] == '>';
        if (!depth && xml[at + 1] == '>')
            return (extent){start, at + 2};
    }
    return (extent){0};
}

size_t move_element(random_source *draw, char *xml, size_t length, size_t room)
{
    extent from = some_element(draw, xml, length);
    extent to = some_element(draw, xml, length);
    long choice = random_between(draw, 1, 4);
    local_text changed = {0};

    if (!from.end || !to.end)
        return 0;
    text_add_bytes(&changed, xml, to.start);
    if (choice != 1)
        text_add_bytes(&changed, xml + from.start, from.end - from.start);
    if (choice == 2)
        to.end = to.start;
    text_add_bytes(&changed, xml + to.end, length - to.end);
    if (changed.length > room)
        return 0;
    memcpy(xml, changed.bytes, changed.length);
    return changed.length;
}
