#include "algebra/poly/determinant.h"

poly *poly_determinant(const poly_list *entries, size_t size)
{
    /* minors[set] has the columns of the set, and as many of the last rows. */
    size_t all = ((size_t)1 << size) - 1;
    local_polys minors = {0};
    LOCAL poly_term_pair *terms = allocate(size, sizeof *terms);

    poly_list_push(&minors, poly_integer(1));
    for (size_t set = 1; set <= all; set++) {
        poly *const *row = entries->items + (size - __builtin_popcountl(set)) * size;
        size_t count = 0;

        for (size_t column = 0; column < size; column++)
            if (set >> column & 1) {
                terms[count] = (poly_term_pair){row[column],
                                                minors.items[set ^ (size_t)1 << column], count % 2};
                count++;
            }
        poly_list_push(&minors, poly_dot(terms, count));
    }
    return poly_ref(minors.items[all]);
}
