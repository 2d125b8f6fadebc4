#include "algebra/poly/terms.h"

poly *poly_graded_part(const poly *f, const bool *marked, slong low, slong high)
{
    size_t count = poly_variable_count(f);
    LOCAL const variable **variables = allocate(count, sizeof *variables);
    LOCAL ulong *exponents = allocate(count, sizeof *exponents);

    if (!count)
        return low <= 0 && high >= 0 ? poly_ref(f) : poly_integer(0);
    for (size_t i = 0; i < count; i++)
        variables[i] = poly_variable(f, i);

    poly_builder *builder = poly_builder_new(variables, count, poly_ranking(f));

    for (size_t term = 0; term < poly_length(f); term++) {
        slong degree = 0;

        poly_term_exponents(exponents, f, term);
        for (size_t i = 0; i < count; i++)
            degree += marked[i] ? (slong)exponents[i] : 0;
        if (low <= degree && degree <= high)
            poly_builder_add(builder, poly_term_coefficient(f, term), exponents);
    }
    return poly_builder_finish(builder);
}
