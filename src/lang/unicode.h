/* UTF-8, and the letters that people use for derivatives. */
#ifndef DAL_LANG_UNICODE_H
#define DAL_LANG_UNICODE_H

#include "base/text.h"

static inline bool utf8_continues(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

/* The length of the character at the start of a string, which is stored in *code unless that is
 * NULL; 0 if the bytes are no character. */
size_t utf8_decode(uint32_t *code, const char *string);
void utf8_encode(text *out, uint32_t code);

bool utf8_is_one_character(const char *string);

/* If the name is a dotted letter, perhaps with an index, appends its spelling with primes. */
bool spell_dotted(text *out, const char *name);

/* If the name ends in subscript letters, appends it with an underscore and plain letters. */
bool spell_subscripted(text *out, const char *name);

#endif
