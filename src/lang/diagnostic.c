#include "lang/diagnostic.h"

#include "base/output.h"
#include "lang/unicode.h"

/* Bytes of a long line that are shown on either side of the caret. */
enum {
    CONTEXT = 60
};

static bool coloured;

void diagnostic_use_colour(bool on)
{
    coloured = on;
}

position source_position(const source *s, size_t offset)
{
    const char *bytes = text_string(&s->text);
    position at = {s->first_line, 1, 0};

    for (size_t i = 0; i < offset; i++)
        if (bytes[i] == '\n')
            at = (position){at.line + 1, 1, i + 1};
    at.column += (long)utf8_columns(bytes + at.line_start, offset - at.line_start);
    return at;
}

/* Appends one character so that it cannot disturb a terminal; returns its length. */
static size_t add_visibly(text *out, const char *bytes)
{
    uint32_t code = 0;
    size_t length = utf8_decode(&code, bytes);

    if (code == '\t')
        text_add_char(out, ' ');
    else if (unicode_is_invisible(code))
        text_add_char(out, '?');
    else
        text_add_bytes(out, bytes, length);
    return length ? length : 1;
}

static void add_caret(text *out, const source *s, span place, size_t line_start)
{
    const char *bytes = text_string(&s->text);
    size_t at = place.start - line_start > CONTEXT ? place.start - CONTEXT : line_start;
    char room[2 * CONTEXT + 16];
    text marks = {room, 0, sizeof room};

    while (at < place.start && utf8_continues(bytes[at]))
        at++;
    text_add(out, at > line_start ? "  ..." : "  ");
    text_add(&marks, at > line_start ? "     " : "  ");
    while (bytes[at] && bytes[at] != '\n' && at < (size_t)place.start + CONTEXT) {
        size_t length = add_visibly(out, bytes + at), columns = utf8_columns(bytes + at, length);

        if (at == place.start)
            text_add_char(&marks, '^');
        for (size_t k = at == place.start; k < columns && at < place.end; k++)
            text_add_char(&marks, at < place.start ? ' ' : '~');
        at += length;
    }
    text_format(out, "%s\n%s%s\n", bytes[at] && bytes[at] != '\n' ? "..." : "", text_string(&marks),
                at <= place.start ? "^" : "");
}

/* Appends a line of the message, and returns the next or NULL. */
static const char *add_line(text *out, const char *line)
{
    while (*line && *line != '\n')
        line += add_visibly(out, line);
    text_add_char(out, '\n');
    return *line ? line + 1 : NULL;
}

/* All that comes after the place. */
static void add_message(text *out, severity level, const source *s, span place, const char *message)
{
    static const char *const labels[] = {"note", "warning", "error"};
    static const char *const colours[] = {"\033[1;36m", "\033[1;35m", "\033[1;31m"};

    text_format(out, "%s%s:%s ", coloured ? colours[level] : "", labels[level],
                coloured ? "\033[0m" : "");

    const char *hint = add_line(out, message);

    if (s && level == SEVERITY_ERROR)
        add_caret(out, s, place, source_position(s, place.start).line_start);
    while (hint && *hint) {
        text_add(out, "  ");
        hint = add_line(out, hint);
    }
    out->bytes[--out->length] = '\0';
}

void diagnostic_render(text *out, severity level, const source *s, span place, const char *message)
{
    position at = s ? source_position(s, place.start) : (position){0};

    if (s)
        text_format(out, "%s:%ld:%ld: ", s->file, at.line, at.column);
    else
        text_add(out, "dal: ");
    add_message(out, level, s, place, message);
}

void diagnose_line(severity level, const char *file, long line, const char *message)
{
    local_text out = {0};

    text_format(&out, "%s:%ld: ", file, line > 0 ? line : 1);
    add_message(&out, level, NULL, (span){0}, message);
    output_line(stderr, &out);
}

void vdiagnose(severity level, const source *s, span place, const char *format, va_list arguments)
{
    local_text message = {0};
    local_text out = {0};

    text_vformat(&message, format, arguments);
    diagnostic_render(&out, level, s, place, text_string(&message));
    output_line(stderr, &out);
}

void diagnose(severity level, const source *s, span place, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vdiagnose(level, s, place, format, arguments);
    va_end(arguments);
}
