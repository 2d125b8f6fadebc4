#include "print/export/latex_names.h"

#include <string.h>

#include <utf8proc.h>

#include "algebra/ring/name.h"
#include "lang/unicode.h"

static const struct {
    const char *letter, *spelling;
} letters[] = {
    {"α", "\\alpha"},
    {"β", "\\beta"},
    {"γ", "\\gamma"},
    {"δ", "\\delta"},
    {"ε", "\\varepsilon"},
    {"ϵ", "\\epsilon"},
    {"ζ", "\\zeta"},
    {"η", "\\eta"},
    {"θ", "\\theta"},
    {"ϑ", "\\vartheta"},
    {"ι", "\\iota"},
    {"κ", "\\kappa"},
    {"λ", "\\lambda"},
    {"μ", "\\mu"},
    {"ν", "\\nu"},
    {"ξ", "\\xi"},
    {"π", "\\pi"},
    {"ϖ", "\\varpi"},
    {"ρ", "\\rho"},
    {"ϱ", "\\varrho"},
    {"σ", "\\sigma"},
    {"ς", "\\varsigma"},
    {"τ", "\\tau"},
    {"υ", "\\upsilon"},
    {"φ", "\\varphi"},
    {"ϕ", "\\phi"},
    {"χ", "\\chi"},
    {"ψ", "\\psi"},
    {"ω", "\\omega"},
    {"Γ", "\\Gamma"},
    {"Δ", "\\Delta"},
    {"Θ", "\\Theta"},
    {"Λ", "\\Lambda"},
    {"Ξ", "\\Xi"},
    {"Π", "\\Pi"},
    {"Σ", "\\Sigma"},
    {"Υ", "\\Upsilon"},
    {"Φ", "\\Phi"},
    {"Ψ", "\\Psi"},
    {"Ω", "\\Omega"},
    {"ℓ", "\\ell"},
    {"ħ", "\\hbar"},
    {"ℏ", "\\hbar"},
    {"ο", "o"},
    {"Α", "A"},
    {"Β", "B"},
    {"Ε", "E"},
    {"Ζ", "Z"},
    {"Η", "H"},
    {"Ι", "I"},
    {"Κ", "K"},
    {"Μ", "M"},
    {"Ν", "N"},
    {"Ο", "O"},
    {"Ρ", "P"},
    {"Τ", "T"},
    {"Χ", "X"},
};

/* Each takes three bytes. */
static const char subscripts[] = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
static const char plain[] = "0123456789aehijklmnoprstuvx";

static size_t character_length(const char *c)
{
    return FLINT_MAX(utf8_decode(NULL, c), 1);
}

static bool is_control(const char *c)
{
    int32_t code;

    utf8proc_iterate((const uint8_t *)c, -1, &code);
    return utf8proc_category(code) == UTF8PROC_CATEGORY_CC || code == 0x2028 || code == 0x2029;
}

/* The plain form of the subscript character at c; else 0. */
static char plain_subscript(const char *c)
{
    for (size_t i = 0; plain[i]; i++)
        if (strncmp(c, &subscripts[3 * i], 3) == 0)
            return plain[i];
    return 0;
}

/* The spelling of the letter that the bytes are, or that they name, as `beta` does; else NULL. */
static const char *letter_spelling(const char *bytes, size_t length)
{
    for (size_t i = 0; i < sizeof letters / sizeof *letters; i++) {
        const char *forms[] = {letters[i].letter, letters[i].spelling + 1};

        for (size_t k = 0; k < 2; k++)
            if (strlen(forms[k]) == length && strncmp(forms[k], bytes, length) == 0)
                return letters[i].spelling;
    }
    return NULL;
}

/* One character of a name, in mathematics mode. */
static void write_character(text *out, const char *c)
{
    size_t length = character_length(c);
    const char *spelling = letter_spelling(c, length);

    if (spelling)
        text_format(out, "{%s}", spelling);
    else if (plain_subscript(c))
        text_add_char(out, plain_subscript(c));
    else if (length > 1)
        text_format(out, "\\textit{%.*s}", (int)length, c);
    else
        text_format(out, "%s%c", *c == '_' ? "\\" : "", *c);
}

static void write_word(text *out, const char *word, size_t length)
{
    const char *spelling = letter_spelling(word, length);
    bool is_long = character_length(word) < length && strspn(word, "0123456789") < length;

    if (spelling) {
        text_add(out, spelling);
        return;
    }
    text_add(out, is_long ? "\\mathit{" : "");
    for (const char *c = word; c < word + length; c += character_length(c))
        write_character(out, c);
    text_add(out, is_long ? "}" : "");
}

/* Where the index of k_on, x12 or μ₁ starts; at the end, for a name without one. */
static const char *index_of(const char *name)
{
    const char *c = name + character_length(name);

    while (*c && !(*c == '_' && c[1]) && !plain_subscript(c) && c[strspn(c, "0123456789")])
        c += character_length(c);
    return c;
}

static void write_plain_name(text *out, const char *name)
{
    const char *index = index_of(name);

    write_word(out, name, (size_t)(index - name));
    if (*index) {
        index += *index == '_';
        text_add(out, "_{");
        write_word(out, index, strlen(index));
        text_add(out, "}");
    }
}

/* TeX refuses two subscripts, so a stem that has one is grouped. */
static void write_name(text *out, const char *name)
{
    LOCAL char *stem = name_stem(name);
    const char *brackets = name_brackets(name);
    bool is_grouped = *brackets && *index_of(stem);

    text_add(out, is_grouped ? "{" : "");
    write_plain_name(out, stem);
    text_add(out, is_grouped ? "}" : "");
    if (*brackets)
        text_format(out, "_{%.*s}", (int)strlen(brackets) - 2, brackets + 1);
}

/* TeX would join spaces, and make ¡ and ¿ of !` and ?`. */
void latex_string(text *out, const char *string)
{
    text_add(out, "\\texttt{");
    for (const char *c = string; *c; c += character_length(c)) {
        size_t length = character_length(c);
        const char *spelling = letter_spelling(c, length);

        if (spelling)
            text_format(out, "\\ensuremath{%s}", spelling);
        else if (plain_subscript(c))
            text_format(out, "\\ensuremath{_%c}", plain_subscript(c));
        else if (strchr("\\{}$&#^_%~\"", *c))
            text_format(out, "\\symbol{%d}", *c);
        else if (*c == ' ' || is_control(c))
            text_add(out, out->bytes[out->length - 1] == ' ' ? "\\ " : " ");
        else if (*c == '`')
            text_add(out, "{}`");
        else
            text_add_bytes(out, c, length);
    }
    text_add(out, "}");
}

bool latex_has_index(const char *name)
{
    return name_is_numbered(name) || *index_of(name);
}

/* A spelling in mathematics mode, and the first name that had it. */
typedef struct {
    char *spelling;
    const char *name;
    bool is_shared;
} rendering;

static bool has_spelling(const void *item, const void *spelling)
{
    return strcmp(((const rendering *)item)->spelling, spelling) == 0;
}

static const rendering *record_spelling(latex_names *met, const char *spelling, const char *name)
{
    uint64_t hash = hash_string(spelling);
    rendering *known = table_find(&met->renderings, hash, has_spelling, spelling);

    if (!known) {
        known = duplicate(&(rendering){duplicate_string(spelling), name, false}, 1, sizeof *known);
        table_add(&met->renderings, hash, known);
    }
    if (strcmp(known->name, name) != 0)
        met->has_clash = known->is_shared = true;
    return known;
}

void latex_name(text *out, latex_names *met, const char *name)
{
    local_text spelling = {0};

    write_name(&spelling, name);
    if (record_spelling(met, text_string(&spelling), name)->is_shared)
        latex_string(out, name);
    else
        text_add(out, text_string(&spelling));
}

void latex_reserve(latex_names *met, const char *spelling)
{
    record_spelling(met, spelling, "");
}

void latex_names_clear(latex_names *met)
{
    for (size_t i = 0; i < met->renderings.capacity; i++) {
        rendering *known = met->renderings.slots[i].item;

        if (known)
            free(known->spelling);
    }
    table_free_items(&met->renderings);
}
