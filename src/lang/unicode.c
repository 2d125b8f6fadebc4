#include "lang/unicode.h"

#include <string.h>

#include <utf8proc.h>

enum {
    LONGEST_DECOMPOSITION = 18,       /* of one character, by the Unicode standard */
    FIRST_PRESENTATION_FORM = 0xFB00, /* ligatures and full-width letters, which mimic plain ones */
    SUBSCRIPT_GAMMA = 0x1D67          /* which stands in for the subscript y that Unicode lacks */
};

size_t utf8_decode(uint32_t *code, const char *string)
{
    utf8proc_int32_t found;
    utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)string, -1, &found);

    if (length > 0 && code)
        *code = found;
    return length > 0 ? length : 0;
}

bool utf8_is_ascii(const char *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (bytes[i] & 0x80)
            return false;
    return true;
}

bool utf8_is_one_character(const char *string)
{
    return *string && !string[utf8_decode(NULL, string)];
}

static const utf8proc_property_t *property(uint32_t code)
{
    return utf8proc_get_property((utf8proc_int32_t)code);
}

static bool in_categories(uint32_t code, utf8proc_category_t first, utf8proc_category_t last)
{
    utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)code);

    return category >= first && category <= last;
}

bool unicode_is_invisible(uint32_t code)
{
    return property(code)->ignorable ||
           in_categories(code, UTF8PROC_CATEGORY_ZL, UTF8PROC_CATEGORY_CF);
}

size_t utf8_columns(const char *bytes, size_t length)
{
    size_t columns = 0;

    for (size_t at = 0; at < length;) {
        uint32_t code = 0;

        at += FLINT_MAX(utf8_decode(&code, bytes + at), 1);
        columns += unicode_is_invisible(code) ? 1 : utf8proc_charwidth((utf8proc_int32_t)code);
    }
    return columns;
}

static size_t decompose(utf8proc_int32_t *parts, uint32_t code, utf8proc_option_t options)
{
    return utf8proc_decompose_char((utf8proc_int32_t)code, parts, LONGEST_DECOMPOSITION,
                                   UTF8PROC_DECOMPOSE | options, NULL);
}

uint32_t unicode_plain(uint32_t code)
{
    utf8proc_int32_t parts[LONGEST_DECOMPOSITION];

    return decompose(parts, code, UTF8PROC_COMPAT) == 1 ? (uint32_t)parts[0] : code;
}

/* Whatever lies in the blocks of scripts counts as a letter, so that scripts may go on using signs
 * such as ℃ and 𝛁, and letters that are newer than the library. */
static bool lies_among_letters(uint32_t code)
{
    static const uint32_t blocks[][2] = {
        {0x2B0, 0x2B8},   {0x388, 0x1FFF},    {0x2100, 0x213F},   {0x2C00, 0x2DFF},
        {0x3040, 0xD7FF}, {0x10000, 0x1CFFF}, {0x1D400, 0x1D7BF}, {0x20000, 0x32FFF},
    };

    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
        if (code >= blocks[i][0] && code <= blocks[i][1])
            return true;
    return false;
}

/* Modifier letters are left out: they are the primes and exponents of pasted formulas. */
static bool is_letter(uint32_t code)
{
    if (lies_among_letters(code))
        return true;
    if (code >= FIRST_PRESENTATION_FORM && property(code)->decomp_type)
        return false;
    return in_categories(code, UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_LT) ||
           in_categories(code, UTF8PROC_CATEGORY_LO, UTF8PROC_CATEGORY_LO);
}

/* A subscript letter or digit. */
static bool is_subscript(uint32_t code)
{
    return property(code)->decomp_type == UTF8PROC_DECOMP_TYPE_SUB &&
           in_categories(code, UTF8PROC_CATEGORY_LM, UTF8PROC_CATEGORY_NO);
}

static bool is_index(uint32_t code)
{
    return code == '_' || (code >= '0' && code <= '9') || is_subscript(code);
}

static bool fits_name(uint32_t code, bool first, bool saved)
{
    bool blank = unicode_is_invisible(code) ||
                 in_categories(code, UTF8PROC_CATEGORY_ZS, UTF8PROC_CATEGORY_ZS);

    if (blank && !saved)
        return false;
    return is_letter(code) ||
           (!first &&
            (is_index(code) || in_categories(code, UTF8PROC_CATEGORY_MN, UTF8PROC_CATEGORY_ME)));
}

size_t utf8_name_length(const char *string, bool saved)
{
    size_t start = strspn(string, "_"), at = start, length;
    uint32_t code = 0;

    while ((length = utf8_decode(&code, string + at)) && fits_name(code, at == start, saved))
        at += length;
    return at > start ? at : 0;
}

/* The number of dots that a combining mark puts above its letter. */
static int dots_of(uint32_t mark)
{
    return mark == 0x307 ? 1 : mark == 0x308 ? 2 : mark == 0x20DB ? 3 : mark == 0x20DC ? 4 : 0;
}

bool utf8_spell_dotted(text *out, const char *name)
{
    utf8proc_int32_t parts[LONGEST_DECOMPOSITION];
    uint32_t code = 0, mark = 0, next = 0;
    size_t length = utf8_decode(&code, name);
    const char *rest = name + length;
    bool composed = decompose(parts, code, 0) == 2 && parts[0] < 0x80 && dots_of(parts[1]);

    if (composed)
        mark = parts[1];
    else if (*rest)
        rest += utf8_decode(&mark, rest);
    utf8_decode(&next, rest);
    if (!dots_of(mark) || (next && !is_index(next)))
        return false;
    if (composed)
        text_add_char(out, (char)parts[0]);
    else
        text_add_bytes(out, name, length);
    text_format(out, "%s%.*s", rest, dots_of(mark), "''''");
    return true;
}

/* The Latin letter of which it is the subscript, or 0. */
static char subscript_letter(uint32_t code)
{
    uint32_t plain = code == SUBSCRIPT_GAMMA ? 'y' : unicode_plain(code);

    return (char)(is_subscript(code) && plain >= 'a' && plain <= 'z' ? plain : 0);
}

bool utf8_spell_subscripted(text *out, const char *name)
{
    local_text letters = {0};
    size_t stem = 0;

    for (size_t at = 0, length = 1; name[at] && length; at += length) {
        uint32_t code = 0;

        length = utf8_decode(&code, name + at);
        if (at && subscript_letter(code)) {
            text_add_char(&letters, subscript_letter(code));
        } else {
            text_clear(&letters);
            stem = at + length;
        }
    }
    if (letters.length)
        text_format(out, "%.*s_%s", (int)stem, name, text_string(&letters));
    return letters.length > 0;
}
