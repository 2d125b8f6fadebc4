#include "lang/foreign/pattern.h"

#include <ctype.h>
#include <string.h>

#include "algebra/function/function.h"
#include "lang/misleading.h"
#include "lang/unicode.h"

enum {
    MOST_SWEEPS = 64, /* of one rule over a line; each undoes a level of nesting or a list's item */
    LONGEST_RESULT = 16000 /* bytes; rewriting stops there, since a rule may lengthen the line */
};

#define DIGITS "0123456789"

typedef struct {
    const char *start, *end;
} piece;

typedef struct {
    const evaluator *evaluator;
    piece holes[128]; /* by their letter */
} matcher;

static const char *skip_blanks(const char *at)
{
    for (at += strspn(at, " \t\n"); *at == '#'; at += strspn(at, " \t\n"))
        at += strcspn(at, "\n");
    return at;
}

/* Whether the piece is one of the words between bars. */
static bool is_among(piece p, const char *words, const char *end)
{
    while (words < end) {
        size_t length = strcspn(words, "| ");

        if (length == (size_t)(p.end - p.start) && memcmp(words, p.start, length) == 0)
            return true;
        words += length + 1;
    }
    return false;
}

static bool is_word(piece p, const char *words)
{
    return is_among(p, words, words + strlen(words));
}

static const char *after_token(const char *at)
{
    if (utf8_name_length(at, false))
        return at + utf8_name_length(at, false);
    if (isdigit((unsigned char)*at)) {
        at += strspn(at, DIGITS);
        return *at == '.' && isdigit((unsigned char)at[1]) ? at + 1 + strspn(at + 1, DIGITS) : at;
    }
    if (*at == '"' && strchr(at + 1, '"'))
        return strchr(at + 1, '"') + 1;
    if (*at && is_word((piece){at, at + 2}, ":=|==|!=|<=|>=|->|@@"))
        return at + 2;
    return *at ? at + 1 : at;
}

/* The end of a token, or of a bracket with all that it holds; NULL where a bracket or the line
 * ends. */
static const char *after_unit(const char *at)
{
    for (long depth = 0; *at; at = skip_blanks(after_token(at))) {
        depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
        if (depth <= 0)
            return depth ? NULL : after_token(at);
    }
    return NULL;
}

static bool is_name(const char *at)
{
    return utf8_name_length(at, false) &&
           !is_word((piece){at, after_token(at)}, "declare|for|in|if|then|else|and|or|not");
}

static const char *after_primary(const char *at)
{
    if (!is_name(at) && !isdigit((unsigned char)*at) && *at != '(')
        return NULL;
    do
        at = after_unit(at);
    while (at && *at && strchr("(['", *at));
    return at;
}

static const char *after_exponent(const char *at)
{
    for (;;) {
        const char *end = after_primary(skip_blanks(at + (*at == '-' || *at == '+')));
        const char *next = end ? skip_blanks(end) : "";

        if (*next != '^' && strncmp(next, "**", 2) != 0)
            return end;
        at = skip_blanks(next + (*next == '^' ? 1 : 2));
    }
}

static char *copy_of(piece p, bool lower_case)
{
    local_text copy = {0};

    for (const char *at = p.start; at < p.end; at++)
        text_add_char(&copy, (char)(lower_case && !(*at & 0x80) ? tolower(*at) : *at));
    return text_take(&copy);
}

static bool may_be_unknown(const evaluator *e, const char *name)
{
    const symbol *s = workspace_symbol(e->workspace, name);

    if (name_is_new(e, name))
        return !name_is_math_function(name) && !e->session->host->is_command(name);
    return s && (s->kind == SYMBOL_UNKNOWN || s->kind == SYMBOL_FUNCTION);
}

static bool name_fits(const evaluator *e, char hole, piece p)
{
    LOCAL char *name = copy_of(p, false);
    LOCAL char *lower = copy_of(p, true);
    function_kind kind;

    switch (hole) {
    case 't':
        return workspace_is_derivation(e->workspace, name);
    case 'u':
    case 'd':
        return may_be_unknown(e, name);
    case 'F':
        return strcmp(name, lower) != 0 && function_kind_named(&kind, lower) &&
               name_is_new(e, name);
    case 'w':
        return p.end[-1] == '_';
    default:
        return true;
    }
}

/* The end of a hole (a placeholder such as ?f) that can match in one way only; or NULL. */
static const char *after_hole(const evaluator *e, char hole, const char *at)
{
    const char *end = after_token(at);
    bool number = isdigit((unsigned char)*at);

    if (strchr("nm", hole))
        return number ? end : NULL;
    if (strchr("pq", hole))
        return after_primary(at);
    if (hole == 'e')
        return number && after_exponent(at) == end ? NULL : after_exponent(at);
    if (!is_name(at) || !name_fits(e, hole, (piece){at, end}))
        return NULL;
    if (hole == 'd')
        return *end == '\'' ? end + strspn(end, "'") : NULL;
    return end;
}

static const char *match(matcher *m, const char *pattern, const char *at);

/* The end of a hole of any length, after one more step; or NULL. */
static const char *lengthen(char hole, const char *end)
{
    const char *next = skip_blanks(end);

    if (hole == 'z')
        return *end ? end + 1 : NULL;
    if (is_word((piece){next, after_token(next)}, strchr("abc", hole) ? ";|,|:=" : ";"))
        return NULL;
    return after_unit(next);
}

static const char *match_hole(matcher *m, char hole, const char *rest, const char *at)
{
    bool stretches = strchr("abcrsz", hole);
    const char *start = skip_blanks(at), *end = start, *found = NULL;

    if (hole == '_')
        return *at == ' ' ? match(m, rest, at) : NULL;
    if (!strchr("rsz", hole))
        end = stretches ? lengthen(hole, start) : after_hole(m->evaluator, hole, start);
    for (; end && !found; end = stretches ? lengthen(hole, end) : NULL) {
        m->holes[(int)hole] = (piece){start, end};
        found = match(m, rest, end);
    }
    return found;
}

/* Returns the end of the match, or NULL. */
static const char *match(matcher *m, const char *pattern, const char *at)
{
    const char *end = pattern + strcspn(pattern, " "), *rest = end + (*end == ' ');
    piece next = {skip_blanks(at), after_token(skip_blanks(at))};

    if (!*pattern)
        return at;
    if (*pattern == '?')
        return match_hole(m, pattern[1], rest, at);
    if (*pattern == ';' && !*rest)
        return !*next.start || *next.start == ';' ? at : NULL;
    return is_among(next, pattern, end) ? match(m, rest, next.end) : NULL;
}

/* Whether the token is a name that the user has defined. A stored value cannot be called, so a
 * value D does not keep D(y) from matching. */
static bool is_users_own(const evaluator *e, const char *at)
{
    LOCAL char *name = copy_of((piece){at, after_token(at)}, false);
    const binding *b = workspace_find(e->workspace, name);

    return b && !name_is_new(e, name) && !(b->meaning.value && *after_token(at) == '(');
}

/* Finds the first match at or after a token. `before` is the token before that one, or NULL. */
static piece find(matcher *m, const char *pattern, const char *at, const char *before)
{
    bool anchored = *pattern == ';';

    pattern += anchored ? 2 : 0;
    for (at = skip_blanks(at); *at; before = at, at = skip_blanks(after_token(at))) {
        const char *end = anchored && before && *before != ';' ? NULL : match(m, pattern, at);

        if (end && (*pattern == '?' || !is_users_own(m->evaluator, at)))
            return (piece){at, end};
    }
    return (piece){0};
}

bool pattern_occurs(const evaluator *e, const char *pattern, const char *line, span within)
{
    matcher m = {.evaluator = e};

    for (piece p = find(&m, pattern, line, NULL); p.start && p.start <= line + within.end;
         p = find(&m, pattern, after_token(p.start), p.start))
        if (p.end > line + within.start)
            return true;
    return false;
}

static void add_result(text *out, const matcher *m, const char *result)
{
    for (const char *at = result; *at; at++) {
        if (*at != '?') {
            text_add_char(out, *at);
            continue;
        }

        piece p = m->holes[(int)*++at];
        LOCAL char *copy = copy_of((piece){p.start, *at == 'w' ? p.end - 1 : p.end}, *at == 'F');

        text_add(out, p.start ? copy : m->evaluator->workspace->now.ranking->derivations[0]->name);
    }
}

/* Replaces the matches that do not overlap; tells whether there was one. */
static bool sweep(text *out, matcher *m, const char *pattern, const char *result, const char *line)
{
    const char *copied = line;

    for (piece p = find(m, pattern, line, NULL); p.start; p = find(m, pattern, p.end, p.start)) {
        text_add_bytes(out, copied, p.start - copied);
        add_result(out, m, result);
        copied = p.end;
    }
    text_add(out, copied);
    return copied != line;
}

bool pattern_replace(text *line, const evaluator *e, const char *pattern, const char *result)
{
    matcher m = {.evaluator = e};
    bool found = false, changed = true;

    for (int k = 0; changed && k < MOST_SWEEPS && line->length < LONGEST_RESULT; k++) {
        local_text before = *line;

        *line = (text){0};
        found = sweep(line, &m, pattern, result, text_string(&before)) || found;
        changed = strcmp(text_string(line), text_string(&before)) != 0;
    }
    return found;
}
