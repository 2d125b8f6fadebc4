#include "base/text.h"

#include <string.h>

/* Returns the end of the text, after which there is room for more bytes and a terminator. */
static char *reserve(text *out, size_t more)
{
    if (out->length + more >= out->capacity) {
        out->capacity = out->length + out->length / 2 + more + 64;
        out->bytes = reallocate(out->bytes, out->capacity, 1);
    }
    return out->bytes + out->length;
}

void text_clear(text *out)
{
    free(out->bytes);
    *out = (text){0};
}

void text_add(text *out, const char *string)
{
    if (string[0] && !string[1])
        text_add_char(out, string[0]);
    else
        text_add_bytes(out, string, string[0] ? strlen(string) : 0);
}

void text_add_bytes(text *out, const char *bytes, size_t length)
{
    char *end = reserve(out, length);

    if (length)
        memcpy(end, bytes, length);
    end[length] = '\0';
    out->length += length;
}

void text_add_char(text *out, char c)
{
    char *end = reserve(out, 1);

    end[0] = c;
    end[1] = '\0';
    out->length++;
}

static void add_word(text *out, slong n)
{
    char digits[24], *end = digits + sizeof digits, *start = end;
    ulong rest = n < 0 ? -(ulong)n : (ulong)n;

    do
        *--start = (char)('0' + rest % 10);
    while (rest /= 10);
    if (n < 0)
        *--start = '-';
    text_add_bytes(out, start, end - start);
}

void text_add_integer(text *out, const fmpz_t n)
{
    if (*n >= 0 && *n <= 9)
        text_add_char(out, (char)('0' + *n));
    else if (!COEFF_IS_MPZ(*n))
        add_word(out, *n);
    else
        out->length += strlen(fmpz_get_str(reserve(out, fmpz_sizeinbase(n, 10) + 2), 10, n));
}

void text_format(text *out, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    text_vformat(out, format, arguments);
    va_end(arguments);
}

void text_vformat(text *out, const char *format, va_list arguments)
{
    va_list again;

    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    if (length >= 0)
        out->length += vsnprintf(reserve(out, length), (size_t)length + 1, format, arguments);
}

const char *text_string(const text *in)
{
    return in->bytes ? in->bytes : "";
}

char *text_take(text *in)
{
    char *bytes = in->bytes ? in->bytes : duplicate_string("");

    *in = (text){0};
    return bytes;
}
