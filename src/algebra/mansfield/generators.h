/* Changes to a list of generators, all in one ranking, that keep its differential ideal.
 *
 * A tidy list is sorted by poly_compare and holds primitive polynomials, without zeros or repeats;
 * if it holds 1, it holds nothing else. */
#pragma once

#include "algebra/poly/poly.h"

void generators_normalize(poly_list *list);
bool is_whole_ring(const poly_list *tidy);

/* The first element whose leader has that of f among its derivatives, or NULL. */
const poly *first_divisor(const poly_list *list, const poly *f);

/* Appends the elements by which Ritt's reduction divides: those whose leader is no derivative of an
 * earlier one. */
void lowest_elements(poly_list *out, const poly_list *tidy);

/* Whether the separant of f is in the field. */
bool poly_is_solved(const poly *f);

/* Reduces all elements by the solved ones, and leaves the list tidy. */
void simplify_generators(poly_list *list);

/* Whether each member is in the list or reduces to 0 with no multiplier outside the field. */
bool all_plainly_follow(const poly_list *members, const poly_list *list);

/* Of a tidy list for the ideal of the generators, keeps the lowest elements, and beside them the
 * generators that do not plainly follow. */
void trim_basis(poly_list *elements, const poly_list *generators);
