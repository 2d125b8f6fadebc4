/* The mapping cone of the product by f. Each matrix gains a row for each row of the one before: f,
 * with a sign that alternates with the matrices, in the column of that row; and then the row
 * itself, in the columns that are new. From nothing, this builds the Koszul complex. */
#include "algebra/module/ways.h"

static poly_row cone_row(const poly *f, size_t index, const poly_row *row, size_t offset)
{
    poly_row out = {allocate(row->length + 1, sizeof *out.items), 0, row->length + 1};

    out.items[out.length++] = (row_entry){index, poly_ref(f)};
    for (const row_entry *e = row->items; e < ITEMS_END(row); e++)
        out.items[out.length++] = (row_entry){offset + e->column, poly_ref(e->value)};
    work_add(2 * (int64_t)out.length);
    return out;
}

void resolution_add_regular(resolution *maps, const poly *f)
{
    local_poly negated = poly_neg(f);

    PUSH(maps, (poly_rows){0});
    for (size_t k = maps->length - 1; k > 0; k--) {
        const poly_rows *before = &maps->items[k - 1];

        for (size_t i = 0; i < before->length; i++)
            PUSH(&maps->items[k],
                 cone_row(k % 2 ? negated : f, i, &before->items[i], before->length));
    }
    PUSH(maps->items, cone_row(f, 0, &(poly_row){0}, 0));
}
