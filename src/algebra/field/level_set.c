#include "algebra/field/level_set.h"

#include "algebra/field/field.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/modular.h"
#include "base/random.h"

/* The variables among the factors share one pole, which is the first. */
static void add_poles(subfield *k, const poly *f)
{
    SCOPED(factorization_clear) factorization factors;

    poly_factor(&factors, f);
    for (size_t i = 0; i < factors.bases.length; i++) {
        const poly *factor = factors.bases.items[i];

        if (poly_length(factor) > 1)
            poly_list_include(&k->poles, factor);
        else if (!poly_degree(k->poles.items[0], poly_variable(factor, 0)))
            poly_set(&k->poles.items[0], poly_mul(k->poles.items[0], factor));
    }
}

/* Where a quotient has a value other than 0, its two parts vanish together. So the shorter serves.
 */
subfield subfield_new(const fraction_list *generators)
{
    subfield k = {generators};
    local_polys seen = {0};

    poly_list_push(&k.poles, poly_integer(1));
    for (size_t i = 0; i < generators->length; i++) {
        fraction g = generators->items[i];
        const poly *part =
            poly_length(g.numerator) < poly_length(g.denominator) ? g.numerator : g.denominator;

        if (fraction_get_variable(g))
            variable_list_include(&k.pinned, fraction_get_variable(g));
        if (!poly_is_integer(g.numerator) && !poly_is_integer(g.denominator) &&
            poly_list_include(&seen, part))
            add_poles(&k, part);
    }
    return k;
}

void subfield_clear(subfield *k)
{
    variable_list_clear(&k->pinned);
    poly_list_clear(&k->poles);
}

void level_set_free_at(level_set **slot)
{
    level_set *s = *slot;

    if (!s)
        return;
    field_point_clear(&s->point);
    variable_list_clear(&s->copies);
    basis_free(s->basis);
    free(s);
    *slot = NULL;
}

static poly *copy_of(const level_set *s, const poly *f)
{
    LOCAL residue_image *images = allocate(poly_variable_count(f), sizeof *images);

    for (size_t i = 0; i < poly_variable_count(f); i++) {
        size_t at = field_index(s->point.variables, poly_variable(f, i));

        images[i] =
            (residue_image){s->copies.items[at], s->copies.items[at] ? 1 : s->point.values[at]};
    }
    return poly_specialized(f, images, s->point.mod, s->ranking);
}

/* What vanishes where a/b, in the copies, is top/bottom. */
static poly *level_equation(const level_set *s, const poly *a, const poly *b, ulong top,
                            ulong bottom)
{
    local_poly p = poly_integer((slong)top);
    local_poly q = poly_integer((slong)bottom);
    local_poly difference = poly_cross(a, q, b, p);

    return poly_residues(difference, s->point.mod.n);
}

static bool add_generator(poly_list *out, const level_set *s, fraction g)
{
    if (fraction_get_fmpq(NULL, g) || fraction_get_variable(g))
        return true;

    ulong top = field_point_value(&s->point, g.numerator);
    ulong bottom = field_point_value(&s->point, g.denominator);
    local_poly a = copy_of(s, g.numerator);
    local_poly b = copy_of(s, g.denominator);

    poly_list_push(out, level_equation(s, a, b, top, bottom));
    return top && bottom;
}

static void add_inverse(poly_list *out, const level_set *s, const poly *pole, size_t number)
{
    local_poly copy = copy_of(s, pole);

    if (poly_is_integer(copy))
        return;

    const variable *inverse = variable_of(symbol_internal("inverse", SYMBOL_UNKNOWN, number));
    local_poly product = poly_shift(copy, inverse, 1, s->ranking);
    local_poly one = poly_integer(1);

    poly_list_push(out, level_equation(s, product, one, 1, 1));
}

level_set *level_set_at(const subfield *k, const field_point *p, work_budget budget)
{
    level_set *s = allocate(1, sizeof *s);
    local_polys equations = {0};
    bool is_lucky = true;

    s->point = *p;
    s->point.values = duplicate(p->values, p->variables->length, sizeof *p->values);
    s->ranking = ranking_get(NULL, 0, NULL, 0, NULL);
    for (size_t i = 0; i < p->variables->length; i++)
        PUSH(&s->copies, variable_list_contains(&k->pinned, p->variables->items[i])
                             ? NULL
                             : variable_of(symbol_internal("copy", SYMBOL_CONSTANT, i)));
    for (size_t i = 0; is_lucky && i < k->generators->length; i++)
        is_lucky = add_generator(&equations, s, k->generators->items[i]);
    for (size_t i = 0; i < k->poles.length; i++)
        add_inverse(&equations, s, k->poles.items[i], i);
    if (is_lucky)
        s->basis = basis_of(&equations, &(basis_options){s->ranking, ORDER_DEGREVLEX,
                                                         .budget = budget, .modulus = p->mod.n});
    if (!s->basis || budget_is_spent(budget))
        level_set_free_at(&s);
    return s;
}

level_set *level_set_of(const fraction_list *generators, const variable_list *variables,
                        uint64_t seed, work_budget budget)
{
    local_subfield k = subfield_new(generators);
    level_set *s = NULL;

    for (; !s && !budget_is_spent(budget); seed = random_mix(seed + 1)) {
        local_field_point p = field_point_random(variables, field_prime(seed), seed);

        s = level_set_at(&k, &p, budget);
    }
    return s;
}

static poly *reduced(const level_set *s, const poly *copy)
{
    local_division d = {0};

    basis_divide(&d, s->basis, copy);
    return poly_ref(d.remainder);
}

poly *level_set_remainder(const level_set *s, const poly *f)
{
    local_poly copy = copy_of(s, f);

    return reduced(s, copy);
}

bool level_set_fixes_ratios(const level_set *s, const poly_list *numerators,
                            const poly *denominator)
{
    nmod_t mod = s->point.mod;
    random_source source = {mod.n};
    local_polys parts = {0};
    ulong top = 0;

    for (size_t i = 0; i < numerators->length; i++) {
        fmpz weight = random_between(&source, 1, (long)mod.n - 1);
        local_poly copy = copy_of(s, numerators->items[i]);

        top = nmod_addmul(top, field_point_value(&s->point, numerators->items[i]), (ulong)weight,
                          mod);
        poly_list_push(&parts, poly_scale(copy, &weight));
    }

    local_poly a = poly_sum(&parts);
    local_poly b = copy_of(s, denominator);
    local_poly equation = level_equation(s, a, b, top, field_point_value(&s->point, denominator));
    local_poly rest = reduced(s, equation);

    return poly_is_zero(rest);
}

bool level_set_fixes(const level_set *s, fraction f)
{
    return level_set_fixes_ratios(s, &(poly_list){&f.numerator, 1}, f.denominator);
}

bool level_set_fixes_all(const level_set *s, const fraction_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        if (!level_set_fixes(s, list->items[i]))
            return false;
    return true;
}
