/* The fields are the columns of a matrix. They are independent exactly if its rows and their
 * partial derivatives have full rank; and only a row that raised the rank need be differentiated.
 */
#include "algebra/symmetry/wronskian.h"

#include "algebra/function/chain_rule.h"
#include "algebra/function/numeric.h"
#include "algebra/function/simplify.h"
#include "algebra/matrix/matrix.h"

/* Keeps the last of the rows if it is proved independent of the others. */
static void settle_row(fraction_list *rows, size_t width)
{
    local_fraction_matrix m = matrix_new(rows->length / width, width);
    local_poly minor = NULL;

    for (size_t i = 0; i < rows->length; i++)
        m.entries[i] = fraction_copy(rows->items[i]);
    if (matrix_rank(&m, function_test_zero, &minor) == m.height &&
        function_test_zero(minor) == ENTRY_NONZERO)
        return;
    for (size_t i = 0; i < width; i++)
        fraction_clear(&rows->items[--rows->length]);
}

bool fields_are_independent(const vector_list *fields, const ranking *r)
{
    size_t width = fields->length, full = width * width;
    local_fractions rows = {0};
    local_variables leaves = {0};

    field_axes(&leaves, &(symbol_list){0}, r);
    for (size_t i = 0; i < fields->items[0].length && rows.length < full; i++) {
        for (size_t k = 0; k < width; k++) {
            fraction_list_push(&rows, fraction_rerank(fields->items[k].items[i], r));
            poly_include_leaves(&leaves, rows.items[rows.length - 1].numerator);
            poly_include_leaves(&leaves, rows.items[rows.length - 1].denominator);
        }
        settle_row(&rows, width);
    }
    for (size_t start = 0; start < rows.length; start += width)
        for (size_t i = 0; i < leaves.length && rows.length < full; i++) {
            const variable *v = leaves.items[i];

            if (v->symbol->kind != SYMBOL_DERIVATION && v->symbol->kind != SYMBOL_UNKNOWN)
                continue;
            for (size_t k = 0; k < width; k++)
                fraction_list_push(&rows, field_partial(rows.items[start + k], v, r));
            settle_row(&rows, width);
        }
    return rows.length == full;
}
