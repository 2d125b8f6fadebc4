#include <string.h>

#include "print/sheet/medium.h"

/* What a break costs. Each bracket around it adds COST_BRACKET. */
enum {
    COST_COMMA,
    COST_SIGN,
    COST_BRACKET,
    COST_WORD = 8,
    COST_PRODUCT = 16,
    COST_SHORT_LINE = 12,
    NO_BREAK = -1,
};

enum {
    MOST_INDENTED = 2 /* brackets that indent a line further */
};

size_t medium_width(const medium *m, const char *body)
{
    size_t width = 0;

    while (*body)
        body += m->atom(&width, body);
    return width;
}

static bool starts_with(const char *string, const char *start)
{
    return strncmp(string, start, strlen(start)) == 0;
}

/* Of a break before `at`, which is not the start of the body. A line begins with its operator. */
static int break_cost(const medium *m, const char *at)
{
    if (*at == '/' && at[1] == '(')
        return COST_COMMA;
    if (at[-1] == ')' && (starts_with(at, "*(") || starts_with(at, "\\,(")))
        return COST_SIGN;
    if (*at == '*' || *at == '/' || starts_with(at, "\\,"))
        return COST_PRODUCT;
    if (starts_with(at, " + ") || starts_with(at, " - ") || starts_with(at, " >") ||
        starts_with(at, " \\gg "))
        return COST_SIGN;
    if (!starts_with(at, m->space) || starts_with(at, m->unequal) || starts_with(at, " = ") ||
        strchr("+-=", at[-1]))
        return NO_BREAK;
    return at[-1] == ',' ? COST_COMMA : COST_WORD;
}

static size_t after_spaces(const medium *m, const char *body, size_t at)
{
    while (body[at] == ' ' || starts_with(body + at, m->space))
        at += body[at] == ' ' ? 1 : strlen(m->space);
    return at;
}

void wrap_next(wrapping *w, const medium *m, const char *body, size_t room)
{
    size_t at = w->start = w->next, width = 0;
    int depth = w->next_depth, least = NO_BREAK;
    bool continues_item = w->next_indent > 0, is_full = false;

    for (; body[at] && !is_full; is_full |= width > room && least != NO_BREAK) {
        int cost = at > w->start ? break_cost(m, body + at) : NO_BREAK;
        bool ends_item = cost != NO_BREAK && !depth && body[at - 1] == ',';

        if (cost != NO_BREAK)
            cost += depth * COST_BRACKET + (2 * width < room && !ends_item ? COST_SHORT_LINE : 0);
        if (cost != NO_BREAK && (least == NO_BREAK || cost <= least)) {
            least = cost;
            w->end = at;
            w->next_depth = depth;
            w->next_indent = ends_item ? 0 : 1 + FLINT_MIN(depth, MOST_INDENTED);
        }
        is_full = ends_item && continues_item;
        depth += body[at] == '(' || body[at] == '[';
        depth -= depth && (body[at] == ')' || body[at] == ']');
        at += m->atom(&width, body + at);
    }
    if (!is_full)
        w->end = at;
    w->next = after_spaces(m, body, w->end);
}
