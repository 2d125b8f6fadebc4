#include "lang/ast.h"

#include <string.h>

#include "lang/unicode.h"

enum {
    BLOCK_SIZE = 2048, /* each block of nodes is this many bytes larger than the last */
    EXCERPT_BYTES = 48 /* of source text quoted in a message */
};

source *source_new(const char *file, long first_line)
{
    source *s = allocate(1, sizeof *s);

    s->references = 1;
    s->file = duplicate_string(file);
    s->first_line = first_line;
    return s;
}

source *source_ref(source *s)
{
    s->references++;
    return s;
}

void source_release(source *s)
{
    if (!s || --s->references)
        return;
    for (size_t i = 0; i < s->blocks.length; i++)
        free(s->blocks.items[i]);
    free(s->blocks.items);
    text_clear(&s->text);
    free(s->file);
    free(s);
}

void *source_allocate(source *s, size_t size)
{
    size = (size + sizeof(void *) - 1) / sizeof(void *) * sizeof(void *);
    if (size > s->free_size) {
        s->free_size = size + BLOCK_SIZE * (s->blocks.length + 1);
        s->free_room = allocate(s->free_size, 1);
        PUSH(&s->blocks, s->free_room);
    }
    s->free_size -= size;
    s->free_room += size;
    return s->free_room - size;
}

const char *source_excerpt(source *s, span place)
{
    const char *start = text_string(&s->text) + place.start;
    size_t whole = place.end - place.start, length = 0;

    while (length < whole && start[length] != '\n' &&
           (length < EXCERPT_BYTES || utf8_continues(start[length])))
        length++;

    char *excerpt = source_allocate(s, length + sizeof "...");

    snprintf(excerpt, length + sizeof "...", "%.*s%s", (int)length, start,
             length < whole ? "..." : "");
    return excerpt;
}

const node *node_children(const node *n)
{
    return n->kind <= NODE_STRING ? NULL : n->first;
}

size_t node_count(const node *first)
{
    size_t count = 0;

    for (; first; first = first->next)
        count++;
    return count;
}

const char *node_option_name(const node *n)
{
    return n->kind == NODE_EQUATION && n->first->kind == NODE_NAME ? n->first->text : NULL;
}

const node *node_stem(const node *head)
{
    while (head->kind != NODE_NAME)
        head = head->first;
    return head;
}

bool node_is_call_of(const node *n, const char *name)
{
    return n->kind == NODE_CALL && n->first->kind == NODE_NAME && !strcmp(n->first->text, name);
}

bool node_is_diff_call(const node *n)
{
    return node_is_call_of(n, "diff") || node_is_call_of(n, "df") ||
           node_is_call_of(n, "Derivative");
}
