/* The polynomials in the states of a model that are constant along all its solutions, whatever the
 * inputs. Their coefficients are functions of the parameters. */
#pragma once

#include "algebra/function/doubts.h"
#include "algebra/model/model.h"

/* Bounds on the number of monomials in the states, which cap memory. The lower one holds if terms
 * with denominators have to be compared at as many points. */
enum {
    MOST_INTEGRAL_MONOMIALS = 200000,
    MOST_SAMPLED_MONOMIALS = 6000,
};

typedef enum {
    INTEGRALS_FOUND,
    INTEGRALS_TOO_MANY_MONOMIALS,
    INTEGRALS_TOO_MANY_SAMPLES,
    INTEGRALS_NO_POINT, /* a divisor is zero by an identity, or the identities are too many */
} integrals_outcome;

/* Appends a basis of those up to that degree without a constant term, by increasing degree. Its
 * elements are sparse, and have no negative coefficients where that is found to be possible. That
 * there are no more rests on the independence of the functions in the doubts, if any are set. */
integrals_outcome first_integrals(poly_list *out, doubts *d, const model *m, size_t degree);
