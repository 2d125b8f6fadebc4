/* The equation A(g) = f*B(g) is linear in the coefficients of A and B. */
#include <flint/fmpz_vec.h>

#include "algebra/field/formula.h"
#include "algebra/field/point.h"

enum {
    MOST_MONOMIALS = 250, /* in A, and in B; the elimination then takes a tenth of a second */
    HIGHEST_DEGREE = 8,
};

typedef struct {
    fraction f;
    const fraction_list *generators;
    const variable_list *names;
    variable_list variables;
    poly_list monomials; /* in the names */
} ansatz;

static void ansatz_clear(ansatz *a)
{
    variable_list_clear(&a->variables);
    poly_list_clear(&a->monomials);
}

static ulong value_of(const field_point *p, fraction f)
{
    ulong bottom = field_point_value(p, f.denominator);

    return bottom ? nmod_div(field_point_value(p, f.numerator), bottom, p->mod) : 0;
}

/* The columns are the monomials, and then the monomials times f. */
static bool add_equation(row_space *span, const ansatz *a)
{
    size_t count = a->monomials.length;
    local_field_point p = field_point_random(&a->variables, span->mod, span->rank);
    local_field_point image = {a->names, span->mod, allocate(a->names->length, sizeof(ulong))};
    LOCAL ulong *row = allocate(2 * count, sizeof *row);
    ulong value = value_of(&p, a->f);

    for (size_t i = 0; i < a->names->length; i++)
        image.values[i] = value_of(&p, a->generators->items[i]);
    for (size_t i = 0; i < count; i++) {
        row[i] = field_point_value(&image, a->monomials.items[i]);
        row[count + i] = nmod_neg(nmod_mul(row[i], value, span->mod), span->mod);
    }
    return row_space_add(span, row) < span->width;
}

/* B holds only monomials that are independent, so it is not zero. */
static fraction solve(const ansatz *a)
{
    size_t count = a->monomials.length, column = 0;
    local_row_space span = row_space_new(2 * count, modular_prime(1));
    fraction formula = {0};

    while (add_equation(&span, a))
        ;
    while (column < count && (!span.pivots[column] || span.pivots[count + column]))
        column++;

    fmpz *weights = _fmpz_vec_init((slong)span.width);

    if (column < count && field_relation(weights, &span, count + column)) {
        local_poly top = field_combination(a->monomials.items, weights, count);
        local_poly bottom = field_combination(a->monomials.items, weights + count, count);

        formula = fraction_new(top, bottom);
    }
    _fmpz_vec_clear(weights, (slong)span.width);
    return formula;
}

fraction formula_by_ansatz(fraction f, const fraction_list *generators, const variable_list *names,
                           const ranking *r)
{
    SCOPED(ansatz_clear) ansatz a = {f, generators, names};
    fraction formula = {0};

    field_variables(&a.variables, generators);
    field_variables(&a.variables, &(fraction_list){&f, 1});
    for (slong degree = 1; !formula.numerator && degree <= HIGHEST_DEGREE; degree++) {
        poly_list_clear(&a.monomials);
        if (!field_monomials(&a.monomials, names, degree, MOST_MONOMIALS, r))
            break;
        formula = solve(&a);
    }
    return formula;
}
