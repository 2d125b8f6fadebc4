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

void fraction_add_product(fraction *sum, fraction a, fraction b)
{
    if (fraction_is_zero(a) || fraction_is_zero(b))
        return;

    local_fraction product = fraction_mul(a, b);

    fraction_set(sum, fraction_add(*sum, product));
}

void fraction_scale(fraction *a, slong numerator, slong denominator)
{
    local_poly above = poly_integer(numerator);
    local_poly below = poly_integer(denominator);
    local_fraction factor = fraction_new(above, below);

    fraction_set(a, fraction_mul(*a, factor));
}

/* Normal forms have 1 - sin^2 for cos^2, which hides the factor cos of a denominator. */
static void restore_cosine(fraction *a, const function *sine, const ranking *r)
{
    local_fraction square = function_value(sine, r);
    local_fraction ratio = function_value(function_elementary(sine->kind + 1, sine->arguments), r);
    local_fraction one = fraction_integer(1);

    fraction_set(&square, fraction_mul(square, square));
    fraction_set(&square, sine->kind == FUNCTION_SIN ? fraction_sub(one, square) : fraction_add(one, square));
    fraction_set(&ratio, fraction_pow(ratio, -2));
    fraction_set(&ratio, fraction_mul(square, ratio));
    for (poly *quotient; (quotient = poly_divide(a->denominator, square.numerator));) {
        poly_release(quotient);
        fraction_set(a, fraction_mul(*a, ratio));
    }
}

void fraction_tidy(fraction *a, const ranking *r)
{
    fraction shorter = fraction_has_function(*a) ? function_simplify(*a, r) : (fraction){0};
    local_functions below = {0};

    if (!shorter.numerator)
        return;
    fraction_set(a, shorter);
    function_gather(&below, a->denominator);
    for (size_t i = 0; i < below.length; i++)
        if (below.items[i]->kind == function_sine(below.items[i]->kind))
            restore_cosine(a, below.items[i], r);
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

size_t fraction_length(fraction a)
{
    return poly_length(a.numerator) + poly_length(a.denominator);
}

void vector_list_clear(vector_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        fraction_list_clear(&list->items[i]);
    free(list->items);
    *list = (vector_list){0};
}

fraction_list *vector_list_add(vector_list *list)
{
    PUSH(list, (fraction_list){0});
    return &list->items[list->length - 1];
}
