#include "algebra/module/row.h"

void poly_row_clear(poly_row *row)
{
    for (size_t i = 0; i < row->length; i++)
        poly_release(row->items[i].value);
    free(row->items);
    *row = (poly_row){0};
}

void poly_rows_clear(poly_rows *rows)
{
    for (size_t i = 0; i < rows->length; i++)
        poly_row_clear(&rows->items[i]);
    free(rows->items);
    *rows = (poly_rows){0};
}

void poly_row_dense(poly_list *out, const poly_row *row, size_t width)
{
    local_poly zero = poly_integer(0);

    for (size_t column = 0, next = 0; column < width; column++) {
        bool is_held = next < row->length && row->items[next].column == column;

        poly_list_append(out, is_held ? row->items[next++].value : zero);
    }
}

bool poly_row_make_positive(poly_row *row)
{
    bool negative = row->length && poly_sign(row->items[0].value) < 0;

    for (size_t i = 0; negative && i < row->length; i++)
        poly_set(&row->items[i].value, poly_neg(row->items[i].value));
    return negative;
}
