#include "base/output.h"

#include <errno.h>
#include <limits.h>
#include <stdatomic.h>

static bool (*begin_handler)(void);
static void (*end_handler)(void);
static atomic_bool mid_result;

bool output_line(FILE *stream, const text *line)
{
    if (begin_handler && !begin_handler())
        return true;
    flockfile(stream);
    mid_result = stream == stdout && line->length >= PIPE_BUF;
    fwrite(text_string(line), 1, line->length, stream);
    putc('\n', stream);

    bool written = fflush(stream) == 0 && !ferror(stream);
    int error = errno;

    mid_result = false;
    funlockfile(stream);
    if (end_handler)
        end_handler();
    errno = error;
    return written;
}

bool output_is_mid_result(void)
{
    return mid_result;
}

void output_set_handlers(bool (*begin)(void), void (*end)(void))
{
    begin_handler = begin;
    end_handler = end;
}
