#include "algebra/variational/dependence.h"

#include "algebra/poly/pseudo_division.h"

bool variable_depends_on(const variable *w, const variable *v)
{
    const function *outer = function_of(w->symbol);

    return w == v || (outer && variable_list_contains(&outer->inside, v));
}

bool poly_depends_on(const poly *f, const variable *v)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (variable_depends_on(poly_variable(f, i), v))
            return true;
    return false;
}

bool fraction_depends_on(fraction a, const variable *v)
{
    return poly_depends_on(a.numerator, v) || poly_depends_on(a.denominator, v);
}

void include_functions_of(variable_list *out, const poly *f, const variable *v)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (poly_variable(f, i) != v && variable_depends_on(poly_variable(f, i), v))
            variable_list_include(out, poly_variable(f, i));
}

static void include_plain(variable_list *out, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *own = poly_variable(f, i);
        variable_list insides = variable_insides(&own);

        for (size_t k = 0; k < insides.length; k++)
            variable_list_include(out, insides.items[k]);
    }
}

void include_plain_variables(variable_list *out, fraction a)
{
    include_plain(out, a.numerator);
    include_plain(out, a.denominator);
}

fraction polynomial_part(fraction a, const variable *v)
{
    SCOPED(pseudo_division_clear) pseudo_division d = {0};

    if (!poly_degree(a.denominator, v))
        return fraction_copy(a);
    poly_divide_sparingly(&d, a.numerator, a.denominator, v);
    return fraction_new(d.quotient, d.multiplier);
}

fraction plain_coefficient(fraction a, const variable *v, slong k)
{
    local_variables functions = {0};

    include_functions_of(&functions, a.denominator, v);
    if (functions.length)
        return fraction_integer(0);
    include_functions_of(&functions, a.numerator, v);

    local_poly above = poly_ref(a.numerator);

    for (size_t i = 0; i < functions.length; i++)
        poly_set(&above, poly_coefficient(above, functions.items[i], 0));

    local_fraction whole = polynomial_part((fraction){above, a.denominator}, v);
    local_poly coefficient = poly_coefficient(whole.numerator, v, k);

    return fraction_new(coefficient, whole.denominator);
}
