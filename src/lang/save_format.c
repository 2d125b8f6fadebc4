#include "lang/save_format.h"

#include <string.h>

#include "lang/diagnostic.h"

static const char CUT_SHORT[] = "it is a save that was cut short, so none of it is loaded\n"
                                "a whole one ends with exactly the line '" SAVE_END_MARK "'";
static const char UNKNOWN_FORMAT[] = "it is a save in a format that this dal does not know\n"
                                     "load it with the release that wrote it, or a later one";

typedef struct {
    const char *bytes;
    size_t length;
} piece;

static bool is_space(char c)
{
    return c == ' ' || c == '\t';
}

static piece trimmed(const char *line, size_t length)
{
    while (length && is_space(line[length - 1]))
        length--;
    for (; length && is_space(*line); length--)
        line++;
    return (piece){line, length};
}

static bool is_start_of(piece line, const char *mark)
{
    return line.length <= strlen(mark) && memcmp(line.bytes, mark, line.length) == 0;
}

static bool is_mark(piece line, const char *mark)
{
    return line.length == strlen(mark) && is_start_of(line, mark);
}

bool save_is_end_mark(const char *line, size_t length)
{
    return is_mark(trimmed(line, length), SAVE_END_MARK);
}

static bool names_a_format(piece line)
{
    size_t at = strlen(SAVE_HEADING);

    if (line.length <= at || memcmp(line.bytes, SAVE_HEADING, at) != 0)
        return false;
    while (at < line.length && line.bytes[at] >= '0' && line.bytes[at] <= '9')
        at++;
    return at == line.length;
}

/* Reads no further than the mark's line, since a coprocess may send no more. */
static bool reaches_end_mark(input *in)
{
    for (size_t start = in->position, at = start;; at++) {
        while (at == in->buffer.length && !in->ended)
            in->ended = !in->fill(in, true);

        const char *bytes = text_string(&in->buffer);
        bool is_last = at == in->buffer.length;

        if (!is_last && bytes[at] != '\n' && bytes[at] != '\r')
            continue;
        if (save_is_end_mark(bytes + start, at - start))
            return true;
        if (is_last)
            return false;
        start = at + 1;
    }
}

static void refuse(input *in, const char *reason)
{
    in->fault = in->fault ? in->fault : reason;
}

/* Only comments and other saves may come before a save, and nothing before one of format 1. A file
 * that ends inside the first mark would be a script that does nothing, which nobody writes. */
static void look_for_save(input *in, piece line, bool was_cut)
{
    if (*line.bytes != '#') {
        in->is_script = true;
    } else if (is_mark(line, SAVE_MARK)) {
        in->is_save = in->has_end_mark = reaches_end_mark(in);
        if (!in->is_save)
            refuse(in, CUT_SHORT);
    } else if (is_mark(line, SAVE_HEADING "1")) {
        in->is_save = in->line == 1;
    } else if (names_a_format(line)) {
        refuse(in, UNKNOWN_FORMAT);
    } else if (was_cut && in->line == 1 && is_start_of(line, SAVE_MARK)) {
        refuse(in, CUT_SHORT);
    }
}

void save_follow_marks(input *in, const char *line, size_t length, bool ended)
{
    piece words = trimmed(line, length);
    bool was_cut = !ended && in->fill; /* a string on the command line needs no line end */

    if (in->is_script || !words.length)
        return;
    if (!in->is_save)
        look_for_save(in, words, was_cut);
    else if (in->has_end_mark && is_mark(words, SAVE_END_MARK))
        in->is_save = false;
    if (in->is_save && !in->has_end_mark && was_cut)
        diagnose(SEVERITY_WARNING, NULL, (span){0},
                 "the last line of %s has no line end, so this save was cut short or edited\n"
                 "check the value on line %ld, and that no later one is missing",
                 in->name, in->line);
}
