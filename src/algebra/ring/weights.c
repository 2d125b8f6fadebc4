#include "algebra/ring/weights.h"

#include "base/memory.h"

enum {
    MAX_WEIGHT_BITS = 100 /* so that sums of weights times orders fit in a `wide` */
};

static void init_scaled(fmpz_mat_t out, const ranking_block *block, size_t derivation_count)
{
    size_t width = derivation_count + block->count;
    fmpz_t common;

    fmpz_init(common);
    fmpz_mat_init(out, block->row_count, width);
    for (size_t i = 0; width && i < block->row_count; i++) {
        fmpz *row = fmpz_mat_entry(out, i, 0);

        _fmpq_vec_get_fmpz_vec_fmpz(row, common, block->weights + i * width, width);
        _fmpz_vec_content(common, row, width);
        if (!fmpz_is_zero(common))
            _fmpz_vec_scalar_divexact_fmpz(row, row, width, common);
    }
    fmpz_clear(common);
}

static int column_sign(const fmpz_mat_t m, slong column)
{
    for (slong i = 0; i < fmpz_mat_nrows(m); i++)
        if (!fmpz_is_zero(fmpz_mat_entry(m, i, column)))
            return fmpz_sgn(fmpz_mat_entry(m, i, column));
    return 0;
}

/* In reduced echelon form with the derivations' columns as pivots: whether columns a and b differ
 * by an integer combination of those. */
static bool columns_tie(const fmpz_mat_t echelon, const fmpz_t pivot, slong derivations, slong a,
                        slong b)
{
    bool tie = true;
    fmpz_t gap;

    fmpz_init(gap);
    for (slong i = 0; tie && i < fmpz_mat_nrows(echelon); i++) {
        fmpz_sub(gap, fmpz_mat_entry(echelon, i, a), fmpz_mat_entry(echelon, i, b));
        tie = i < derivations ? fmpz_divisible(gap, pivot) : fmpz_is_zero(gap);
    }
    fmpz_clear(gap);
    return tie;
}

/* Whether the matrix gives two derivatives the same weights. */
static bool ties(const fmpz_mat_t m, slong derivations)
{
    slong width = fmpz_mat_ncols(m);
    fmpz_mat_t echelon;
    fmpz_t pivot;

    fmpz_init(pivot);
    fmpz_mat_init(echelon, fmpz_mat_nrows(m), width);
    bool tie = fmpz_mat_rref(echelon, pivot, m) < derivations;
    for (slong i = 0; !tie && i < derivations; i++)
        tie = fmpz_is_zero(fmpz_mat_entry(echelon, i, i));
    for (slong a = derivations; !tie && a < width; a++)
        for (slong b = a + 1; !tie && b < width; b++)
            tie = columns_tie(echelon, pivot, derivations, a, b);
    fmpz_mat_clear(echelon);
    fmpz_clear(pivot);
    return tie;
}

ranking_fault weights_check(const ranking_block *block, size_t derivation_count)
{
    ranking_fault fault = RANKING_VALID;
    fmpz_mat_t m;

    init_scaled(m, block, derivation_count);
    for (size_t j = 0; j < derivation_count; j++)
        if (column_sign(m, j) < 0)
            fault = RANKING_NOT_POSITIVE;
    if (!fault && labs(fmpz_mat_max_bits(m)) > MAX_WEIGHT_BITS)
        fault = RANKING_TOO_LARGE;
    if (!fault && ties(m, derivation_count))
        fault = RANKING_TIES;
    fmpz_mat_clear(m);
    return fault;
}

wide *weights_scaled(const ranking_block *block, size_t derivation_count)
{
    size_t width = derivation_count + block->count;
    wide *scaled = allocate(block->row_count * width, sizeof *scaled);
    fmpz_mat_t m;

    init_scaled(m, block, derivation_count);
    for (size_t k = 0; k < block->row_count * width; k++) {
        ulong high, low;

        fmpz_get_signed_uiui(&high, &low, fmpz_mat_entry(m, k / width, k % width));
        scaled[k] = (wide)(slong)high * ((wide)1 << FLINT_BITS) + low;
    }
    fmpz_mat_clear(m);
    return scaled;
}
