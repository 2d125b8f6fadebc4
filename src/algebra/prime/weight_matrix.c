#include "algebra/prime/weight_matrix.h"

/* An unknown that ranks above derivatives of this order is taken to be in a higher block. A wrong
 * guess only leaves more of the conversion to PARDI. */
enum {
    DISTANT_ORDER = 1000
};

void weight_matrix_clear(weight_matrix *m)
{
    for (size_t i = 0; i < m->width * m->height; i++)
        fmpq_clear(m->entries + i);
    free(m->entries);
    *m = (weight_matrix){.width = m->width};
}

fmpq *weight_matrix_add_row(weight_matrix *m)
{
    m->entries = reallocate(m->entries, ++m->height * m->width, sizeof *m->entries);

    fmpq *row = m->entries + (m->height - 1) * m->width;

    for (size_t i = 0; i < m->width; i++)
        fmpq_init(row + i);
    return row;
}

/* The symbol of a column. */
static const symbol *heading(const weighting *columns, size_t index)
{
    size_t count = columns->ranking->derivation_count;

    return index < count ? columns->ranking->derivations[index]
                         : columns->unknowns->items[index - count];
}

static const variable *distant_derivative(const symbol *s, const ranking *r)
{
    const variable *v = variable_of(s);

    for (size_t i = 0; i < r->derivation_count; i++)
        if (symbol_depends_on(s, r->derivations[i]))
            v = variable_diff(v, r->derivations[i], DISTANT_ORDER);
    return v;
}

/* Weighs each unknown by how many others lie below it; with `distant`, with all their derivatives.
 * A row of zeros is left out. */
static void add_unknown_row(weight_matrix *m, const ranking *r, const weighting *columns,
                            bool distant)
{
    const symbol_list *unknowns = columns->unknowns;
    fmpq *row = NULL;

    for (size_t i = 0; i < unknowns->length; i++) {
        ulong below = 0;

        for (size_t k = 0; k < unknowns->length; k++) {
            const symbol *other = unknowns->items[k];

            below +=
                ranking_compare(r, variable_of(unknowns->items[i]),
                                distant ? distant_derivative(other, r) : variable_of(other)) > 0;
        }
        if (below && !row)
            row = weight_matrix_add_row(m);
        if (below)
            fmpq_set_ui(row + columns->ranking->derivation_count + i, below, 1);
    }
}

static void add_derivation_rows(weight_matrix *m, const ranking *r, const weighting *columns,
                                bool reversed)
{
    for (size_t i = 0, count = r->derivation_count; i < count; i++)
        for (size_t k = 0; k < columns->ranking->derivation_count; k++)
            if (heading(columns, k) == r->derivations[reversed ? count - 1 - i : i])
                fmpq_set_si(weight_matrix_add_row(m) + k, reversed ? -1 : 1, 1);
}

static void add_order_row(weight_matrix *m, const weighting *columns)
{
    fmpq *row = weight_matrix_add_row(m);

    for (size_t k = 0; k < columns->ranking->derivation_count; k++)
        fmpq_one(row + k);
}

static void add_block_rows(weight_matrix *m, const ranking *r, const weighting *columns)
{
    const ranking_block *block = r->blocks;
    size_t count = r->derivation_count, width = count + block->count;

    for (size_t i = 0; i < block->row_count; i++) {
        fmpq *row = weight_matrix_add_row(m);

        for (size_t j = 0; j < width; j++)
            for (size_t k = 0; k < m->width; k++)
                if (heading(columns, k) ==
                    (j < count ? r->derivations[j] : block->unknowns[j - count]))
                    fmpq_set(row + k, block->weights + i * width + j);
    }
}

weight_matrix weight_matrix_near(const ranking *r, const weighting *columns)
{
    weight_matrix m = {.width = weighting_width(columns)};
    block_kind kind = r->block_count ? r->blocks[0].kind : BLOCK_ORDERLY;

    if (kind == BLOCK_MATRIX && r->block_count == 1)
        add_block_rows(&m, r, columns);
    else
        add_unknown_row(&m, r, columns, true);
    if (kind == BLOCK_LEX)
        add_derivation_rows(&m, r, columns, false);
    add_order_row(&m, columns);
    add_unknown_row(&m, r, columns, false);
    add_derivation_rows(&m, r, columns, kind == BLOCK_REVLEX);
    return m;
}

const ranking *weight_matrix_ranking(const weighting *w, const weight_matrix *m)
{
    local_matrix whole = {.width = m->width};

    for (size_t i = 0; i <= m->height; i++) {
        fmpq *row = weight_matrix_add_row(&whole);

        for (size_t k = 0; k < m->width; k++)
            fmpq_set(row + k, i ? m->entries + (i - 1) * m->width + k : w->row + k);
    }

    ranking_block block = {BLOCK_MATRIX, w->unknowns->length, w->unknowns->items, whole.height,
                           whole.entries};

    return ranking_get(w->ranking->derivations, w->ranking->derivation_count, &block, 1, NULL);
}
