#include "algebra/poly/determinant.h"

poly *poly_determinant(const poly_list *entries, size_t size)
{
    /* minors[set] has the columns of the set, and as many of the last rows. */
    size_t all = ((size_t)1 << size) - 1;
    local_polys minors = {0};

    poly_list_push(&minors, poly_integer(1));
    for (size_t set = 1; set <= all; set++) {
        poly *const *row = entries->items + (size - __builtin_popcountl(set)) * size;
        poly *sum = poly_integer(0);
        bool negative = false;

        for (size_t column = 0; column < size; column++) {
            if (!(set >> column & 1))
                continue;

            local_poly term = poly_mul(row[column], minors.items[set ^ (size_t)1 << column]);

            poly_set(&sum, negative ? poly_sub(sum, term) : poly_add(sum, term));
            negative = !negative;
        }
        poly_list_push(&minors, sum);
    }
    return poly_ref(minors.items[all]);
}
