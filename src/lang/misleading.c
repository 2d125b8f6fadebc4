#include "lang/misleading.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "algebra/function/table.h"
#include "lang/unicode.h"

/* Functions of mathematics that dal lacks. A call of a `reserved` one is an
 * error; a `rarer` one may also be an unknown, as in ceil(t). */
static const char *const reserved[] = {"floor", "Heaviside", NULL};
static const char *const rarer[] = {"log2", "log10", "erfc", "ceil", "Dirac", NULL};

/* What other systems call a function, and what dal calls it. */
static const char *const renamed[][2] = {
    {"signum", "sign"}, {"sgn", "sign"}, {"ProductLog", "LambertW"}};

/* The name in the list, in any capitals; or NULL. */
static const char *find(const char *const *names, const char *name)
{
    while (*names && strcasecmp(*names, name) != 0)
        names++;
    return *names;
}

/* The same among dal's own functions. */
static const char *find_own(const char *name)
{
    for (function_kind kind = FUNCTION_EXP; kind < function_kind_end(); kind++) {
        const function_row *row = function_row_of(kind);
        const char *found = find((const char *[]){row->name, row->alias, NULL}, name);

        if (found)
            return found;
    }
    return NULL;
}

static const char *find_function(const char *name)
{
    const char *own = find_own(name);

    return own ? own : find(reserved, name);
}

bool name_is_math_function(const char *name)
{
    const char *found = find_function(name);

    return found && strcmp(found, name) == 0;
}

bool name_resembles_pi(const char *name)
{
    return strcmp(name, "Pi") == 0 || strcmp(name, "π") == 0;
}

static const char *function_meant(const char *name)
{
    const char *found = find_function(name);

    for (size_t i = 0; i < sizeof renamed / sizeof *renamed; i++)
        if (strcasecmp(renamed[i][0], name) == 0)
            return renamed[i][1];
    return found ? found : find(rarer, name);
}

bool name_resembles_function(const char *name)
{
    return function_meant(name) != NULL;
}

/* Whether it is e or E, before an exponent that does not start with a digit. */
static bool resembles_exponential(const evaluator *e, const node *at, const char *name)
{
    const char *after = e->source->text.bytes + at->place.end;

    if (strcasecmp(name, "e") != 0)
        return false;
    after += strspn(after, " ");
    if (*after != '^' && strncmp(after, "**", 2) != 0)
        return false;
    return !isdigit((unsigned char)after[strspn(after, "^* (-")]);
}

/* Whether it is a character that formula editors use for plain letters, exponents or
 * derivatives. */
static bool is_typeset(uint32_t code)
{
    return (code >= 0x1D434 && code <= 0x1D467) ||
           (code >= 0x1D6E2 && code <= 0x1D71B) || /* italic */
           (code >= 0x2145 && code <= 0x2149) ||   /* the d of a differential, e and i */
           (code >= 0x2B0 && code <= 0x2B8) ||
           (code >= 0x1D2C && code <= 0x1D61) || /* superscripts */
           code == 0x307 || code == 0x308 || code == 0x1E8B || code == 0x1E8D || code == 0x1E8F;
}

static bool holds_typeset(const char *name)
{
    for (uint32_t code = 0; *name; name += FLINT_MAX(utf8_decode(NULL, name), 1))
        if (utf8_decode(&code, name) && is_typeset(code))
            return true;
    return false;
}

/* UTF-8 that was read as Latin-1 and saved again has Î² for β, and Â² for ². */
static bool is_encoded_twice(const evaluator *e, const node *at)
{
    const char *end = e->source->text.bytes + at->place.end;

    return at->place.end >= 2 && end[-2] == '\xC3' && strchr("\x82\x83\x8E\x8F", end[-1]) &&
           end[0] == '\xC2' && strchr("\xB2\xB3\xB9", end[1]);
}

void name_warn_of_guess(evaluator *e, const node *at, const char *name)
{
    const char *meant = function_meant(name);
    function_kind kind;

    if (meant && !function_kind_named(&kind, name)) /* else name_warn_of_hiding has warned */
        diagnose(SEVERITY_WARNING, e->source, at->place,
                 "%s is taken as an unknown, not as the function %s(...)", name, meant);
    else if (name_resembles_pi(name))
        diagnose(SEVERITY_WARNING, e->source, at->place,
                 "%s is taken as an unknown, not as the number pi", name);
    else if (resembles_exponential(e, at, name))
        diagnose(SEVERITY_WARNING, e->source, at->place,
                 "%s is taken as an unknown; the exponential is written exp(...)", name);
    else if (holds_typeset(name))
        diagnose(SEVERITY_WARNING, e->source, at->place,
                 "%s is taken as one new name, not as plain letters, a power or a derivative",
                 name);
    else if (is_encoded_twice(e, at))
        diagnose(SEVERITY_WARNING, e->source, at->place,
                 "%s is taken as a new name, but the text looks like UTF-8 that was encoded twice",
                 name);
}

void name_warn_of_hiding(evaluator *e, const node *at, const symbol *s)
{
    function_kind kind;

    if (!symbol_in_field(s) && s->kind != SYMBOL_CONSTANT && !evaluating_save(e) &&
        function_kind_named(&kind, s->name))
        diagnose(SEVERITY_WARNING, e->source, at->place,
                 "%s is now %s, and at its own arguments no longer the function %s", s->name,
                 symbol_noun(s), s->name);
}
