/* LaTeX for mathematics mode, with amsmath. */
#include "print/export/notation.h"

#include "lang/auxiliary.h"
#include "print/export/latex_names.h"

enum {
    MOST_PRIMES = 3,  /* a higher order is written y^{(4)} */
    MOST_REPEATS = 4, /* of one derivation in a subscript */
};

static void write_subscripts(printer *p, const variable *v)
{
    bool has_index = latex_has_index(v->symbol->name);
    const char *before = "_{";
    size_t start = p->out->length;

    text_add(p->out, has_index ? "(" : "");
    latex_name(p->out, p->latex_names, v->symbol->name);
    text_add(p->out, has_index ? ")" : "");
    for (size_t i = 0; i < p->current->derivation_count; i++) {
        const symbol *derivation = p->current->derivations[i];
        long power = variable_power(v, derivation);

        for (long k = power > MOST_REPEATS ? 1 : power; k > 0; k--) {
            text_add(p->out, before);
            latex_name(p->out, p->latex_names, derivation->name);
            before = " ";
        }
        if (power > MOST_REPEATS)
            text_format(p->out, "^{%ld}", power);
    }
    text_add(p->out, "}");
    latex_reserve(p->latex_names, p->out->bytes + start);
}

static void write_variable(printer *p, const variable *v)
{
    bool is_grouped = v->order > MOST_PRIMES; /* so that a power may follow */

    if (v->order > 0 && !ranking_gives_primes(p->current, v->symbol)) {
        write_subscripts(p, v);
        return;
    }
    text_add(p->out, is_grouped ? "{" : "");
    latex_name(p->out, p->latex_names, v->symbol->name);
    if (v->order > MOST_PRIMES)
        text_format(p->out, "^{(%ld)}", v->order);
    else
        text_add_bytes(p->out, "'''", (size_t)v->order);
    text_add(p->out, is_grouped ? "}" : "");
}

static void reserve(printer *p, const char *spelling)
{
    latex_reserve(p->latex_names, spelling);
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
    static const char *const kinds[] = {[BLOCK_REVLEX] = "revlex",
                                        [BLOCK_LEX] = "lex",
                                        [BLOCK_MATRIX] = "matrix",
                                        [BLOCK_AUXILIARY] = "auxiliary"};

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

/* Only the whole result tells which names look alike; if some do, it is written again. */
static void write_value(printer *p, const value *v)
{
    if (p->latex_names) {
        export_value(p, v);
        return;
    }

    SCOPED(latex_names_clear) latex_names names = {0};
    printer whole = *p;
    size_t start = p->out->length;

    whole.latex_names = &names;
    export_value(&whole, v);
    if (names.has_clash) {
        p->out->length = start;
        export_value(&whole, v);
    }
}

static const notation latex_notation = {
    .equation = {"", " = ", ""},
    .inequation = {"", " \\neq ", ""},
    .list = {"\\left[", ",\\ ", "\\right]"},
    .record = {"\\left\\{", ",\\ ", "\\right\\}"},
    .field = {"", "\\colon ", ""},
    .ideal = {"\\left\\langle ", ",\\ ", "\\right\\rangle"},
    .zero_ideal = "\\left\\langle 0\\right\\rangle",
    .system = {"\\left\\{\\begin{array}{l} ", " \\\\ ", " \\end{array}\\right."},
    .cases = {"", " \\quad\\text{or}\\quad ", ""},
    .no_equations = "0 = 0",
    .no_cases = "\\text{no solution}",
    .truths = {"\\text{false}", "\\text{unknown}", "\\text{true}"},
    .string = latex_string,
    .ranking = write_ranking,
};

const print_style latex_style = {
    .name = "latex",
    .value = write_value,
    .variable = write_variable,
    .times = "\\,",
    .quotient = {"\\frac{", "}{", "}"},
    .times_digit = " \\cdot ",
    .power_open = "^{",
    .power_close = "}",
    .number = write_number,
    .reserve = reserve,
    .notation = &latex_notation,
};
