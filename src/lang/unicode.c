#include "lang/unicode.h"

#include <string.h>

enum {
    COMBINING_DOT = 0x307,
    COMBINING_TWO_DOTS = 0x308
};

size_t utf8_decode(uint32_t *code, const char *string)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    unsigned char lead = *string;
    size_t length = lead < 0x80 ? 1 : lead < 0xC0 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    uint32_t c = length > 1 ? lead & (0xFFU >> length) : lead;

    for (size_t i = 1; i < length; i++) {
        if (!utf8_continues(string[i]))
            return 0;
        c = c << 6 | (string[i] & 0x3F);
    }
    if (c < least[length] || c > 0x10FFFF || (c >= 0xD800 && c < 0xE000))
        return 0;
    if (code)
        *code = c;
    return length;
}

void utf8_encode(text *out, uint32_t code)
{
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);

    text_add_char(out, (char)(more ? 0xFF80U >> more | code >> 6 * more : code));
    while (more--)
        text_add_char(out, (char)(0x80 | (code >> 6 * more & 0x3F)));
}

bool utf8_is_one_character(const char *string)
{
    return *string && !string[utf8_decode(NULL, string)];
}

/* The table pairs each letter with a plain one, which is returned; or 0. */
static char plain_letter(const char *table, uint32_t code)
{
    while (*table) {
        uint32_t marked = 0;

        table += utf8_decode(&marked, table);
        if (marked == code)
            return *table;
        table++;
    }
    return 0;
}

static bool starts_index(const char *rest)
{
    uint32_t code = 0;

    utf8_decode(&code, rest);
    return !code || code == '_' || (code >= '0' && code <= '9') ||
           (code >= 0x2080 && code <= 0x209C);
}

bool spell_dotted(text *out, const char *name)
{
    static const char one_dot[] = "ȧaḃbċcḋdėeḟfġgḣhṁmṅnȯoṗpṙrṡsṫtẇwẋxẏyżz"
                                  "ȦAḂBĊCḊDĖEḞFĠGḢHİIṀMṄNȮOṖPṘRṠSṪTẆWẊXẎYŻZ";
    static const char two_dots[] = "äaëeḧhïiöoẗtüuẅwẍxÿyÄAËEḦHÏIÖOÜUẄWẌXŸY";
    uint32_t code = 0, mark = 0;
    size_t length = utf8_decode(&code, name), mark_length = utf8_decode(&mark, name + length);
    char once = plain_letter(one_dot, code), twice = plain_letter(two_dots, code);

    if ((mark == COMBINING_DOT || mark == COMBINING_TWO_DOTS) &&
        starts_index(name + length + mark_length))
        text_format(out, "%.*s%s%s", (int)length, name, name + length + mark_length,
                    mark == COMBINING_DOT ? "'" : "''");
    else if ((once || twice) && starts_index(name + length))
        text_format(out, "%c%s%s", once ? once : twice, name + length, once ? "'" : "''");
    else
        return false;
    return true;
}

bool spell_subscripted(text *out, const char *name)
{
    static const char subscripts[] = "ₐaₑeₕhᵢiⱼjₖkₗlₘmₙnₒoₚpᵣrₛsₜtᵤuᵥvₓxᵧy";
    local_text letters = {0};
    size_t stem = 0;

    for (size_t at = 0, length = 1; name[at] && length; at += length) {
        uint32_t code = 0;

        length = utf8_decode(&code, name + at);
        if (at && plain_letter(subscripts, code)) {
            text_add_char(&letters, plain_letter(subscripts, code));
        } else {
            text_clear(&letters);
            stem = at + length;
        }
    }
    if (letters.length)
        text_format(out, "%.*s_%s", (int)stem, name, text_string(&letters));
    return letters.length > 0;
}
