/* The standard monomials of a basis: those that no leading monomial divides. */
#include "algebra/groebner/engine.h"

bool basis_is_zero_dimensional(const basis *b)
{
    const monomial_table *t = &b->table;
    size_t bounded = 0;

    for (size_t i = 0; i < b->elements.length; i++) {
        size_t used = 0;

        if (b->elements.items[i].retired)
            continue;
        for (size_t j = 0; j < t->variables.length; j++)
            used += monomial_exponent(t, b->elements.items[i].lead, j) > 0;
        if (!used)
            return true;
        bounded += used == 1;
    }
    return bounded == t->variables.length;
}

void basis_list_standard(monomial_list *out, basis *b, size_t limit)
{
    monomial_table *t = &b->table;

    if (!basis_divisor(b, MONOMIAL_ONE))
        PUSH(out, MONOMIAL_ONE);
    for (size_t i = 0; i < out->length && out->length <= limit; i++)
        for (size_t column = 0; column < t->variables.length; column++) {
            monomial next = monomial_mul(t, out->items[i], monomial_variable(t, column));

            if (!basis_divisor(b, next))
                PUSH(out, next);
            if (monomial_exponent(t, out->items[i], column))
                break;
        }
}

bool basis_standard_monomials(poly_list *out, basis *b, size_t limit)
{
    monomial_list standard = {0};

    basis_list_standard(&standard, b, limit);
    for (size_t i = 0; i < standard.length && standard.length <= limit; i++)
        poly_list_push(out, monomial_poly(&b->table, standard.items[i]));
    free(standard.items);
    return standard.length <= limit;
}
