#include "lang/lookalikes.h"

#include <string.h>

#include <utf8proc.h>

#include "base/report.h"
#include "base/table.h"
#include "lang/unicode.h"

enum {
    MICRO = 0xB5,
    OHM = 0x2126,
    KELVIN = 0x212A,
    ANGSTROM = 0x212B,
    FIRST_ACCENT = 0x300,
    LAST_SAVED_ACCENT = 0x331
};

typedef void (*speller)(text *out, const char *name);

static const char *after_string(const char *at)
{
    for (at++; *at && *at != '"' && *at != '\n' && *at != '\r'; at++)
        at += *at == '\\' && at[1];
    return at + (*at == '"');
}

/* Moves to the next name that is not plain ASCII, and returns a copy of it; NULL at the end. */
static char *find_name(const char **at, bool saved)
{
    while (**at) {
        size_t length = utf8_name_length(*at, saved);

        if (!utf8_is_ascii(*at, length)) {
            local_text name = {0};

            text_add_bytes(&name, *at, length);
            return text_take(&name);
        }
        if (**at == '"')
            *at = after_string(*at);
        else if (**at == '#')
            *at += strcspn(*at, "\n\r");
        else
            *at += length ? length : FLINT_MAX(strspn(*at, "_"), 1);
    }
    return NULL;
}

static void respell(text *lines, size_t start, speller spell, bool saved)
{
    const char *copied = text_string(lines) + start, *at = copied;
    local_text out = {0};

    if (utf8_is_ascii(at, lines->length - start))
        return;
    for (char *name; (name = find_name(&at, saved)); free(name)) {
        text_add_bytes(&out, copied, at - copied);
        spell(&out, name);
        copied = at += strlen(name);
    }
    text_add_bytes(&out, copied, lines->bytes + lines->length - copied);
    lines->length = start;
    text_add_bytes(lines, out.bytes, out.length);
}

static utf8proc_int32_t without_micro(utf8proc_int32_t code, void *unused)
{
    (void)unused;
    return code == MICRO ? (utf8proc_int32_t)unicode_plain(MICRO) : code;
}

/* The caller frees it. */
static char *composed(const char *bytes, size_t length)
{
    utf8proc_uint8_t *result;

    if (utf8proc_map_custom((const utf8proc_uint8_t *)bytes, (utf8proc_ssize_t)length, &result,
                            UTF8PROC_STABLE | UTF8PROC_COMPOSE, without_micro, NULL) < 0)
        stop(STOP_MEMORY, "out of memory");
    return (char *)result;
}

/* A few Greek signs have a normal form that no name may hold, and are left as they are. */
static void spell_normally(text *out, const char *name)
{
    LOCAL char *normal = composed(name, strlen(name));

    text_add(out, normal[utf8_name_length(normal, true)] ? name : normal);
}

void lookalikes_normalize(text *lines, size_t start)
{
    respell(lines, start, spell_normally, false);
}

/* Format 1 took the signs of units for letters, and joined these letters with one accent. */
static void spell_as_saved(text *out, const char *name)
{
    while (*name) {
        uint32_t code = 0, mark = 0;
        size_t length = utf8_decode(&code, name), both = length + utf8_decode(&mark, name + length);
        bool unit = code == MICRO || code == OHM || code == KELVIN || code == ANGSTROM;
        LOCAL char *letter = composed(name, length);
        LOCAL char *pair = composed(name, mark ? both : length);
        bool takes_accent =
            code < 0x80 || code == OHM || code == KELVIN ||
            (strstr("αεηιουωΑΕΗΙΟΥΩеиЕИ", letter) && strncmp(letter, name, length) == 0);
        bool joins = takes_accent && mark >= FIRST_ACCENT && mark <= LAST_SAVED_ACCENT &&
                     utf8_is_one_character(pair);

        if (joins || unit)
            text_add(out, joins ? pair : letter);
        else
            text_add_bytes(out, name, length);
        name += joins ? both : length;
    }
}

void lookalikes_restore(text *lines, size_t start)
{
    respell(lines, start, spell_as_saved, true);
}

typedef struct {
    text saved, normal;
} spelling;

static bool has_normal_form(const void *item, const void *normal)
{
    return strcmp(((const spelling *)item)->normal.bytes, normal) == 0;
}

/* Only derivations of one character are subscripts, so their number decides what a name means. */
static size_t subscript_count(const char *name)
{
    size_t count = 0;

    for (const char *at = strrchr(name, '_'); at && *at; at++)
        count += !utf8_continues(*at);
    return count;
}

/* Records the name, and tells whether its normal form keeps its meaning. */
static bool keeps_meaning(table *seen, const char *name)
{
    spelling s = {0};

    spell_as_saved(&s.saved, name);
    spell_normally(&s.normal, text_string(&s.saved));

    uint64_t hash = hash_string(text_string(&s.normal));
    const spelling *known = table_find(seen, hash, has_normal_form, s.normal.bytes);

    if (!known) {
        table_add(seen, hash, duplicate(&s, 1, sizeof s));
        return subscript_count(s.saved.bytes) == subscript_count(s.normal.bytes);
    }

    bool same = strcmp(known->saved.bytes, text_string(&s.saved)) == 0;

    text_clear(&s.saved);
    text_clear(&s.normal);
    return same;
}

static void forget_spellings(table *seen)
{
    for (size_t i = 0; i < seen->capacity; i++) {
        spelling *s = seen->slots[i].item;

        if (!s)
            continue;
        text_clear(&s->saved);
        text_clear(&s->normal);
    }
    table_free_items(seen);
}

char *lookalikes_normalize_save(text *lines, size_t start)
{
    const char *at = text_string(lines) + start;
    SCOPED(forget_spellings) table seen = {0};

    if (utf8_is_ascii(at, lines->length - start))
        return NULL;
    for (char *name; (name = find_name(&at, true)); free(name)) {
        if (!keeps_meaning(&seen, name))
            return name;
        at += strlen(name);
    }
    respell(lines, start, spell_normally, true);
    return NULL;
}
