#include "lang/term_sum.h"

#include <string.h>

#include "base/table.h"

void term_sum_clear(term_sum *sum)
{
    for (size_t i = 0; i < sum->terms.length; i++)
        fmpq_clear(&sum->terms.items[i].coefficient);
    free(sum->terms.items);
    free(sum->factors.items);
}

void term_sum_multiply(term_sum *sum, const variable *v, uint32_t exponent)
{
    PUSH(&sum->factors, (sum_factor){v, exponent, 0});
}

void term_sum_add(term_sum *sum, const fmpq_t coefficient)
{
    sum_term term = {.end = sum->factors.length};

    fmpq_init(&term.coefficient);
    fmpq_set(&term.coefficient, coefficient);
    PUSH(&sum->terms, term);
}

static size_t start_of(const term_sum *sum, size_t term)
{
    return term ? sum->terms.items[term - 1].end : 0;
}

static bool has_variable(const void *factor, const void *v)
{
    return ((const sum_factor *)factor)->variable == v;
}

static void assign_columns(variable_list *columns, term_sum *sum, size_t start)
{
    table seen = {0};

    for (size_t i = start; i < sum->factors.length; i++) {
        sum_factor *factor = &sum->factors.items[i];
        const variable *v = factor->variable;
        const sum_factor *first = table_find(&seen, v->hash, has_variable, v);

        factor->column = first ? first->column : columns->length;
        if (!first) {
            table_add(&seen, v->hash, factor);
            PUSH(columns, v);
        }
    }
    table_clear(&seen);
}

/* The terms from `first` on, times a common denominator. */
static poly *cleared_sum(term_sum *sum, size_t first, const fmpz_t denominator, const ranking *r)
{
    local_variables columns = {0};

    assign_columns(&columns, sum, start_of(sum, first));

    LOCAL ulong *exponents = allocate(columns.length, sizeof *exponents);
    poly_builder *builder = poly_builder_new(columns.items, columns.length, r);
    fmpz_t c;

    fmpz_init(c);
    for (size_t i = first; i < sum->terms.length; i++) {
        const sum_term *term = &sum->terms.items[i];

        memset(exponents, 0, columns.length * sizeof *exponents);
        for (size_t k = start_of(sum, i); k < term->end; k++)
            exponents[sum->factors.items[k].column] += sum->factors.items[k].exponent;
        fmpz_divexact(c, denominator, fmpq_denref(&term->coefficient));
        fmpz_mul(c, c, fmpq_numref(&term->coefficient));
        poly_builder_add(builder, c, exponents);
    }
    fmpz_clear(c);
    return poly_builder_finish(builder);
}

static fraction total_from(term_sum *sum, size_t first, const ranking *r)
{
    fmpz_t common;

    fmpz_init_set_ui(common, 1);
    for (size_t i = first; i < sum->terms.length; i++)
        fmpz_lcm(common, common, fmpq_denref(&sum->terms.items[i].coefficient));

    local_poly numerator = cleared_sum(sum, first, common, r);
    local_poly denominator = poly_from_fmpz(common);

    fmpz_clear(common);
    return fraction_new(numerator, denominator);
}

fraction term_sum_take(term_sum *sum, const fmpq_t coefficient, const ranking *r)
{
    size_t last = sum->terms.length;

    if (sum->factors.length == start_of(sum, last))
        return fraction_from_fmpq(coefficient);
    term_sum_add(sum, coefficient);

    fraction term = total_from(sum, last, r);

    fmpq_clear(&sum->terms.items[last].coefficient);
    sum->terms.length = last;
    sum->factors.length = start_of(sum, last);
    return term;
}

fraction term_sum_total(term_sum *sum, const ranking *r)
{
    if (sum->terms.length == 1 && !sum->factors.length)
        return fraction_from_fmpq(&sum->terms.items[0].coefficient);
    return total_from(sum, 0, r);
}
