#include "lang/misleading.h"

#include <string.h>
#include <strings.h>

#include "algebra/function/table.h"
#include "lang/unicode.h"

/* Functions of mathematics. A call of a `reserved` one that dal lacks is an error; a `rarer` one
 * may also be an unknown, as in ceil(t). */
static const char *const reserved[] = {
    "exp",  "log",  "ln",  "sqrt",   "abs",    "sign",   "sin",   "cos",       "tan",
    "cot",  "sec",  "csc", "sinh",   "cosh",   "tanh",   "coth",  "sech",      "asin",
    "acos", "atan", "erf", "arcsin", "arccos", "arctan", "floor", "Heaviside", NULL,
};
static const char *const rarer[] = {
    "csch", "asinh", "acosh", "atanh", "arcsinh", "arccosh", "arctanh",
    "log2", "log10", "erfc",  "ceil",  "signum",  "Dirac",   NULL,
};

/* The name in the list, in any capitals; or NULL. */
static const char *find(const char *const *names, const char *name)
{
    while (*names && strcasecmp(*names, name) != 0)
        names++;
    return *names;
}

bool name_is_math_function(const char *name)
{
    const char *found = find(reserved, name);

    return found && strcmp(found, name) == 0;
}

bool name_resembles_function(const char *name)
{
    function_kind kind;

    return find(reserved, name) || find(rarer, name) || function_kind_named(&kind, name);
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
    const char *meant = find(reserved, name);
    function_kind kind;

    if (!meant)
        meant = find(rarer, name);
    if (meant && !function_kind_named(&kind, name)) /* else name_warn_of_hiding has warned */
        diagnose(SEVERITY_WARNING, e->source, at->place,
                 "%s is taken as an unknown, not as the function %s(...)", name, meant);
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
