#include "algebra/function/number_tower.h"

#include "algebra/chain/prime_components.h"
#include "algebra/function/circular.h"
#include "algebra/function/numeric.h"

#include <flint/fmpz_poly.h>

/* Caps on the cost of factoring; not tuned. Above them a relation may be missed, and a case that
 * depends on it gets a warning. */
enum {
    MOST_SIDES = 128, /* of the polygon that has the angle */
    MOST_DEGREE = 64, /* of the number field */
};

poly *number_sine_identity(const function *w, const ranking *r)
{
    local_polys coefficients = {0};
    fmpz_poly_t minimal;
    fmpq_t q;

    fmpq_init(q);
    fmpz_poly_init(minimal);
    if (w->kind == FUNCTION_SIN && is_multiple_of_pi(q, w->arguments[0])) {
        /* sin(q*pi) is cos(2*pi*(2*q - 1)/4), and FLINT has the polynomial of twice that. */
        fmpq_mul_2exp(q, q, 1);
        fmpq_sub_si(q, q, 1);
        fmpq_div_2exp(q, q, 2);
        if (fmpz_cmp_si(fmpq_denref(q), MOST_SIDES) <= 0)
            fmpz_poly_cos_minpoly(minimal, fmpz_get_ui(fmpq_denref(q)));
    }
    for (slong k = 0; k < minimal->length; k++) {
        fmpz_mul_2exp(minimal->coeffs + k, minimal->coeffs + k, k);
        poly_list_push(&coefficients, poly_from_fmpz(minimal->coeffs + k));
    }
    fmpq_clear(q);
    fmpz_poly_clear(minimal);
    return coefficients.length ? poly_from_coefficients(&coefficients, variable_of(w->symbol), r)
                               : NULL;
}

/* Roots of coprime positive integers that are no powers are independent (Besicovitch), and
 * sqrt(-1) is outside their real field. */
static bool is_plain_radical(const poly *identity)
{
    const function *w = function_leading(identity);

    return function_is_root(NULL, w) && fraction_get_fmpq(NULL, w->arguments[0]) &&
           (poly_sign(w->arguments[0].numerator) > 0 || fraction_is_half(w->arguments[1]));
}

/* The identity of the cosine of a number such as 1 has a variable of its own, the sine. */
static bool is_free_circle(const poly *identity)
{
    const function *w = function_leading(identity);

    return function_is_cosine(w) && !is_multiple_of_pi(NULL, w->arguments[0]);
}

/* The factor of the last element over the others that is zero; NULL if that is not decided. */
static poly *true_factor(const poly_list *tower, const ranking *r)
{
    local_chain c = chain_check_algebraically(tower, r);
    local_chains primes = {0};
    const poly *found = NULL;

    if (c)
        chain_primes(&primes, c);
    for (size_t i = 0; i < primes.length; i++) {
        const poly *factor = chain_equations(primes.items[i])->items[tower->length - 1];

        if (primes.length > 1 && function_proves_nonzero(factor))
            continue;
        if (found)
            return NULL;
        found = factor;
    }
    return found ? poly_ref(found) : NULL;
}

void number_tower_resolve(poly_list *identities, const ranking *r)
{
    local_polys tower = {0};
    bool plain = true;
    slong degree = 1;

    for (size_t i = 0; i < identities->length; i++) {
        if (!poly_is_number(identities->items[i]) || !poly_leader(identities->items[i]) ||
            is_free_circle(identities->items[i]))
            continue;
        poly_list_append(&tower, identities->items[i]);
        plain &= is_plain_radical(identities->items[i]);

        poly *factor = plain || degree * poly_leading_degree(identities->items[i]) > MOST_DEGREE
                           ? NULL
                           : true_factor(&tower, r);

        if (factor) {
            poly_set(&tower.items[tower.length - 1], poly_ref(factor));
            poly_set(&identities->items[i], factor);
        }
        degree = FLINT_MIN(degree * poly_leading_degree(identities->items[i]), MOST_DEGREE + 1);
    }
}
