#include "algebra/poly/terms.h"

#include "base/report.h"

/* The chosen terms of f, or all for NULL, with to[k] for from[k]. */
static poly *rebuilt(const poly *f, const bool *chosen, const variable_list *from,
                     const variable_list *to, const ranking *r)
{
    size_t count = poly_variable_count(f);
    LOCAL const variable **variables = allocate(count, sizeof *variables);
    LOCAL ulong *exponents = allocate(count + 1, sizeof *exponents);

    for (size_t i = 0; i < count; i++) {
        variables[i] = poly_variable(f, i);
        for (size_t k = 0; from && k < from->length; k++)
            if (from->items[k] == poly_variable(f, i))
                variables[i] = to->items[k];
    }

    poly_builder *builder = poly_builder_new(variables, count, r);

    for (size_t term = 0; term < poly_length(f); term++) {
        if (chosen && !chosen[term])
            continue;
        poly_term_exponents(exponents, f, term);
        poly_builder_add(builder, poly_term_coefficient(f, term), exponents);
    }
    return poly_builder_finish(builder);
}

bool poly_monomial_divides(const poly *a, const poly *b)
{
    for (size_t i = 0; i < poly_variable_count(a); i++)
        if (poly_variable_degree(a, i) > poly_degree(b, poly_variable(a, i)))
            return false;
    return true;
}

poly *poly_homogenized(const poly *f, const variable *v, const ranking *r)
{
    size_t count = poly_variable_count(f);
    LOCAL const variable **variables = allocate(count + 1, sizeof *variables);
    LOCAL ulong *exponents = allocate(count + 1, sizeof *exponents);
    slong degree = poly_total_degree(f);

    if (degree > POLY_MAX_DEGREE)
        stop(STOP_LIMIT, "a total degree above %ld", POLY_MAX_DEGREE);
    for (size_t i = 0; i <= count; i++)
        variables[i] = i < count ? poly_variable(f, i) : v;

    poly_builder *builder = poly_builder_new(variables, count + 1, r);

    for (size_t term = 0; term < poly_length(f); term++) {
        poly_term_exponents(exponents, f, term);
        exponents[count] = degree;
        for (size_t i = 0; i < count; i++)
            exponents[count] -= variable_in_field(variables[i]) ? 0 : exponents[i];
        poly_builder_add(builder, poly_term_coefficient(f, term), exponents);
    }
    return poly_builder_finish(builder);
}

poly *poly_renamed(const poly *f, const variable_list *from, const variable_list *to,
                   const ranking *r)
{
    return rebuilt(f, NULL, from, to, r);
}

poly *poly_chosen_terms(const poly *f, const bool *chosen, const ranking *r)
{
    return rebuilt(f, chosen, NULL, NULL, r);
}

size_t poly_degree_among(const poly *f, bool (*counts)(const variable *v))
{
    LOCAL ulong *exponents = allocate(poly_variable_count(f), sizeof *exponents);
    size_t highest = 0;

    for (size_t term = 0; term < poly_length(f); term++) {
        size_t degree = 0;

        poly_term_exponents(exponents, f, term);
        for (size_t i = 0; i < poly_variable_count(f); i++)
            degree += !counts || counts(poly_variable(f, i)) ? exponents[i] : 0;
        highest = FLINT_MAX(highest, degree);
    }
    return highest;
}

poly *poly_graded_part(const poly *f, const bool *marked, slong low, slong high)
{
    LOCAL ulong *exponents = allocate(poly_variable_count(f), sizeof *exponents);
    LOCAL bool *chosen = allocate(poly_length(f), sizeof *chosen);

    for (size_t term = 0; term < poly_length(f); term++) {
        slong degree = 0;

        poly_term_exponents(exponents, f, term);
        for (size_t i = 0; i < poly_variable_count(f); i++)
            degree += marked[i] ? (slong)exponents[i] : 0;
        chosen[term] = low <= degree && degree <= high;
    }
    return poly_chosen_terms(f, chosen, poly_ranking(f));
}

void variable_renaming_clear(variable_renaming *n)
{
    variable_list_clear(&n->from);
    variable_list_clear(&n->to);
}
