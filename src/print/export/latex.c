/* LaTeX for mathematics mode, with amsmath. */
#include "print/export/notation.h"

#include <string.h>

enum {
    MOST_PRIMES = 3,
    MOST_REPEATS = 4, /* of one derivation in a subscript */
};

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
static const char lowered[] = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
static const char plain[] = "0123456789aehijklmnoprstuvx";

static size_t character_length(const char *c)
{
    size_t length = 1;

    while ((c[length] & 0xC0) == 0x80)
        length++;
    return length;
}

/* The plain form of the subscript character at c; else 0. */
static char raised(const char *c)
{
    for (size_t i = 0; plain[i]; i++)
        if (strncmp(c, &lowered[3 * i], 3) == 0)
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
    else if (raised(c))
        text_add_char(out, raised(c));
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

    while (*c && !(*c == '_' && c[1]) && !raised(c) && c[strspn(c, "0123456789")])
        c += character_length(c);
    return c;
}

static void write_name(text *out, const char *name)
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

static void write_subscripts(printer *p, const variable *v)
{
    bool has_index = *index_of(v->symbol->name);
    const char *before = "_{";

    text_add(p->out, has_index ? "(" : "");
    write_name(p->out, v->symbol->name);
    text_add(p->out, has_index ? ")" : "");
    for (size_t i = 0; i < p->current->derivation_count; i++) {
        const symbol *derivation = p->current->derivations[i];
        long power = variable_power(v, derivation);

        for (long k = power > MOST_REPEATS ? 1 : power; k > 0; k--) {
            text_add(p->out, before);
            write_name(p->out, derivation->name);
            before = " ";
        }
        if (power > MOST_REPEATS)
            text_format(p->out, "^{%ld}", power);
    }
    text_add(p->out, "}");
}

static void write_variable(printer *p, const variable *v)
{
    bool is_grouped = v->order > MOST_PRIMES; /* so that a power may follow */

    if (v->order > 0 && p->current->derivation_count > 1) {
        write_subscripts(p, v);
        return;
    }
    text_add(p->out, is_grouped ? "{" : "");
    write_name(p->out, v->symbol->name);
    if (v->order > MOST_PRIMES)
        text_format(p->out, "^{(%ld)}", v->order);
    else
        text_add_bytes(p->out, "'''", (size_t)v->order);
    text_add(p->out, is_grouped ? "}" : "");
}

static void write_number(text *out, const fmpq_t q)
{
    bool is_whole = fmpz_is_one(fmpq_denref(q));

    text_add(out, is_whole ? "" : "\\frac{");
    text_add_integer(out, fmpq_numref(q));
    if (!is_whole) {
        text_add(out, "}{");
        text_add_integer(out, fmpq_denref(q));
        text_add(out, "}");
    }
}

static void write_string(text *out, const char *string)
{
    text_add(out, "\\texttt{");
    for (const char *c = string; *c; c += character_length(c)) {
        size_t length = character_length(c);
        const char *spelling = letter_spelling(c, length);

        if (spelling)
            text_format(out, "\\ensuremath{%s}", spelling);
        else if (raised(c))
            text_format(out, "\\ensuremath{_%c}", raised(c));
        else if (strchr("\\{}$&#^_%~\"", *c))
            text_format(out, "\\symbol{%d}", *c);
        else if ((unsigned char)*c < ' ' || *c == 127)
            text_add_char(out, ' ');
        else
            text_add_bytes(out, c, length);
    }
    text_add(out, "}");
}

static void write_weights(text *out, const ranking_block *block, size_t columns)
{
    text_add(out, "; \\left(\\begin{smallmatrix}");
    for (size_t i = 0; i < block->row_count * columns; i++) {
        char *weight = fmpq_get_str(NULL, 10, &block->weights[i]);

        text_format(out, "%s %s ", i == 0 ? "" : i % columns ? "&" : "\\\\", weight);
        flint_free(weight);
    }
    text_add(out, "\\end{smallmatrix}\\right)");
}

static void write_ranking(printer *p, const ranking *r)
{
    static const char *const kinds[] = {
        [BLOCK_REVLEX] = "revlex", [BLOCK_LEX] = "lex", [BLOCK_MATRIX] = "matrix"};

    for (size_t i = 0; i < r->block_count; i++) {
        const ranking_block *block = &r->blocks[i];
        const char *kind = kinds[block->kind];

        text_add(p->out, i > 0 ? " \\gg " : "");
        if (kind)
            text_format(p->out, "\\operatorname{%s}\\left(", kind);
        for (size_t k = 0; k < block->count; k++) {
            text_add(p->out, k == 0 ? "" : kind ? ", " : " > ");
            write_variable(p, variable_of(block->unknowns[k]));
        }
        if (block->kind == BLOCK_MATRIX)
            write_weights(p->out, block, r->derivation_count + block->count);
        text_add(p->out, kind ? "\\right)" : "");
    }
}

static const notation latex_notation = {
    .quotient = {"\\frac{", "}{", "}"},
    .equation = {"", " = ", ""},
    .inequation = {"", " \\neq ", ""},
    .list = {"\\left[", ",\\ ", "\\right]"},
    .record = {"\\left\\{", ",\\ ", "\\right\\}"},
    .field = {"", "\\colon ", ""},
    .system = {"\\left\\{\\begin{array}{l} ", " \\\\ ", " \\end{array}\\right."},
    .cases = {"", " \\quad\\text{or}\\quad ", ""},
    .no_equations = "0 = 0",
    .no_cases = "\\text{no solution}",
    .truths = {"\\text{false}", "\\text{unknown}", "\\text{true}"},
    .string = write_string,
    .ranking = write_ranking,
};

const print_style latex_style = {
    .name = "latex",
    .value = export_value,
    .variable = write_variable,
    .times = "\\,",
    .power_open = "^{",
    .power_close = "}",
    .number = write_number,
    .notation = &latex_notation,
};
