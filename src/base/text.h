/* A string that grows. Start from {0}. */
#pragma once

#include <stdarg.h>

#include "base/memory.h"
#include "base/numbers.h"

typedef struct {
    char *bytes;
    size_t length, capacity;
} text;

#define local_text SCOPED(text_clear) text

void text_clear(text *out);
void text_add(text *out, const char *string);
void text_add_bytes(text *out, const char *bytes, size_t length);
void text_add_char(text *out, char c);
void text_add_integer(text *out, const fmpz_t n);
void text_format(text *out, const char *format, ...) __attribute__((format(printf, 2, 3)));
void text_vformat(text *out, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

/* The contents, never NULL; valid until the next change. */
const char *text_string(const text *in);

/* Hands the contents to the caller, who frees them, and leaves the text empty. */
char *text_take(text *in);
