#include "algebra/variational/euler.h"

#include "algebra/function/chain_rule.h"
#include "algebra/variational/dependence.h"

void operator_clear(linear_operator *op)
{
    variable_list_clear(&op->jets);
    fraction_list_clear(&op->coefficients);
}

void operator_add(linear_operator *op, const variable *jet, fraction a)
{
    size_t i = variable_list_index(&op->jets, jet);

    if (i < op->jets.length) {
        fraction_set(&op->coefficients.items[i], fraction_add(op->coefficients.items[i], a));
    } else {
        PUSH(&op->jets, jet);
        fraction_list_push(&op->coefficients, fraction_copy(a));
    }
}

void operator_add_linearization(linear_operator *op, fraction factor, fraction f, const symbol *u,
                                const ranking *r)
{
    local_variables all = {0};

    include_plain_variables(&all, f);
    for (size_t i = 0; i < all.length; i++)
        if (all.items[i]->symbol == u) {
            local_fraction slope = function_diff_partially(f, all.items[i], r);

            fraction_set(&slope, fraction_mul(slope, factor));
            operator_add(op, all.items[i], slope);
        }
}

/* The highest come first, so each derivative is passed only once, as in Horner's rule. */
fraction operator_take_highest(linear_operator *op, const variable **w, const symbol **x)
{
    size_t top = 0;

    for (size_t i = 1; i < op->jets.length; i++)
        if (op->jets.items[i]->order > op->jets.items[top]->order)
            top = i;
    if (!op->jets.length || !op->jets.items[top]->order)
        return (fraction){0};

    const variable *v = op->jets.items[top];
    fraction a = op->coefficients.items[top];

    *x = v->steps[v->step_count - 1].derivation;
    *w = variable_diff(v, *x, -1);
    op->jets.items[top] = op->jets.items[--op->jets.length];
    op->coefficients.items[top] = op->coefficients.items[--op->coefficients.length];
    return a;
}

fraction operator_rest(const linear_operator *op)
{
    return op->jets.length ? fraction_copy(op->coefficients.items[0]) : fraction_integer(0);
}

static void add_to_boundary(fraction *boundary, fraction a, const variable *w, const symbol *x,
                            const ranking *r)
{
    local_fraction jet = fraction_from_variable(w, r);

    for (size_t i = 0; i < r->derivation_count; i++)
        if (r->derivations[i] == x)
            fraction_add_product(&boundary[i], a, jet);
}

fraction euler_operator(fraction_list *boundary, fraction f, const symbol *u, const ranking *r)
{
    local_fraction one = fraction_integer(1);
    local_operator op = {0};
    const variable *w;
    const symbol *x;

    for (size_t i = 0; boundary && i < r->derivation_count; i++)
        fraction_list_push(boundary, fraction_integer(0));
    operator_add_linearization(&op, one, f, u, r);
    for (fraction a; (a = operator_take_highest(&op, &w, &x)).numerator; fraction_clear(&a)) {
        if (boundary)
            add_to_boundary(ITEMS_END(boundary) - r->derivation_count, a, w, x, r);
        fraction_set(&a, function_diff(a, x, r));
        fraction_set(&a, fraction_neg(a));
        operator_add(&op, w, a);
    }

    fraction result = operator_rest(&op);

    fraction_tidy(&result, r);
    return result;
}
