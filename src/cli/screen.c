#include "cli/screen.h"

#include <string.h>
#include <unistd.h>

#include "cli/os.h"
#include "commands/registry.h"
#include "lang/unicode.h"
#include "print/printer.h"

enum {
    HUGE_BYTES = 10000, /* a longer result is shortened */
    SHOWN_BYTES = 1000, /* to about this length */
    INDENT = 2          /* of a continuation line */
};

/* The length of the text up to a line end, or up to a space at which the line can be broken and
 * still be read back as one statement. */
static size_t piece_length(const char *piece)
{
    bool quoted = false;
    size_t n = 0;

    for (; piece[n] && piece[n] != '\n'; n++) {
        if (!quoted && n && piece[n] == ' ' && strchr("+-,=>", piece[n - 1]))
            break;
        if (piece[n] == '"')
            quoted = !quoted;
        else if (piece[n] == '\\' && piece[n + 1])
            n++;
    }
    return n;
}

static void wrap(text *out, const char *rest, size_t width)
{
    size_t column = 0, indent = 0;

    while (*rest) {
        size_t length = piece_length(rest), columns = utf8_columns(rest, length);

        if (!column)
            indent = strspn(rest, " ") + INDENT;
        if (column && column + columns >= width) {
            text_format(out, "\n%*s", (int)indent - 1, ""); /* the piece starts with a space */
            column = indent - 1;
        }
        text_add_bytes(out, rest, length);
        column += columns;
        rest += length;
        if (*rest == '\n') {
            text_add_char(out, *rest++);
            column = 0;
        }
    }
}

static void shorten(text *result)
{
    size_t end = 0;

    while (end < SHOWN_BYTES)
        end += result->bytes[end] == '\n' ? 1 : piece_length(result->bytes + end);
    if (end > 2 * SHOWN_BYTES)
        end = SHOWN_BYTES;
    while (utf8_continues(result->bytes[end]))
        end--;
    result->length = end;
    text_add(result, " ...");
}

static void note_shortened(evaluator *e, const node *at, const value *result)
{
    char name[32] = "r";

    for (int k = 1; !name_is_free(e, name); k++)
        snprintf(name, sizeof name, "r%d", k);
    diagnose(SEVERITY_NOTE, e->source, at->place,
             "only the start of this result is shown\n"
             "print(%%) shows all of it; %s := %%; save(\"r.dal\") writes it to a file%s",
             name, result->kind == VALUE_CASES ? "\nshow(%) lays it out as a table" : "");
}

bool screen_print(evaluator *e, const node *at, const value *result)
{
    local_text plain = {0};
    local_text wrapped = {0};
    printer p = printer_in(&plain, &text_style, e->workspace);

    p.limit = HUGE_BYTES;
    print_value(&p, result);

    bool huge = printer_full(&p);

    if (huge)
        shorten(&plain);
    wrap(&wrapped, text_string(&plain), os_terminal_width(STDOUT_FILENO));
    if (!command_write(e, at, &wrapped))
        return false;
    if (huge)
        note_shortened(e, at, result);
    return true;
}
