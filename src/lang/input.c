#include "lang/input.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "lang/diagnostic.h"
#include "lang/limits.h"
#include "lang/save_format.h"

static bool fill_from_descriptor(input *in, bool continued)
{
    char bytes[1 << 16];
    ssize_t count;

    (void)continued;
    file_contacts++;
    do
        count = read(in->descriptor, bytes, sizeof bytes);
    while (count < 0 && errno == EINTR);
    if (count < 0)
        in->fault = strerror(errno);
    if (count > 0)
        text_add_bytes(&in->buffer, bytes, count);
    return count > 0;
}

input input_from_file(const char *path)
{
    input in = {.name = path, .is_file = true, .fill = fill_from_descriptor};

    file_contacts++;
    in.descriptor = open(path, O_RDONLY | O_CLOEXEC);
    in.ended = in.descriptor < 0;
    in.fault = in.ended ? strerror(errno) : NULL;
    return in;
}

input input_from_standard_input(void)
{
    return (input){.name = "<stdin>", .fill = fill_from_descriptor, .descriptor = STDIN_FILENO};
}

input input_from_string(const char *name, const char *string)
{
    input in = {.name = name, .ended = true};

    text_add(&in.buffer, string);
    return in;
}

void input_close(input *in)
{
    if (in->is_file && in->descriptor >= 0)
        close(in->descriptor);
    text_clear(&in->buffer);
}

/* Whether a byte waits, after reading more if need be. */
static bool has_byte(input *in, bool continued)
{
    while (in->position == in->buffer.length && !in->ended) {
        in->position = in->buffer.length = 0;
        in->ended = !in->fill(in, continued);
    }
    return in->position < in->buffer.length && !in->fault;
}

void input_read_bytes(input *in, size_t most)
{
    while (!in->ended && in->buffer.length <= most)
        in->ended = !in->fill(in, true);
}

/* Two bytes of UTF-16 take at most three of UTF-8. */
static bool decode_utf16(text *bytes)
{
    iconv_t decoder = iconv_open("UTF-8", "UTF-16");

    if (decoder == (iconv_t)-1) /* NOLINT(performance-no-int-to-ptr) */
        return false;

    size_t left = bytes->length, room = 2 * left;
    text decoded = {allocate(room + 1, 1), 0, room + 1};
    char *from = bytes->bytes, *to = decoded.bytes;
    bool whole = iconv(decoder, &from, &left, &to, &room) != (size_t)-1;

    iconv_close(decoder);
    decoded.length = to - decoded.bytes;
    text_clear(bytes);
    *bytes = decoded;
    return whole;
}

static bool starts_with(input *in, const char *mark, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        while (in->buffer.length <= i && !in->ended)
            in->ended = !in->fill(in, true);
        if (in->buffer.length <= i || in->buffer.bytes[i] != mark[i])
            return false;
    }
    return true;
}

static void read_byte_order_mark(input *in)
{
    if (starts_with(in, "\xFF\xFE\0\0", 4) || starts_with(in, "\0\0\xFE\xFF", 4)) {
        in->fault = "it is in UTF-32; save it as UTF-8";
    } else if (starts_with(in, "\xEF\xBB\xBF", 3)) {
        in->position = 3;
    } else if (starts_with(in, "\xFF\xFE", 2) || starts_with(in, "\xFE\xFF", 2)) {
        input_read_bytes(in, SIZE_MAX);
        if (!decode_utf16(&in->buffer))
            in->fault = "its UTF-16 is damaged";
    }
}

/* Moves the waiting bytes up to a line end to out, and tells whether there was one. */
static bool take_bytes(input *in, text *out)
{
    const char *start = in->buffer.bytes + in->position;
    size_t waiting = in->buffer.length - in->position, length = 0;

    while (length < waiting && start[length] != '\n' && start[length] != '\r')
        length++;
    text_add_bytes(out, start, length);
    in->position += length + (length < waiting);
    in->after_return = length < waiting && start[length] == '\r';
    if (memchr(start, 0, length))
        in->fault = "it holds zero bytes, as a binary file does, or UTF-16 without a byte order "
                    "mark; save it as UTF-8";
    if (out->length > MAX_STATEMENT_BYTES)
        in->fault = "a statement is longer than 1 GiB";
    return length < waiting;
}

/* Tells whether the line has an end. */
static bool take_line(input *in, text *out)
{
    while (!take_bytes(in, out))
        if (!has_byte(in, true))
            return false;
    return true;
}

static void warn_if_empty_file(const input *in)
{
    struct stat file;

    if (in->is_file && !in->fault && fstat(in->descriptor, &file) == 0 && S_ISREG(file.st_mode))
        diagnose(SEVERITY_WARNING, NULL, (span){0}, "%s is empty", in->name);
}

bool input_read_line(input *in, text *out, bool continued)
{
    size_t start = out->length;

    if (!in->line && has_byte(in, continued))
        read_byte_order_mark(in);
    if (in->after_return && has_byte(in, continued) && in->buffer.bytes[in->position] == '\n')
        in->position++;
    in->after_return = false;
    if (!has_byte(in, continued)) {
        if (!in->line && !in->is_script)
            warn_if_empty_file(in);
        return false;
    }
    in->mid_statement = true;

    bool ended = take_line(in, out);

    in->line++;
    if (!in->fault)
        save_follow_marks(in, out->bytes + start, out->length - start, ended);
    text_add_char(out, '\n');
    return !in->fault;
}
