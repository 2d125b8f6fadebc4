/* Membership in a differential ideal [F], which need not be radical. No algorithm is known that
 * always decides it, so several take turns; each answers only with a proof. */
#pragma once

#include "algebra/standard/combination.h"

typedef enum {
    MEMBER_UNDECIDED,
    MEMBER_NO,
    MEMBER_YES,
} membership;

/* Remembers what it has learnt of the ideal from one question to the next. */
typedef struct differential_ideal differential_ideal;

#define local_differential_ideal SCOPED(differential_ideal_free_at) differential_ideal *

/* Generator i is numerators[i]/denominators[i], with a denominator in the field; the lists must
 * outlive the ideal. The search for a proof ends at operators of max_order, unless the generators
 * are linear, or isobaric with constant coefficients. */
differential_ideal *differential_ideal_new(const poly_list *numerators,
                                           const poly_list *denominators, const ranking *r,
                                           long max_order);
void differential_ideal_free_at(differential_ideal **slot);

/* For a member, unless `certificate` is NULL, that empty combination is made one of the generators
 * that has been expanded and found equal to f. */
membership differential_ideal_member(differential_ideal *ideal, const poly *f,
                                     combination *certificate);
