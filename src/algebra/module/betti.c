/* The degrees in a resolution of a homogeneous ideal. */
#include "algebra/module/resolution.h"

#include <string.h>

/* The degrees of the rows of a matrix, from those of the matrix before it. */
static slong *row_degrees(const poly_rows *rows, const slong *below)
{
    slong *degrees = allocate(rows->length, sizeof *degrees);

    for (size_t i = 0; i < rows->length; i++) {
        const row_entry *first = rows->items[i].items;

        degrees[i] = below[first->column] + poly_total_degree(first->value);
    }
    return degrees;
}

size_t *resolution_betti_table(size_t *height, const resolution *maps, size_t limit)
{
    size_t width = maps->length + 1;
    LOCAL size_t *counts = allocate(width, sizeof *counts);
    LOCAL slong *degrees = allocate(1, sizeof *degrees);

    *height = counts[0] = 1;
    for (size_t k = 1; k < width; k++) {
        LOCAL slong *below = degrees;

        degrees = row_degrees(&maps->items[k - 1], below);
        for (size_t i = 0; i < maps->items[k - 1].length; i++) {
            size_t row = degrees[i] - k;

            if (row >= limit)
                return NULL;
            if (row >= *height) {
                counts = reallocate(counts, (row + 1) * width, sizeof *counts);
                memset(counts + *height * width, 0, (row + 1 - *height) * width * sizeof *counts);
                *height = row + 1;
            }
            counts[row * width + k]++;
        }
    }
    return duplicate(counts, *height * width, sizeof *counts);
}
