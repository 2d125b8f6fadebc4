#include "lang/bare_names.h"

#include <string.h>

enum {
    MOST_REMEMBERED = 200 /* names; no warning should list more */
};

/* A model spans several statements, so each name is remembered with the time at which it got its
 * meaning. A reset, a declaration or a failed statement changes that time, which voids the
 * entry. */
typedef struct {
    char *name;
    unsigned long time;
} entry;

static entry bare[MOST_REMEMBERED], applied;
static size_t bare_count;

static entry entry_of(const evaluator *e, const char *name)
{
    const binding *b = workspace_find(e->workspace, name);

    return b ? (entry){duplicate_string(name), b->meaning.time} : (entry){0};
}

static bool is_current(const evaluator *e, entry n)
{
    const binding *b = n.name ? workspace_find(e->workspace, n.name) : NULL;

    return b && b->meaning.time == n.time && !e->workspace->now.ranking_declared;
}

static void forget(size_t i)
{
    free(bare[i].name);
    memmove(bare + i, bare + i + 1, (--bare_count - i) * sizeof *bare);
}

static void forget_ended(const evaluator *e)
{
    for (size_t i = bare_count; i--;)
        if (!is_current(e, bare[i]))
            forget(i);
}

void bare_guessed(const evaluator *e, const char *name)
{
    forget_ended(e);
    if (bare_count == MOST_REMEMBERED)
        forget(0);
    bare[bare_count++] = entry_of(e, name);
}

void bare_confirm(const char *name)
{
    for (size_t i = bare_count; i--;)
        if (strcmp(bare[i].name, name) == 0)
            forget(i);
}

bool bare_is_unconfirmed(const evaluator *e, const char *name)
{
    for (size_t i = 0; i < bare_count; i++)
        if (strcmp(bare[i].name, name) == 0 && is_current(e, bare[i]))
            return true;
    return false;
}

void bare_applied(const evaluator *e, const char *name)
{
    bare_confirm(name);
    if (e->workspace->now.ranking_declared || is_current(e, applied))
        return;
    free(applied.name);
    applied = entry_of(e, name);
}

void bare_warn(evaluator *e)
{
    local_text names = {0};

    forget_ended(e);
    if (!is_current(e, applied))
        return;

    bool several = bare_count > 1;

    for (; bare_count; forget(0))
        text_format(&names, "%s%s", names.length ? ", " : "", bare[0].name);
    if (names.length)
        diagnose(SEVERITY_WARNING, e->source, e->root->place,
                 "%s %s, like %s, though written without arguments\n"
                 "if %s constant, start with declare parameters %s",
                 names.bytes,
                 several ? "are taken as unknown functions" : "is taken as an unknown function",
                 applied.name, several ? "they are" : "it is", names.bytes);
}
