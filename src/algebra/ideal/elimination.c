/* A basis under degrevlex, made homogeneous, generates the homogenized ideal and shows its Hilbert
 * series. Under any other order that is then completed degree by degree, without swell and almost
 * without reductions to zero. All operations here are such changes of order. */
#include "algebra/ideal/elimination.h"

#include "algebra/module/syzygy.h"
#include "algebra/poly/coefficients.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/terms.h"

/* Makes polynomials homogeneous. */
static const variable *filler(void)
{
    return variable_of(symbol_internal("filler", SYMBOL_ELEMENTARY, 0));
}

/* Stands for a root of the polynomial by which an ideal is divided. */
static const variable *divisor_root(void)
{
    return variable_of(symbol_internal("divisor", SYMBOL_ELEMENTARY, 0));
}

static void filled_basis(poly_list *out, const ideal *j)
{
    const poly_list *elements = ideal_basis(j);

    for (size_t i = 0; i < elements->length; i++)
        poly_list_push(out, poly_homogenized(elements->items[i], filler(), ideal_ranking(j)));
}

/* Blocks */

/* Among forms of one degree, the degree in the block and then reverse lex with the block last is
 * the order of the two blocks. */
static void reorder(poly_list *out, poly_list *leads, const ideal *j, const variable_list *block,
                    bool block_is_lowest)
{
    local_polys forms = {0};
    local_polys found = {0};
    local_polys found_leads = {0};
    local_variables lowest = {0};
    basis_options options = {ideal_ranking(j), ORDER_DEGREVLEX, block, &lowest};

    PUSH(&lowest, filler());
    for (size_t i = 0; block_is_lowest && i < ideal_variables(j)->length; i++)
        if (variable_list_contains(block, ideal_variables(j)->items[i]))
            PUSH(&lowest, ideal_variables(j)->items[i]);
    filled_basis(&forms, j);

    basis *b = basis_of_forms(&forms, ideal_hilbert_numerator(j), &options);

    if (leads)
        basis_leads(&found_leads, b);
    basis_take_elements(&found, b);
    for (size_t i = 0; i < found.length; i++)
        poly_list_push(out, poly_at_one(found.items[i], filler()));
    for (size_t i = 0; i < found_leads.length; i++)
        poly_list_push(leads, poly_at_one(found_leads.items[i], filler()));
}

void ideal_block_basis(poly_list *out, poly_list *leads, const ideal *j, const variable_list *block)
{
    reorder(out, leads, j, block, true);
}

ideal *ideal_elimination(const ideal *j, const variable_list *gone)
{
    local_polys elements = {0};
    local_polys kept = {0};
    local_variables others = {0};

    reorder(&elements, NULL, j, gone, false);
    for (size_t i = 0; i < elements.length; i++)
        if (!poly_has_variable(elements.items[i], gone))
            poly_list_append(&kept, elements.items[i]);
    for (size_t i = 0; i < ideal_variables(j)->length; i++)
        if (!variable_list_contains(gone, ideal_variables(j)->items[i]))
            PUSH(&others, ideal_variables(j)->items[i]);
    return ideal_new(&kept, &others, ideal_ranking(j));
}

/* Quotients */

/* Whether the leading monomials show that h is no zero divisor. */
static bool is_plainly_regular(const ideal *j, const poly *h)
{
    local_poly ranked = poly_rerank(h, ideal_ranking(j));
    local_poly lead = leading_monomial(ranked, ORDER_DEGREVLEX);
    local_variables used = {0};
    const poly_list *leads = ideal_leads(j);

    poly_list_variables(&used, &(poly_list){&lead, 1}, ideal_ranking(j));
    for (size_t i = 0; i < leads->length; i++)
        if (poly_has_variable(leads->items[i], &used))
            return false;
    return !poly_is_zero(h);
}

/* The form h is y^degree: either y is a variable of the ring, or that is a further equation. */
typedef struct {
    poly *h;
    const variable *y;
    slong degree;
} divisor;

/* Appends a basis of the homogenized ideal, with that equation, under degrevlex with y last. */
static void basis_for_division(poly_list *out, const ideal *j, divisor d)
{
    const ranking *r = ideal_ranking(j);
    const fmpz_poly_struct *known =
        d.degree > MAX_HILBERT_DEGREE ? NULL : ideal_hilbert_numerator(j);
    variable_list lowest = {(const variable *[]){filler(), d.y}, 2};
    local_polys forms = {0};
    fmpz_poly_t numerator;

    fmpz_poly_init(numerator);
    if (known)
        fmpz_poly_set(numerator, known);
    filled_basis(&forms, j);
    if (d.y == divisor_root()) {
        local_poly power = poly_from_variable(d.y, r);

        poly_set(&power, poly_pow(power, d.degree));
        poly_list_push(&forms, poly_sub(d.h, power));
        hilbert_add_form(numerator, known ? d.degree : 0);
    }
    basis_take_elements(out, basis_of_forms(&forms, known ? numerator : NULL,
                                            &(basis_options){r, ORDER_DEGREVLEX, NULL, &lowest}));
    fmpz_poly_clear(numerator);
}

/* f over h^times, or over as high a power as shows in it; NULL if none does. */
static poly *divided_element(const poly *f, divisor d, slong times)
{
    local_poly content = poly_term_content(f);
    local_polys parts = {0};
    local_polys powers = {0};

    times = FLINT_MIN(times, poly_degree(content, d.y) / d.degree);
    if (!times)
        return NULL;
    poly_collect(&parts, &powers, f, &(variable_list){&d.y, 1});
    for (size_t i = 0; i < parts.length; i++) {
        local_poly power = poly_pow(d.h, poly_degree(powers.items[i], d.y) / d.degree - times);

        poly_set(&parts.items[i], poly_mul(parts.items[i], power));
    }

    local_poly sum = poly_sum(&parts);

    return poly_at_one(sum, filler());
}

/* Bayer: under degrevlex the last variable divides a form as often as it divides its leading
 * monomial, so dividing the elements of a basis divides the ideal. */
static ideal *divided(const ideal *j, const poly *h, slong times)
{
    const ranking *r = ideal_ranking(j);
    local_polys elements = {0};
    local_polys quotients = {0};

    if (ideal_is_unit(j) || is_plainly_regular(j, h))
        return ideal_ref(j);
    if (ideal_contains(j, h)) {
        poly_list_push(&quotients, poly_integer(1));
        return ideal_beside(j, &quotients);
    }

    local_poly primitive = poly_primitive(h);
    local_poly form = poly_homogenized(primitive, filler(), r);
    divisor d = {form, divisor_root(), poly_total_degree(form)};

    if (d.degree == 1 && poly_length(form) == 1)
        d.y = poly_leader(form);
    basis_for_division(&elements, j, d);
    for (size_t i = 0; i < elements.length; i++) {
        local_poly quotient = divided_element(elements.items[i], d, times);

        if (quotient)
            poly_list_append(&quotients, quotient);
    }
    return quotients.length ? ideal_with(j, &quotients) : ideal_ref(j);
}

/* The variables that divide h are taken one by one, which needs no equation for y. */
static ideal *divided_in_steps(const ideal *j, const poly *h, bool saturates)
{
    local_poly content = poly_is_zero(h) ? poly_integer(1) : poly_term_content(h);
    local_poly rest = poly_divide_exactly(h, content);
    ideal *part = divided(j, rest, saturates ? WORD_MAX : 1);

    for (size_t i = 0; i < poly_variable_count(content); i++) {
        local_poly x = poly_from_variable(poly_variable(content, i), ideal_ranking(j));

        ideal_set(&part, divided(part, x, saturates ? WORD_MAX : poly_variable_degree(content, i)));
    }
    return part;
}

ideal *ideal_quotient(const ideal *j, const poly *h)
{
    return divided_in_steps(j, h, false);
}

ideal *ideal_saturation(const ideal *j, const poly *h)
{
    return divided_in_steps(j, h, true);
}

bool ideal_radical_contains(const ideal *j, const poly *f)
{
    const variable *inverse = variable_of(symbol_internal("inverse", SYMBOL_UNKNOWN, 0));
    local_poly one = poly_integer(1);
    local_poly product = poly_shift(f, inverse, 1, ideal_ranking(j));
    local_poly inverted = poly_sub(product, one);
    local_ideal localized = ideal_with_one(j, inverted);

    return ideal_is_unit(localized);
}

/* Intersections */

ideal *ideal_intersection(const ideal *a, const ideal *b)
{
    local_ideal ring = ideal_sum(a, b);
    local_ideal second = ideal_ranking(b) == ideal_ranking(a)
                             ? ideal_ref(b)
                             : ideal_beside(ring, ideal_generators(b));
    local_polys generators = {0};

    module_intersection(&generators, ideal_basis(a), ideal_basis(second), ideal_ranking(a));
    return ideal_of_basis(ring, &generators);
}

ideal *ideal_list_intersection(const ideal_list *list)
{
    size_t half = list->length / 2;

    if (!half)
        return ideal_ref(list->items[0]);

    local_ideal first = ideal_list_intersection(&(ideal_list){list->items, half});
    local_ideal second =
        ideal_list_intersection(&(ideal_list){list->items + half, list->length - half});

    return ideal_intersection(first, second);
}
