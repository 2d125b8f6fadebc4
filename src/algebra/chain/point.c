#include "algebra/chain/point.h"

modular_point point_new(uint64_t seed)
{
    return (modular_point){modular_prime(seed), {random_mix(seed)}};
}

void point_clear(modular_point *p)
{
    numbering_clear(&p->known);
    free(p->values.items);
    *p = (modular_point){0};
}

void point_draw(modular_point *p, size_t place)
{
    p->values.items[place] = 1 + random_next(&p->random) % (p->mod.n - 1);
}

size_t point_place(modular_point *p, const variable *v)
{
    size_t place = numbering_include(&p->known, v);

    if (place == p->values.length) {
        PUSH(&p->values, 0);
        point_draw(p, place);
    }
    return place;
}

ulong point_evaluate(modular_point *p, const poly *f)
{
    if (poly_is_integer(f))
        return poly_is_zero(f) ? 0 : fmpz_fdiv_ui(poly_term_coefficient(f, 0), p->mod.n);

    LOCAL ulong *values = allocate(poly_variable_count(f), sizeof *values);

    for (size_t i = 0; i < poly_variable_count(f); i++) {
        size_t place = point_place(p, poly_variable(f, i));

        values[i] = p->values.items[place];
    }
    return poly_evaluate(f, values, p->mod);
}

ulong point_fraction_value(modular_point *p, fraction a)
{
    ulong above = point_evaluate(p, a.numerator), below = point_evaluate(p, a.denominator);

    if (below <= 1)
        return above * below;
    return nmod_div(above, below, p->mod);
}
