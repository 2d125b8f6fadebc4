/* The loops of lanes.h, written once and compiled for each set of instructions. Private to
 * modular/. */
#pragma once

#include "algebra/modular/lanes.h"

#define INLINED static inline __attribute__((always_inline))

/* Sets out to the residues of the sums, clears those, and returns whether a residue is not 0. */
typedef bool lane_settler(lanes *out, lane_sums *sums, const lane_moduli *m);

/* Subtracts from the sums the factor times a row without its first entry, and sets their marks
 * unless that is NULL. */
typedef void lane_subtracter(lane_sums *sums, uint8_t *marks, const sparse_row *row,
                             const uint32_t *entries, size_t stride, const lanes *factor,
                             const lane_moduli *m);

INLINED void vector_push(lane_vector *v, size_t column, const lanes *value)
{
    v->columns[v->length] = column;
    v->values[v->length++] = *value;
}

/* The first marked column from c on; if there is none, one that is not below the width. */
INLINED size_t next_mark(const uint8_t *marks, size_t c, size_t width)
{
    for (uint64_t word; c < width; c += sizeof word) {
        memcpy(&word, marks + c, sizeof word);
        if (word)
            return c + (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? __builtin_ctzll(word)
                                                                  : __builtin_clzll(word)) /
                           8;
    }
    return c;
}

INLINED int64_t sweep_columns(sweeper *s, const pivot_rows *by, size_t stride, bool is_sparse,
                              lane_settler *settle, lane_subtracter *subtract)
{
    const lane_moduli moduli = *by->moduli;
    const size_t width = by->width;
    lane_vector rest = {s->rest.columns, s->rest.values};
    lane_vector multiples = {s->multiples.columns, s->multiples.values};
    int64_t count = 0;

    for (size_t c = next_mark(s->marks, 0, width); c < width;
         c = is_sparse ? next_mark(s->marks, c + 1, width) : c + 1) {
        const sparse_row *row = &by->pivots[c];
        lanes value;

        if (!settle(&value, &s->sums[c], &moduli))
            continue;
        if (!row->length) {
            vector_push(&rest, c, &value);
            continue;
        }
        vector_push(&multiples, c, &value);
        subtract(s->sums, is_sparse ? s->marks : NULL, row, by->entries + row->start * stride,
                 stride, &value, &moduli);
        count += row->length;
    }
    s->rest = rest;
    s->multiples = multiples;
    return count;
}

/* Returns the number of entries that it has subtracted. Each case gets code of its own. */
INLINED int64_t sweep_loop(sweeper *s, const pivot_rows *by, lane_settler *settle,
                           lane_subtracter *subtract)
{
    if (by->stride == 1)
        return s->is_sparse ? sweep_columns(s, by, 1, true, settle, subtract)
                            : sweep_columns(s, by, 1, false, settle, subtract);
    return s->is_sparse ? sweep_columns(s, by, LANES, true, settle, subtract)
                        : sweep_columns(s, by, LANES, false, settle, subtract);
}

typedef struct {
    int64_t (*sweep)(sweeper *s, const pivot_rows *by);
    void (*multiply)(lanes *items, size_t count, const lanes *factors, size_t step,
                     const lane_moduli *m);
    lane_settler *settle;
    /* As lanes_combine, but `low` is the whole sum modulo 2^64. */
    void (*combine)(lane_sums *low, lane_sums *high, const ulong *words, size_t count,
                    const lanes *table);
} lane_loops;

extern const lane_loops avx2_loops, avx512_loops; /* on x86-64 only */
