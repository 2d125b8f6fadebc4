/* An ideal of dimension 0 is split by the factors of minimal polynomials of linear forms. It is
 * prime if one of those is irreducible and has the degree of the ideal. The variables are tried
 * first, since they are cheapest; and almost every other form either splits it or proves that. */
#include "algebra/primary/points.h"

#include "algebra/ideal/hilbert.h"
#include "algebra/ideal/minimal_polynomial.h"
#include "algebra/poly/factor.h"
#include "base/random.h"

static const variable *unknown(void)
{
    return variable_of(symbol_internal("minimal", SYMBOL_UNKNOWN, 0));
}

/* The variables from the lowest; then forms with coefficients that grow. */
static poly *linear_form(const ideal *j, size_t index)
{
    const variable_list *variables = ideal_variables(j);
    long range = (long)index - (long)variables->length + 2;
    random_source source = {index};
    local_polys terms = {0};

    if (index < variables->length)
        return poly_from_variable(variables->items[variables->length - 1 - index],
                                  ideal_ranking(j));
    for (size_t i = 0; i < variables->length; i++) {
        local_poly c = poly_integer(random_between(&source, -range * range, range * range));

        poly_list_push(&terms, poly_shift(c, variables->items[i], 1, ideal_ranking(j)));
    }
    return poly_sum(&terms);
}

/* Appends the irreducible factors of the minimal polynomial, and says whether none is repeated. */
static bool minimal_factors(poly_list *out, const ideal *j, const poly *form)
{
    local_fraction f = fraction_from_poly(form);
    local_poly minimal = ideal_minimal_polynomial(j, f, unknown());
    slong degree = 0;

    poly_include_factors(out, minimal);
    for (size_t i = 0; i < out->length; i++)
        degree += poly_leading_degree(out->items[i]);
    return degree == poly_leading_degree(minimal);
}

/* The sum of j and p(form). Horner's rule keeps the degrees low. */
static ideal *with_value(const ideal *j, const poly *p, const poly *form)
{
    local_polys coefficients = {0};
    local_fraction sum = fraction_integer(0);

    poly_coefficients(&coefficients, p, unknown());
    for (size_t k = coefficients.length; k-- > 0;) {
        poly_term_pair terms[] = {{sum.numerator, form}, {sum.denominator, coefficients.items[k]}};
        local_poly next = poly_product_sum(terms, 2);
        local_fraction reduced = ideal_normal_form(j, next);
        local_fraction denominator = fraction_from_poly(sum.denominator);

        fraction_set(&sum, fraction_div(reduced, denominator));
    }
    return ideal_with_one(j, sum.numerator);
}

static bool has_degree_of(const ideal *j, const poly *p)
{
    fmpz_t degree;

    fmpz_init(degree);
    ideal_degree(degree, j);

    bool same = fmpz_equal_si(degree, poly_leading_degree(p));

    fmpz_clear(degree);
    return same;
}

/* Goes on from the form *index until one splits j, or proves it prime. Appends its factors. */
static bool proves_prime(poly_list *factors, const ideal *j, size_t *index)
{
    for (; !poly_list_all(ideal_leads(j), poly_is_linear); ++*index) {
        local_poly form = linear_form(j, *index);

        poly_list_clear(factors);
        if (!minimal_factors(factors, j, form) || factors->length > 1)
            return false;
        if (has_degree_of(j, factors->items[0]))
            break;
    }
    return true;
}

bool points_are_prime(const ideal *j)
{
    local_polys factors = {0};

    return proves_prime(&factors, j, &(size_t){0});
}

static void split_points(ideal_list *out, const ideal *j, size_t index)
{
    local_polys factors = {0};

    if (proves_prime(&factors, j, &index)) {
        ideal_list_push(out, ideal_ref(j));
        return;
    }

    local_poly form = linear_form(j, index);

    for (size_t i = 0; i < factors.length; i++) {
        local_ideal part = with_value(j, factors.items[i], form);

        if (has_degree_of(part, factors.items[i]))
            ideal_list_push(out, ideal_ref(part));
        else
            split_points(out, part, index + 1);
    }
}

void points_primes(ideal_list *out, const ideal *j)
{
    split_points(out, j, 0);
}

/* Seidenberg: an ideal that has a squarefree polynomial in each variable is radical. */
ideal *points_radical(const ideal *j)
{
    ideal *radical = ideal_ref(j);

    for (size_t i = 0; i < ideal_variables(j)->length; i++) {
        local_poly form = linear_form(j, i);
        local_polys factors = {0};
        bool squarefree = minimal_factors(&factors, radical, form);
        local_poly product = poly_product(&factors);

        if (!squarefree)
            ideal_set(&radical, with_value(radical, product, form));
        if (has_degree_of(radical, product))
            break;
    }
    return radical;
}
