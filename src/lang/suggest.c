#include "lang/suggest.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum {
    LETTERS_PER_SLIP = 4, /* one edit is allowed for so many typed letters */
    SHORTEST_PREFIX = 5   /* that suggests the name which it starts */
};

/* Drops underscores and capitals, so that RosenfeldGroebner is no distance from the command. */
static size_t fold(char *out, const char *name, size_t length)
{
    size_t count = 0;

    for (size_t i = 0; i < length; i++)
        if (name[i] != '_')
            out[count++] = (char)tolower((unsigned char)name[i]);
    return count;
}

/* The fewest letters to add, drop, change or swap with a neighbour. */
static size_t edit_distance(const char *a, size_t m, const char *b, size_t n)
{
    size_t d[MAX_SUGGESTED_BYTES + 1][MAX_SUGGESTED_BYTES + 1];

    for (size_t i = 0; i <= m; i++) {
        for (size_t j = 0; j <= n; j++) {
            size_t least = i && j ? d[i - 1][j - 1] + (a[i - 1] != b[j - 1]) : i + j;

            if (i && j)
                least = FLINT_MIN(least, FLINT_MIN(d[i - 1][j], d[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                least = FLINT_MIN(least, d[i - 2][j - 2] + 1);
            d[i][j] = least;
        }
    }
    return d[m][n];
}

static void consider(suggestion *s, const char *name, size_t length)
{
    char a[MAX_SUGGESTED_BYTES], b[MAX_SUGGESTED_BYTES];

    if (length > MAX_SUGGESTED_BYTES || strlen(s->typed) > MAX_SUGGESTED_BYTES)
        return;

    size_t m = fold(a, s->typed, strlen(s->typed)), n = fold(b, name, length);
    size_t allowed = m / LETTERS_PER_SLIP, distance = edit_distance(a, m, b, n);

    if (m >= SHORTEST_PREFIX && m < n && memcmp(a, b, m) == 0)
        distance = FLINT_MIN(distance, allowed); /* the start of a long name */
    if (distance > allowed || (s->line[0] && distance >= s->distance))
        return;
    s->distance = distance;
    snprintf(s->line, sizeof s->line, "did you mean %.*s?\n", (int)length, name);
}

void suggest_among(suggestion *s, const char *names)
{
    while (names && *names) {
        size_t length = strcspn(names, " ");

        consider(s, names, length);
        names += length + (names[length] == ' ');
    }
}

void suggest_from_workspace(suggestion *s, const workspace *w, bool functions)
{
    for (size_t i = 0; i < w->bindings.length; i++) {
        const binding *b = w->bindings.items[i];

        if (functions ? b->meaning.definition != NULL : b->meaning.symbol || b->meaning.value)
            suggest_among(s, b->name);
    }
}
