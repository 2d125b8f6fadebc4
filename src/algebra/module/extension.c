/* Schreyer's frame needs no test for zero in the field: it never divides by anything but leading
 * coefficients, which are free of the numbers. So it takes them for parameters, and the entries are
 * reduced afterwards. Cancelling the units of a graded resolution leaves the minimal one. */
#include "algebra/module/ways.h"

#include "algebra/poly/coefficients.h"
#include "algebra/poly/terms.h"

void resolution_over_extension(resolution *out, const poly_list *reduced, const field_reduction *k,
                               const ranking *r)
{
    const variable *filler = variable_of(symbol_internal("filler", SYMBOL_ELEMENTARY, 0));
    local_polys forms = {0};

    if (!reduced->length || poly_in_field(reduced->items[0])) {
        resolution_of(out, reduced, reduced, r);
        return;
    }
    for (size_t i = 0; i < reduced->length; i++)
        poly_list_push(&forms, poly_homogenized(reduced->items[i], filler, r));

    SCOPED(schreyer_clear) schreyer_frame f = schreyer_resolution(&forms, true, r);

    for (schreyer_level *level = f.items + 1; level->length; level++) {
        poly_rows rows = {0};

        for (size_t i = 0; i < level->length; i++)
            PUSH(&rows, vectors_row(&level[-1].table, &level->items[i].image, 1));
        PUSH(out, rows);
    }
    resolution_prune(out, k);
    for (poly_rows *rows = out->items; rows < ITEMS_END(out); rows++)
        for (poly_row *row = rows->items; row < ITEMS_END(rows); row++)
            for (row_entry *e = row->items; e < ITEMS_END(row); e++)
                poly_set(&e->value, poly_at_one(e->value, filler));
    resolution_prune(out, k);
}
