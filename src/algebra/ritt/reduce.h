/* Ritt and Kolchin's reduction by any list of polynomials, step for step as in the textbooks. All
 * polynomials are in one ranking. Zero divides nothing; a non-zero element of the field divides
 * everything, except in a partial reduction. */
#pragma once

#include "algebra/poly/fraction.h"
#include "base/budget.h"

typedef enum {
    REDUCE_FULL,      /* both of the others */
    REDUCE_PARTIAL,   /* removes the proper derivatives of the leaders */
    REDUCE_ALGEBRAIC, /* lowers the degrees in the leaders */
} reduce_mode;

/* The factor times the derivative of divisor `index` whose leader is `leader`. For a divisor in the
 * field, the leader is NULL. */
typedef struct {
    poly *factor;
    size_t index;
    const variable *leader;
} certificate_term;

/* multiplier*f = remainder + the sum of the terms. */
typedef struct {
    poly *multiplier, *remainder;
    struct {
        certificate_term *items;
        size_t length, capacity;
    } terms;
} reduction;

#define local_reduction SCOPED(reduction_clear) reduction
void reduction_clear(reduction *result);

/* Sets *out. The highest reducible derivative goes first, by the applicable divisor of lowest rank,
 * the first on ties. Unless `denominators` is NULL, divisor i is divisors[i]/denominators[i], with
 * a denominator in the field. Unless `certify` is set, only the remainder means anything. */
void ritt_reduce(reduction *out, const poly *f, const poly_list *divisors,
                 const poly_list *denominators, reduce_mode mode, bool certify);

/* The primitive part of the full remainder. Unless `multipliers` is NULL, the multiplier of
 * each division is included in it. */
poly *ritt_remainder(const poly *f, const poly_list *divisors, poly_list *multipliers);

/* The first remainder that is not 0 among those of the list, or NULL. */
poly *ritt_first_remainder(const poly_list *list, const poly_list *divisors);

/* The same for a round of a completion. It sorts the list and goes from the lowest up, but tries
 * last what is in `deferred`, since what an earlier round has reduced seldom leaves a remainder. It
 * adds there what reduces to 0; with `defer_all`, also what gave the remainder. It also
 * returns NULL if the budget runs out. */
poly *ritt_next_remainder(poly_list *list, const poly_list *divisors, poly_list *deferred,
                          bool defer_all, work_budget budget);

/* Includes the irreducible factors of the initials and separants, a reduction's multipliers. */
void ritt_singular_factors(poly_list *out, const poly_list *list);

/* Whether no step of that mode applies to f. */
bool ritt_is_reduced(const poly *f, const poly_list *divisors, reduce_mode mode);

/* Whether no element is zero, and each is reduced by the others. */
bool ritt_is_autoreduced(const poly_list *set, reduce_mode mode);
