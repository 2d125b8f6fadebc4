/* Hilbert series of monomial ideals, by splitting on a pivot p:
 *     N(I) = N(I + p) + s^deg(p) N(I : p). */
#include "algebra/groebner/engine.h"

static void include_minimal(basis *b, monomial_list *list, monomial m)
{
    size_t kept = 0;

    work_add(8 + (int64_t)list->length / 2);
    for (size_t i = 0; i < list->length; i++)
        if (monomial_divides(&b->table, list->items[i], m))
            return;
    for (size_t i = 0; i < list->length; i++)
        if (!monomial_divides(&b->table, m, list->items[i]))
            list->items[kept++] = list->items[i];
    list->length = kept;
    PUSH(list, m);
}

static int by_value(const void *a, const void *b)
{
    ulong x = *(const ulong *)a, y = *(const ulong *)b;

    return (x > y) - (x < y);
}

/* Stores the exponents of a variable that are not 0, and counts them. */
static size_t exponents_of(ulong *out, const monomial_table *t, const monomial_list *list,
                           size_t column)
{
    size_t count = 0;

    for (size_t i = 0; i < list->length; i++) {
        out[count] = monomial_exponent(t, list->items[i], column);
        count += out[count] > 0;
    }
    return count;
}

/* The lower median power of the most frequent variable, which is not in the ideal; or 1 if the
 * generators are coprime. */
static monomial choose_pivot(monomial_table *t, const monomial_list *list)
{
    LOCAL ulong *exponents = allocate(list->length, sizeof *exponents);
    size_t best = 0, most = 0;

    for (size_t column = 0; column < t->variables.length; column++) {
        size_t count = exponents_of(exponents, t, list, column);

        if (count > most) {
            most = count;
            best = column;
        }
    }
    if (most < 2)
        return MONOMIAL_ONE;
    exponents_of(exponents, t, list, best);
    qsort(exponents, most, sizeof *exponents, by_value);
    return monomial_from_exponents(t, &best, &exponents[(most - 1) / 2], 1);
}

void hilbert_add_form(fmpz_poly_t numerator, slong degree)
{
    fmpz_poly_t shifted;

    fmpz_poly_init(shifted);
    fmpz_poly_shift_left(shifted, numerator, degree);
    fmpz_poly_sub(numerator, numerator, shifted);
    fmpz_poly_clear(shifted);
    work_add(4 + numerator->length / 2);
}

/* Adds s^shift times the product of all 1 - s^deg(m). */
static void add_product(fmpz_poly_t out, const monomial_table *t, const monomial_list *list,
                        slong shift)
{
    fmpz_poly_t product;

    fmpz_poly_init(product);
    fmpz_poly_set_coeff_si(product, shift, 1);
    for (size_t i = 0; i < list->length; i++)
        hilbert_add_form(product, monomial_sugar(t, list->items[i]));
    fmpz_poly_add(out, out, product);
    work_add(out->length / 2);
    fmpz_poly_clear(product);
}

/* Adds s^shift times the numerator, and frees the list. */
static void add_numerator(fmpz_poly_t out, basis *b, monomial_list list, slong shift)
{
    monomial_table *t = &b->table;

    for (monomial pivot; (pivot = choose_pivot(t, &list)) != MONOMIAL_ONE;) {
        monomial_list quotient = {0};

        for (size_t i = 0; i < list.length; i++)
            include_minimal(b, &quotient,
                            monomial_div(t, monomial_lcm(t, list.items[i], pivot), pivot));
        add_numerator(out, b, quotient, shift + monomial_sugar(t, pivot));
        include_minimal(b, &list, pivot);
    }
    add_product(out, t, &list, shift);
    free(list.items);
}

void basis_hilbert_numerator(fmpz_poly_t out, basis *b)
{
    monomial_list leads = {0};

    for (size_t i = 0; i < b->elements.length; i++)
        if (!b->elements.items[i].retired)
            PUSH(&leads, b->elements.items[i].lead);
    fmpz_poly_zero(out);
    add_numerator(out, b, leads, 0);
}

slong hilbert_first_excess(basis *b, const fmpz_poly_t numerator, size_t *excess)
{
    fmpz_poly_t difference;
    slong degree = 0;

    fmpz_poly_init(difference);
    basis_hilbert_numerator(difference, b);
    fmpz_poly_sub(difference, difference, numerator);
    while (degree < difference->length && fmpz_is_zero(difference->coeffs + degree))
        degree++;

    const fmpz *first = fmpz_poly_get_coeff_ptr(difference, degree);

    *excess = first && fmpz_sgn(first) > 0 && fmpz_fits_si(first) ? fmpz_get_ui(first) : SIZE_MAX;
    fmpz_poly_clear(difference);
    return first ? degree : WORD_MAX;
}
