#include "algebra/closed/expression.h"

#include "algebra/function/numeric.h"
#include "algebra/function/simplify.h"

bool variable_varies(const variable *v, const symbol *x)
{
    const symbol *s = v->symbol;
    const function *w = function_of(s);

    for (size_t i = 0; w && i < w->inside.length; i++)
        if (variable_varies(w->inside.items[i], x))
            return true;
    if (s->kind == SYMBOL_DERIVATION)
        return !x || s == x;
    return s->kind == SYMBOL_FUNCTION && (x ? symbol_depends_on(s, x) : s->argument_count > 0);
}

bool poly_varies(const poly *f, const symbol *x)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (variable_varies(poly_variable(f, i), x))
            return true;
    return false;
}

bool fraction_varies(fraction a, const symbol *x)
{
    return poly_varies(a.numerator, x) || poly_varies(a.denominator, x);
}

void poly_varying_variables(variable_list *out, const poly *f, const symbol *x)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (variable_varies(poly_variable(f, i), x))
            variable_list_include(out, poly_variable(f, i));
}

void poly_sought_variables(variable_list *out, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (!variable_is_coefficient(poly_variable(f, i)))
            PUSH(out, poly_variable(f, i));
}

void fraction_scale(fraction *a, slong numerator, slong denominator)
{
    local_poly above = poly_integer(numerator);
    local_poly below = poly_integer(denominator);
    local_fraction factor = fraction_new(above, below);

    fraction_set(a, fraction_mul(*a, factor));
}

fraction tidy_derivative(fraction a, const symbol *x, const ranking *r)
{
    fraction derivative = function_diff(a, x, r);

    fraction_tidy(&derivative, r);
    return derivative;
}

bool poly_is_proved_nonzero(const poly *f)
{
    return poly_has_function(f) ? function_proves_nonzero(f) : !poly_is_zero(f);
}
