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

poly *poly_renamed(const poly *f, const variable_list *from, const variable_list *to,
                   const ranking *r)
{
    size_t count = poly_variable_count(f);
    LOCAL const variable **variables = allocate(count, sizeof *variables);
    LOCAL ulong *exponents = allocate(count + 1, sizeof *exponents);

    for (size_t i = 0; i < count; i++) {
        variables[i] = poly_variable(f, i);
        for (size_t k = 0; k < from->length; k++)
            if (from->items[k] == poly_variable(f, i))
                variables[i] = to->items[k];
    }

    poly_builder *builder = poly_builder_new(variables, count, r);

    for (size_t term = 0; term < poly_length(f); term++) {
        poly_term_exponents(exponents, f, term);
        poly_builder_add(builder, poly_term_coefficient(f, term), exponents);
    }
    return poly_builder_finish(builder);
}
