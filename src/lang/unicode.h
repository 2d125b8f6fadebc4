/* What dal asks of utf8proc: characters, their widths, and those that make a name. */
#pragma once

#include "base/text.h"

static inline bool utf8_continues(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

/* The length of the character at the start of a string, which is stored in *code unless that is
 * NULL; 0 if the bytes are no character. */
size_t utf8_decode(uint32_t *code, const char *string);

bool utf8_is_one_character(const char *string);
bool utf8_is_ascii(const char *bytes, size_t length);

/* The columns that the bytes take on a terminal. A stray byte or an invisible character takes one,
 * for the mark that stands in its place in a message. */
size_t utf8_columns(const char *bytes, size_t length);

/* Whether it is a control, a format character, a filler or a line break. */
bool unicode_is_invisible(uint32_t code);

/* The character of which this one is a superscript, subscript or styled form; else itself. */
uint32_t unicode_plain(uint32_t code);

/* The length of the name at the start of a string, or 0. Invisible characters and spaces end a
 * name, except for those that one in a `saved` file may hold. */
size_t utf8_name_length(const char *string, bool saved);

/* If the name is a dotted letter, perhaps with an index, appends its spelling with primes. */
bool utf8_spell_dotted(text *out, const char *name);

/* If the name ends in subscript letters, appends it with an underscore and plain letters. */
bool utf8_spell_subscripted(text *out, const char *name);
