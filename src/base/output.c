#include "base/output.h"

#include <errno.h>

static bool (*begin_handler)(void);
static void (*end_handler)(void);

bool output_line(FILE *stream, const text *line)
{
    if (begin_handler && !begin_handler())
        return true;
    flockfile(stream);
    fwrite(text_string(line), 1, line->length, stream);
    putc('\n', stream);

    bool written = fflush(stream) == 0 && !ferror(stream);
    int error = errno;

    funlockfile(stream);
    if (end_handler)
        end_handler();
    errno = error;
    return written;
}

void output_set_handlers(bool (*begin)(void), void (*end)(void))
{
    begin_handler = begin;
    end_handler = end;
}
