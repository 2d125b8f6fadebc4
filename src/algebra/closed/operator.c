#include "algebra/closed/operator.h"

#include "algebra/matrix/matrix.h"

void linear_ode_clear(linear_ode *l)
{
    fraction_list_clear(&l->coefficients);
}

size_t ode_order(const linear_ode *l)
{
    return l->coefficients.length - 1;
}

fraction ode_apply(const linear_ode *l, fraction y)
{
    local_fraction derivative = fraction_copy(y);
    fraction sum = fraction_integer(0);

    for (size_t k = 0; k < l->coefficients.length; k++) {
        if (k)
            fraction_set(&derivative, function_diff(derivative, l->x, l->ranking));
        fraction_add_product(&sum, l->coefficients.items[k], derivative);
    }
    return sum;
}

/* Multiplies an operator, given by its coefficients, by D + u from the left. */
static void raise_twisted(fraction_list *a, fraction u, const linear_ode *l)
{
    fraction_list_push(a, fraction_integer(0));
    for (size_t k = a->length; k-- > 0;) {
        fraction next = function_diff(a->items[k], l->x, l->ranking);

        fraction_add_product(&next, u, a->items[k]);
        if (k)
            fraction_set(&next, fraction_add(next, a->items[k - 1]));
        fraction_set(&a->items[k], next);
    }
}

linear_ode ode_twist(const linear_ode *l, fraction u)
{
    local_fractions raised = {0};
    linear_ode out = {l->x, l->ranking};

    fraction_list_push(&raised, fraction_integer(1));
    for (size_t i = 0; i < l->coefficients.length; i++) {
        if (i)
            raise_twisted(&raised, u, l);
        fraction_list_push(&out.coefficients, fraction_integer(0));
        for (size_t k = 0; k <= i; k++)
            fraction_add_product(&out.coefficients.items[k], l->coefficients.items[i],
                                 raised.items[k]);
    }
    for (size_t k = 0; k < out.coefficients.length; k++)
        fraction_tidy(&out.coefficients.items[k], l->ranking);
    return out;
}

linear_ode ode_reduce_order(const linear_ode *l, fraction h)
{
    local_fraction u = function_diff(h, l->x, l->ranking);

    fraction_set(&u, fraction_div(u, h));
    fraction_tidy(&u, l->ranking);

    local_linear_ode twisted = ode_twist(l, u);
    linear_ode out = {l->x, l->ranking};

    for (size_t k = 1; k < twisted.coefficients.length; k++)
        fraction_list_push(&out.coefficients, fraction_copy(twisted.coefficients.items[k]));
    return out;
}

fraction ode_wronskian(const linear_ode *l, const fraction_list *basis, size_t omitted)
{
    size_t n = basis->length - (omitted < basis->length);

    if (!n)
        return fraction_integer(1);

    local_fraction_matrix m = matrix_new(n, n);

    for (size_t i = 0; i < n * n; i++)
        m.entries[i] = i < n ? fraction_rerank(basis->items[i + (i >= omitted)], l->ranking)
                             : tidy_derivative(m.entries[i - n], l->x, l->ranking);

    fraction determinant = matrix_determinant(&m);

    fraction_tidy(&determinant, l->ranking);
    return determinant;
}

bool ode_are_independent(const linear_ode *l, const fraction_list *solutions)
{
    local_fraction determinant = ode_wronskian(l, solutions, solutions->length);

    return poly_is_proved_nonzero(determinant.numerator);
}

const variable *ode_exponent(void)
{
    return variable_of(symbol_internal("exponent", SYMBOL_PARAMETER, 0));
}

poly *ode_falling_factorial(size_t k, const ranking *r)
{
    local_poly e = poly_from_variable(ode_exponent(), r);
    poly *product = poly_integer(1);

    for (size_t i = 0; i < k; i++) {
        local_poly factor = poly_integer((slong)i);

        poly_set(&factor, poly_sub(e, factor));
        poly_set(&product, poly_mul(product, factor));
    }
    return product;
}
