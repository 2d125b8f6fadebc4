#include "algebra/linear/row.h"

#include "algebra/poly/coefficients.h"
#include "algebra/poly/fraction.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/pseudo_division.h"

void row_clear(row *f)
{
    for (size_t i = 0; i < f->length; i++)
        poly_release(f->items[i].coefficient);
    free(f->items);
    *f = (row){0};
}

row row_from_poly(const poly *f, const coefficient_field *field)
{
    local_variables unknown = {0};
    row out = {0};

    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *v = poly_variable(f, i);

        if (field ? !variable_is_coefficient(v) : !variable_in_field(v))
            PUSH(&unknown, v);
    }

    local_monomial_walk walk = monomial_walk_new(f, field ? &unknown : NULL);

    for (size_t i = 0; monomial_walk_next(walk); i++)
        PUSH(&out, (entry){i < unknown.length ? unknown.items[i] : NULL,
                           monomial_walk_coefficient(walk)});
    return out;
}

poly *row_to_poly(const row *f, const ranking *r)
{
    local_polys terms = {0};

    for (const entry *e = f->items; e != ITEMS_END(f); e++)
        poly_list_push(&terms, e->variable ? poly_shift(e->coefficient, e->variable, 1, r)
                                           : poly_ref(e->coefficient));
    return poly_sum(&terms);
}

size_t row_size(const row *f)
{
    size_t size = 0;

    for (const entry *e = f->items; e != ITEMS_END(f); e++)
        size += poly_length(e->coefficient) * (size_t)(1 + poly_bits(e->coefficient) / FLINT_BITS);
    return size;
}

/* A term of a sum that is yet to be collected. */
typedef struct {
    const variable *variable;
    poly_term_pair product;
    const ranking *ranking;
} summand;

typedef struct {
    summand *items;
    size_t length, capacity;
} summand_list;

static int higher_first(const void *x, const void *y)
{
    const summand *a = x, *b = y;

    if (!a->variable || !b->variable)
        return !a->variable - !b->variable;
    return ranking_compare(a->ranking, b->variable, a->variable);
}

/* Frees the list. */
static row collect(summand_list *sum)
{
    LOCAL poly_term_pair *products = allocate(sum->length, sizeof *products);
    row out = {0};

    if (sum->length)
        qsort(sum->items, sum->length, sizeof *sum->items, higher_first);
    for (size_t i = 0; i < sum->length;) {
        const variable *v = sum->items[i].variable;
        size_t count = 0;

        for (; i < sum->length && sum->items[i].variable == v; i++)
            products[count++] = sum->items[i].product;

        local_poly coefficient = poly_product_sum(products, count);

        if (!poly_is_zero(coefficient))
            PUSH(&out, (entry){v, poly_ref(coefficient)});
    }
    free(sum->items);
    return out;
}

row row_diff(const row *f, const symbol *derivation, const ranking *r)
{
    local_poly one = poly_integer(1);
    local_polys derivatives = {0};
    summand_list sum = {0};

    for (const entry *e = f->items; e != ITEMS_END(f); e++) {
        const variable *next = e->variable ? variable_diff(e->variable, derivation, 1) : NULL;

        if (next)
            PUSH(&sum, (summand){next, {e->coefficient, one, false}, r});
        if (!poly_in_field(e->coefficient) ||
            poly_degree(e->coefficient, variable_of(derivation))) {
            poly_list_push(&derivatives, poly_diff(e->coefficient, derivation));
            PUSH(
                &sum,
                (summand){e->variable, {derivatives.items[derivatives.length - 1], one, false}, r});
        }
    }
    return collect(&sum);
}

static void replace(row *f, const poly *g, const coefficient_field *field, const ranking *r)
{
    local_poly sorted = poly_rerank(g, r);

    row_clear(f);
    *f = row_from_poly(sorted, field);
}

void row_simplify(row *f, const coefficient_field *field, const ranking *r)
{
    if (!field)
        return;

    local_poly g = row_to_poly(f, r);

    for (size_t i = 0; i < field->rules.length; i++) {
        const poly *rule = field->rules.items[i];

        if (poly_degree(g, poly_leader(rule)))
            poly_set(&g, poly_remainder(g, rule, poly_leader(rule), NULL));
    }
    poly_set(&g, chain_remainder(g, field->relations, NULL));
    replace(f, g, field, r);
}

static bool rationalize(row *f, const coefficient_field *field, const ranking *r)
{
    local_fraction monic = {0};
    local_poly witness = NULL;
    local_poly g = row_to_poly(f, r);

    if (!coefficient_is_unit(field, f->items[0].coefficient) ||
        !chain_normal_form(&monic, (fraction){g, f->items[0].coefficient}, field->relations,
                           &witness) ||
        !coefficient_is_unit(field, monic.denominator))
        return false;
    replace(f, monic.numerator, field, r);
    return true;
}

bool row_make_primitive(row *f, const coefficient_field *field, const ranking *r)
{
    local_polys coefficients = {0};

    if (f->length && !poly_in_field(f->items[0].coefficient) && !rationalize(f, field, r))
        return false;

    for (size_t i = 0; i < f->length; i++)
        poly_list_append(&coefficients, f->items[i].coefficient);
    poly_list_remove_gcd(&coefficients);
    for (size_t i = 0; i < f->length; i++)
        poly_set(&f->items[i].coefficient, poly_ref(coefficients.items[i]));
    return true;
}

row row_eliminate(const row *f, const row *const *divisors, const ranking *r)
{
    local_poly scale = poly_integer(1);
    local_polys numerators = {0};
    local_polys denominators = {0};
    summand_list sum = {0};

    for (size_t i = 0; i < f->length; i++) {
        if (!divisors[i] || divisors[i]->length == 1)
            continue;

        local_fraction ratio =
            fraction_new(f->items[i].coefficient, divisors[i]->items[0].coefficient);

        poly_list_append(&numerators, ratio.numerator);
        poly_list_append(&denominators, ratio.denominator);
        poly_set(&scale, poly_lcm(scale, ratio.denominator));
    }
    for (size_t i = 0, k = 0; i < f->length; i++) {
        if (!divisors[i])
            PUSH(&sum, (summand){f->items[i].variable, {f->items[i].coefficient, scale, false}, r});
        if (!divisors[i] || divisors[i]->length == 1)
            continue;

        local_poly rest = poly_divide_exactly(scale, denominators.items[k]);

        poly_set(&numerators.items[k], poly_mul(numerators.items[k], rest));
        for (const entry *e = divisors[i]->items + 1; e < divisors[i]->items + divisors[i]->length;
             e++)
            PUSH(&sum, (summand){e->variable, {e->coefficient, numerators.items[k], true}, r});
        k++;
    }
    return collect(&sum);
}
