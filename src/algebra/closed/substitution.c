#include "algebra/closed/substitution.h"

#include "algebra/poly/coefficients.h"

typedef struct {
    const variable *variable;
    fraction value;
} image;

void substitution_clear(substitution *s)
{
    for (size_t i = 0; i < s->images.capacity; i++)
        if (s->images.slots[i].item)
            fraction_clear(&((image *)s->images.slots[i].item)->value);
    table_free_items(&s->images);
}

static bool is_image_of(const void *item, const void *v)
{
    return ((const image *)item)->variable == v;
}

static const image *find(const substitution *s, const variable *v)
{
    return table_find(&s->images, v->hash, is_image_of, v);
}

/* Takes over the value. */
static const image *add(substitution *s, const variable *v, fraction value)
{
    image *fresh = duplicate(&(image){v, value}, 1, sizeof *fresh);

    table_add(&s->images, v->hash, fresh);
    return fresh;
}

void substitution_add(substitution *s, const symbol *f, fraction value)
{
    add(s, variable_of(f), fraction_rerank(value, s->ranking));
}

/* The function of v has a value. */
static fraction value_of(substitution *s, const variable *v)
{
    const image *known = find(s, v);

    if (known)
        return known->value;
    known = find(s, variable_of(v->symbol));
    while (known->variable != v) {
        const symbol *x = variable_step_toward(known->variable, v);
        const variable *w = variable_diff(known->variable, x, 1);
        const image *next = find(s, w);

        known = next ? next : add(s, w, function_diff(known->value, x, s->ranking));
    }
    return known->value;
}

fraction substitution_in_poly(substitution *s, const poly *f)
{
    local_variables replaced = {0};
    local_polys coefficients = {0};
    local_polys monomials = {0};

    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *v = poly_variable(f, i);

        if (!variable_is_coefficient(v) && find(s, variable_of(v->symbol)))
            PUSH(&replaced, v);
    }
    if (!replaced.length)
        return fraction_from_poly(f);

    local_fraction one = fraction_integer(1);
    fraction sum = fraction_integer(0);

    poly_collect(&coefficients, &monomials, f, &replaced);
    for (size_t i = 0; i < monomials.length; i++) {
        const variable *v = poly_leader(monomials.items[i]);

        fraction_add_product(&sum, (fraction){coefficients.items[i], one.denominator},
                             v ? value_of(s, v) : one);
    }
    return sum;
}

fraction substitution_in_fraction(substitution *s, fraction a)
{
    local_fraction above = substitution_in_poly(s, a.numerator);
    local_fraction below = fraction_from_poly(a.denominator);

    return above.numerator == a.numerator ? fraction_copy(a) : fraction_div(above, below);
}
