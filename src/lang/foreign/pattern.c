#include "lang/foreign/pattern.h"

#include <ctype.h>
#include <string.h>

#include "algebra/function/table.h"
#include "lang/misleading.h"
#include "lang/unicode.h"

enum {
    MOST_SWEEPS = 64, /* of one rule over a line; each undoes a level of nesting or a list's item */
    LONGEST_RESULT = 16000 /* bytes; rewriting stops there, since a rule may lengthen the line */
};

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

/* Whether the piece is one of the words between bars, which a space ends. */
static bool is_word(piece p, const char *words)
{
    size_t length = strcspn(words, "| ");

    return (length == (size_t)(p.end - p.start) && memcmp(words, p.start, length) == 0) ||
           (words[length] == '|' && is_word(p, words + length + 1));
}

static const char *after_token(const char *at)
{
    if (utf8_name_length(at, false))
        return at + utf8_name_length(at, false);
    if (isdigit((unsigned char)*at))
        return at + strspn(at, "0123456789.");
    if (*at == '"' && strchr(at + 1, '"'))
        return strchr(at + 1, '"') + 1;
    if (*at && is_word((piece){at, at + 2}, ":=|==|!=|<=|>=|->|@@|**"))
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
    const char *end = after_primary(skip_blanks(at + (*at == '-' || *at == '+')));
    const char *sign = end ? skip_blanks(end) : "", *next = after_token(sign);

    return is_word((piece){sign, next}, "^|**") ? after_exponent(skip_blanks(next)) : end;
}

static char *copy_of(piece p, bool lower_case)
{
    local_text copy = {0};

    for (const char *at = p.start; at < p.end; at++)
        text_add_char(&copy, (char)(lower_case && !(*at & 0x80) ? tolower(*at) : *at));
    return text_take(&copy);
}

bool name_may_be_unknown(const evaluator *e, const char *name)
{
    const symbol *s = workspace_symbol(e->workspace, name);
    LOCAL char *lower = copy_of((piece){name, name + strlen(name)}, true);

    if (name_is_new(e, name))
        return !name_is_math_function(lower) && !e->session->host->is_command(name);
    return s && (s->kind == SYMBOL_UNKNOWN || s->kind == SYMBOL_FUNCTION);
}

/* The end of a hole (a placeholder such as ?f) that can match in one way only; or NULL. */
static const char *after_hole(const evaluator *e, char hole, const char *at)
{
    const char *end = after_token(at);
    bool number = isdigit((unsigned char)*at);
    function_kind kind;

    if (strchr("nm", hole))
        return number ? end : NULL;
    if (strchr("pq", hole))
        return after_primary(at);
    if (hole == 'e')
        return number && after_exponent(at) == end ? NULL : after_exponent(at);

    LOCAL char *name = copy_of((piece){at, end}, false);
    LOCAL char *lower = copy_of((piece){at, end}, true);

    if (!is_name(at) || (hole == 't' && !workspace_is_derivation(e->workspace, name)) ||
        (strchr("ud", hole) && !name_may_be_unknown(e, name)) || (hole == 'w' && end[-1] != '_') ||
        (hole == 'd' && *end != '\''))
        return NULL;
    if (hole == 'F' &&
        (strcmp(name, lower) == 0 || !function_kind_named(&kind, lower) || !name_is_new(e, name)))
        return NULL;
    return hole == 'd' ? end + strspn(end, "'") : end;
}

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

/* Returns the end of the match, or NULL. */
static const char *match(matcher *m, const char *pattern, const char *at)
{
    const char *space = pattern + strcspn(pattern, " "), *rest = space + (*space == ' ');
    const char *start = skip_blanks(at), *end = start, *found = NULL;
    piece token = {start, after_token(start)};

    if (!*pattern)
        return at;
    if (*pattern == ';' && !*rest)
        return !*start || *start == ';' ? at : NULL;
    if (*pattern != '?')
        return is_word(token, pattern) ? match(m, rest, token.end) : NULL;

    char hole = pattern[1];
    bool stretches = strchr("abcrsz", hole);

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

/* Whether the token is a name that the user has defined. A stored value cannot be called, so a
 * value D does not keep D(y) from matching. */
static bool is_users_own(const evaluator *e, const char *at)
{
    LOCAL char *name = copy_of((piece){at, after_token(at)}, false);
    const binding *b = workspace_find(e->workspace, name);

    return b && !name_is_new(e, name) && !(b->meaning.value && *after_token(at) == '(');
}

/* Finds the first match at or after a token. `before` is the token before that one, or NULL.
 * No hole starts a match at the name or the arguments of a method, which belong to its object. */
static piece find(matcher *m, const char *pattern, const char *at, const char *before)
{
    bool anchored = *pattern == ';';

    pattern += anchored ? 2 : 0;
    for (at = skip_blanks(at); *at; before = at, at = skip_blanks(after_token(at))) {
        bool attached =
            before && (*before == '.' || (*at == '(' && isalnum((unsigned char)at[-1])));
        bool skipped = anchored ? before && *before != ';' : attached && *pattern == '?';
        const char *end = skipped ? NULL : match(m, pattern, at);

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

bool pattern_replace(text *line, const evaluator *e, const char *pattern, const char *result)
{
    matcher m = {.evaluator = e};
    bool found = false, changed = true;

    for (int k = 0; changed && k < MOST_SWEEPS && line->length < LONGEST_RESULT; k++) {
        LOCAL char *before = text_take(line);
        const char *rest = before;

        for (piece p = find(&m, pattern, rest, NULL); p.start;
             p = find(&m, pattern, rest, p.start)) {
            text_add_bytes(line, rest, p.start - rest);
            add_result(line, &m, result);
            rest = p.end;
            found = true;
        }
        text_add(line, rest);
        changed = strcmp(text_string(line), before) != 0;
    }
    return found;
}
