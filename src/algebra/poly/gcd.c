#include "algebra/poly/gcd.h"

#include <math.h>

#include "algebra/poly/coefficients.h"
#include "algebra/poly/flint_faults.h"
#include "algebra/poly/gcd_modular.h"
#include "base/report.h"

poly *poly_positive(const poly *f)
{
    return poly_sign(f) < 0 ? poly_neg(f) : poly_ref(f);
}

poly *poly_list_integer_content(const poly_list *list)
{
    fmpz_t common;

    fmpz_init(common);
    for (size_t i = 0; i < list->length; i++)
        _fmpz_vec_content_chained(common, list->items[i]->body->coeffs,
                                  list->items[i]->body->length, common);

    poly *result = poly_from_fmpz(common);

    fmpz_clear(common);
    return result;
}

static bool share_a_variable(const poly *f, const poly *g)
{
    for (size_t i = 0; i < f->count; i++)
        if (poly_column_of(g, f->columns[i].variable) >= 0)
            return true;
    return false;
}

static poly *gcd_by_flint(const poly *f, const poly *g)
{
    bool ordered = f->body->length < g->body->length;
    poly *shorter_first[] = {(poly *)(ordered ? f : g), (poly *)(ordered ? g : f)};
    frame both;

    if (poly_is_zero(f) || poly_is_zero(g) || poly_equal(f, g))
        return poly_positive(poly_is_zero(f) ? g : f);
    if (!share_a_variable(f, g))
        return poly_list_integer_content(&(poly_list){shorter_first, 2, 0});
    frame_open(&both, f, g);

    /* If an operand has a single term, FLINT only scans the other; otherwise it interpolates. */
    if (poly_length(f) > 1 && poly_length(g) > 1)
        work_add_estimate(4 * (double)((20 + poly_length(f) + poly_length(g)) * both.count) *
                          fmin(coefficient_words(f), coefficient_words(g)));
    if (!fmpz_mpoly_gcd(both.result, &both.operands[0], &both.operands[1], both.context))
        stop(STOP_LIMIT, "a gcd that is too large for FLINT");

    poly *common = frame_close(&both);

    /* No input is known on which FLINT's faulty product spoils a gcd; check it all the same. */
    if (may_be_wrong_product(common->body)) {
        poly_release(poly_divide_exactly(f, common));
        poly_release(poly_divide_exactly(g, common));
    }
    return common;
}

static poly *gcd_in_turn(const poly_list *list)
{
    local_polys sorted = {0};
    poly *common = poly_integer(0);

    poly_list_extend(&sorted, list);
    poly_list_sort(&sorted, poly_compare_length);
    for (size_t i = 0; i < sorted.length && !poly_is_one(common); i++) {
        /* After two items the gcd seldom shrinks, and a division shows that at less cost. */
        local_poly quotient =
            i > 1 && common->body->length > 1 ? poly_divide(sorted.items[i], common) : NULL;

        if (!quotient)
            poly_set(&common, gcd_by_flint(common, sorted.items[i]));
    }
    return common;
}

poly *poly_list_gcd(const poly_list *list)
{
    bool certain = false;
    local_poly guess = gcd_modular(list, &certain);

    for (size_t i = 0; guess && !certain && i < list->length; i++) {
        local_poly quotient = poly_divide(list->items[i], guess);

        if (!quotient)
            poly_set(&guess, NULL);
    }
    return guess ? poly_ref(guess) : gcd_in_turn(list);
}

void poly_list_remove_gcd(poly_list *list)
{
    local_polys sorted = {0};
    local_polys quotients = {0};

    for (size_t i = 0; i < list->length; i++)
        if (!poly_is_zero(list->items[i]))
            poly_list_append(&sorted, list->items[i]);
    poly_list_sort(&sorted, poly_compare_length);

    local_poly common = poly_list_gcd(&(poly_list){sorted.items, FLINT_MIN(sorted.length, 2), 0});

    while (quotients.length < list->length && sorted.length && !poly_is_one(common)) {
        const poly *f = list->items[quotients.length];
        poly *quotient = poly_divide(f, common);

        if (quotient) {
            poly_list_push(&quotients, quotient);
        } else {
            poly_set(&common, poly_gcd(common, f));
            poly_list_clear(&quotients);
        }
    }
    if (quotients.length)
        poly_list_move(list, &quotients);
}

poly *poly_gcd(const poly *f, const poly *g)
{
    return poly_list_gcd(&(poly_list){(poly *[]){(poly *)f, (poly *)g}, 2, 0});
}

poly *poly_content(const poly *f, const variable *v)
{
    local_polys coefficients = {0};

    poly_coefficients(&coefficients, f, v);
    return poly_list_gcd(&coefficients);
}

poly *poly_split_content(poly **rest, const poly *f, const variable *v)
{
    local_polys coefficients = {0};
    bool certain = false;

    if (f->irreducible && poly_degree(f, v)) {
        *rest = poly_positive(f);
        return poly_integer(poly_sign(f));
    }
    poly_coefficients(&coefficients, f, v);

    local_poly content = gcd_modular(&coefficients, &certain);

    *rest = content ? poly_divide(f, content) : NULL;
    if (!*rest) {
        poly_set(&content, gcd_in_turn(&coefficients));
        *rest = poly_divide_exactly(f, content);
    }
    if (poly_sign(f) > 0)
        return poly_ref(content);
    poly_set(rest, poly_neg(*rest));
    return poly_neg(content);
}

poly *poly_without_content(const poly *f, const variable *v)
{
    poly *rest;

    poly_release(poly_split_content(&rest, f, v));
    return rest;
}

poly *poly_term_content(const poly *f)
{
    fmpz_mpoly_t body;

    fmpz_mpoly_init(body, context_for(f->count));
    fmpz_mpoly_term_content(body, f->body, context_for(f->count));
    return poly_adopt_like(body, f);
}

/* The gcd of the coefficients of f, which has no monomial factor, as a polynomial in the
 * derivatives. */
static poly *coefficient_gcd(const poly *f)
{
    local_polys parts = {0};
    local_monomial_walk walk = monomial_walk_new(f, NULL);

    for (size_t length; (length = monomial_walk_next(walk));) {
        if (length == 1)
            return poly_integer(1);
        poly_list_push(&parts, monomial_walk_coefficient(walk));
    }
    return poly_list_gcd(&parts);
}

/* The element c of the field for which f/c is primitive; 1 for f = 0. */
static poly *field_content(const poly *f)
{
    if (poly_in_field(f))
        return poly_is_zero(f) ? poly_integer(1) : poly_ref(f);

    if (f->irreducible)
        return poly_integer(poly_sign(f));

    local_poly content = NULL;

    if (variable_in_field(f->columns[f->count - 1].variable)) {
        local_poly term = poly_term_content(f);
        local_poly rest = poly_divide_exactly(f, term);
        local_poly common = coefficient_gcd(rest);

        while (!poly_in_field(term))
            poly_set(&term, poly_initial(term));
        content = poly_mul(term, common);
    } else {
        content = poly_list_integer_content(&(poly_list){(poly **)&f, 1, 0});
    }
    return poly_sign(f) < 0 ? poly_neg(content) : poly_ref(content);
}

poly *poly_primitive(const poly *f)
{
    local_poly content = field_content(f);

    return poly_divide_exactly(f, content);
}
