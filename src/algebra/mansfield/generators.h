/* Lists of generators of a differential ideal, all in one ranking. Every change keeps the ideal.
 *
 * A normalized list is sorted by poly_compare and holds primitive polynomials, without zeros or
 * repeats; if it holds 1, it holds nothing else. */
#pragma once

#include "algebra/poly/poly.h"

void generators_normalize(poly_list *list);
bool generators_are_one(const poly_list *normalized);

/* The first element whose leader has that of f among its derivatives, or NULL. */
const poly *generators_divisor(const poly_list *list, const poly *f);

/* Sets out to the lowest elements: those whose leader is neither an earlier one's leader nor a
 * derivative of it. They form a triangular set. */
void generators_lowest(poly_list *out, const poly_list *normalized);

/* Whether the list can reduce all that f, which is not 0, can. */
bool generators_cover(const poly_list *list, const poly *f);

/* Whether f is solved for its leader: its separant is in the field. */
bool poly_is_solved(const poly *f);

/* Reduces all elements by the solved ones, and leaves the list normalized. */
void generators_simplify(poly_list *list);

/* Whether each member is in the list, or reduces to 0 with no multiplier outside the field. That
 * proves them to be in its ideal; false proves nothing. */
bool generators_imply(const poly_list *list, const poly_list *members);

/* Shortens a normalized list for the ideal of the generators to its lowest elements and the
 * generators that those do not imply, unless that would change which elements are lowest. */
void generators_trim(poly_list *elements, const poly_list *generators);

/* One orderly block of the unknowns that occur, in the order of their highest derivatives. */
const ranking *generators_orderly_ranking(const poly_list *list, const ranking *r);
