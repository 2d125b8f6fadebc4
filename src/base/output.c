#include "base/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <unistd.h>

static FILE *results;
static bool (*begin_handler)(void);
static void (*end_handler)(void);
static atomic_bool mid_result;

void output_reserve(void)
{
    int copy = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    int null = open("/dev/null", O_WRONLY | O_CLOEXEC);

    results = copy >= 0 && null >= 0 ? fdopen(copy, "w") : NULL;
    if (results)
        dup2(null, STDOUT_FILENO);
    else if (copy >= 0)
        close(copy); /* it is not open for writing, which the first result reports */
    if (null >= 0)
        close(null);
}

FILE *output_stream(FILE *stream)
{
    return stream == stdout && results ? results : stream;
}

int output_descriptor(int descriptor)
{
    return descriptor == STDOUT_FILENO && results ? fileno(results) : descriptor;
}

static bool put(FILE *standard, const text *contents, const char *end)
{
    FILE *stream = output_stream(standard);

    if (begin_handler && !begin_handler())
        return true;
    flockfile(stream);
    mid_result = standard == stdout && contents->length >= PIPE_BUF;
    fwrite(text_string(contents), 1, contents->length, stream);
    fputs(end, stream);

    bool written = fflush(stream) == 0 && !ferror(stream);
    int error = errno;

    mid_result = false;
    funlockfile(stream);
    if (end_handler)
        end_handler();
    errno = error;
    return written;
}

bool output_text(FILE *stream, const text *lines)
{
    return put(stream, lines, "");
}

bool output_line(FILE *stream, const text *line)
{
    return put(stream, line, "\n");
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
