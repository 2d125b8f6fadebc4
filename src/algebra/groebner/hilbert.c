/* Hilbert series of monomial ideals, by splitting on a pivot p:
 *     N(I) = N(I + p) + s^deg(p) N(I : p). */
#include "algebra/groebner/engine.h"

#include "base/report.h"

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

/* Moves to `group` the last monomial, and all that are linked to it by common variables. */
static void take_linked(monomial_list *group, monomial_list *list, const monomial_table *t)
{
    uint64_t reached = t->facts[list->items[list->length - 1]].mask;

    PUSH(group, list->items[--list->length]);
    for (size_t before = 0; before < group->length;) {
        size_t kept = 0;

        before = group->length;
        for (size_t i = 0; i < list->length; i++) {
            uint64_t mask = t->facts[list->items[i]].mask;

            if (mask & reached) {
                reached |= mask;
                PUSH(group, list->items[i]);
            } else {
                list->items[kept++] = list->items[i];
            }
        }
        work_add(1 + (int64_t)list->length / 4);
        list->length = kept;
    }
}

static void find_numerator(fmpz_poly_t out, basis *b, monomial_list list);

/* Multiplies out by the numerator of the list, which it frees. */
static void split_on_pivot(fmpz_poly_t out, basis *b, monomial_list list, monomial pivot)
{
    monomial_table *t = &b->table;
    monomial_list quotient = {0};
    fmpz_poly_t with, beyond;

    fmpz_poly_init(with);
    fmpz_poly_init(beyond);
    for (size_t i = 0; i < list.length; i++)
        monomials_include_minimal(&quotient, t,
                                  monomial_div(t, monomial_lcm(t, list.items[i], pivot), pivot));
    monomials_include_minimal(&list, t, pivot);
    find_numerator(beyond, b, quotient);
    find_numerator(with, b, list);
    fmpz_poly_shift_left(beyond, beyond, monomial_sugar(t, pivot));
    fmpz_poly_add(with, with, beyond);
    fmpz_poly_mul(out, out, with);
    work_add(16 + out->length);
    fmpz_poly_clear(with);
    fmpz_poly_clear(beyond);
}

/* Frees the list. Groups without a common variable multiply. */
static void find_numerator(fmpz_poly_t out, basis *b, monomial_list list)
{
    fmpz_poly_one(out);
    while (list.length) {
        monomial_list group = {0};

        take_linked(&group, &list, &b->table);

        monomial pivot = group.length > 1 ? choose_pivot(&b->table, &group) : MONOMIAL_ONE;

        if (pivot != MONOMIAL_ONE) {
            split_on_pivot(out, b, group, pivot);
            continue;
        }
        for (size_t i = 0; i < group.length; i++)
            hilbert_add_form(out, monomial_sugar(&b->table, group.items[i]));
        free(group.items);
    }
    free(list.items);
}

void hilbert_add_ideal(fmpz_poly_t out, basis *b, monomial_list list)
{
    monomial_table *t = &b->table;
    fmpz_poly_t part;

    for (monomial *m = list.items; m < ITEMS_END(&list); m++)
        if (monomial_component(t, *m))
            *m = monomial_div(t, *m, monomial_unit(t, *m));
    fmpz_poly_init(part);
    find_numerator(part, b, list);
    fmpz_poly_add(out, out, part);
    fmpz_poly_clear(part);
}

/* The leading monomials in the only component: those of the vectors, and what polynomials add. */
static monomial_list vector_leads(basis *b)
{
    monomial_table *t = &b->table;
    monomial_list leads = {0};

    REQUIRE(t->components.length == 1);
    for (const basis_element *e = b->elements.items; e < ITEMS_END(&b->elements); e++)
        if (!e->retired && monomial_component(t, e->lead))
            PUSH(&leads, e->lead);

    size_t count = leads.length;

    for (const basis_element *e = b->elements.items; e < ITEMS_END(&b->elements); e++) {
        if (e->retired || monomial_component(t, e->lead))
            continue;

        monomial lead = monomial_mul(t, e->lead, t->components.items[0]);
        size_t i = 0;

        while (i < count && !monomial_divides(t, leads.items[i], lead))
            i++;
        if (i == count)
            PUSH(&leads, lead);
        work_add((int64_t)i / 4);
    }
    return leads;
}

void basis_hilbert_numerator(fmpz_poly_t out, basis *b)
{
    monomial_list leads = {0};

    for (size_t i = 0; i < b->elements.length; i++)
        if (!b->elements.items[i].retired &&
            !monomial_component(&b->table, b->elements.items[i].lead))
            PUSH(&leads, b->elements.items[i].lead);
    find_numerator(out, b, leads);
    if (b->table.components.length)
        hilbert_add_ideal(out, b, vector_leads(b));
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
