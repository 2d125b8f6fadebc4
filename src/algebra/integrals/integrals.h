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
    INTEGRALS_UNPROVED, /* those that were found hold, but there may be more */
    INTEGRALS_TOO_MANY_MONOMIALS,
    INTEGRALS_TOO_MANY_SAMPLES,
    INTEGRALS_UNDEFINED, /* a divisor is zero */
    INTEGRALS_NO_POINT,  /* none was found at which the rates have values */
} integrals_outcome;

/* Appends a basis of those up to that degree without a constant term, by increasing degree. Its
 * elements are sparse, and have no negative coefficients where that is found to be possible. If
 * there may be more, the doubts may name two functions that could be related. */
integrals_outcome first_integrals(poly_list *out, doubts *d, const model *m, size_t degree);
