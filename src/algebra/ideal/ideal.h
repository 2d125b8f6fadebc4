/* Ideals of a polynomial ring over the coefficient field, with derivatives as plain variables.
 *
 * An ideal is immutable and shared by a reference count. It computes its reduced basis under
 * degrevlex once, when that is first needed, so only one thread may use it. A basis that rests on
 * chance serves only while chance is allowed.
 *
 * Polynomials may be in any ranking, and may hold other variables than those of the ring: the ideal
 * then stands for its extension. A result has the ranking of the first ideal, and the variables of
 * all operands. */
#pragma once

#include "algebra/groebner/groebner.h"

typedef struct ideal ideal;

#define local_ideal SCOPED(ideal_release_at) ideal *

/* In the ring of these variables, which may be NULL, and of those that occur. Zeros are left out.
 */
ideal *ideal_new(const poly_list *generators, const variable_list *variables, const ranking *r);

/* The ideal of other generators, in the ring of j. */
ideal *ideal_beside(const ideal *j, const poly_list *generators);

/* The same, for generators that are a reduced basis. */
ideal *ideal_of_basis(const ideal *j, const poly_list *reduced);

/* The same ideal, with its reduced basis as generators. */
ideal *ideal_canonical(const ideal *j);

ideal *ideal_ref(const ideal *j);
void ideal_release(ideal *j); /* j may be NULL */
void ideal_release_at(ideal **slot);
void ideal_set(ideal **slot, ideal *j); /* releases *slot, and takes over j */
void ideal_keep(const ideal *j);        /* as poly_keep */

const ranking *ideal_ranking(const ideal *j);
const variable_list *ideal_variables(const ideal *j); /* of the ring, highest first */
const poly_list *ideal_generators(const ideal *j);

/* The reduced basis, as in groebner.h; and its leading monomials. */
const poly_list *ideal_basis(const ideal *j);
const poly_list *ideal_leads(const ideal *j);

/* The one combination of standard monomials that is congruent to f. Its denominator is in the
 * field. */
fraction ideal_normal_form(const ideal *j, const poly *f);

bool ideal_contains(const ideal *j, const poly *f);
bool ideal_includes(const ideal *j, const ideal *part);
bool ideal_equal(const ideal *a, const ideal *b); /* in the ring of the variables of both */
bool ideal_is_unit(const ideal *j);
bool ideal_is_homogeneous(const ideal *j);

/* The dimension of the zeros; -1 for the unit ideal. */
slong ideal_dimension(const ideal *j);

/* For an ideal other than the unit ideal: as few variables as can be, highest first, such that the
 * others are independent modulo it. */
const variable_list *ideal_dependent_variables(const ideal *j);

/* The Hilbert series of the leading monomials is this over (1 - s)^n, for n variables. NULL if a
 * degree is above MAX_HILBERT_DEGREE. */
const fmpz_poly_struct *ideal_hilbert_numerator(const ideal *j);

ideal *ideal_sum(const ideal *a, const ideal *b); /* needs no basis */

/* The sum of j and the ideal of more polynomials. Its basis is found from that of j. */
ideal *ideal_with(const ideal *j, const poly_list *more);
ideal *ideal_with_one(const ideal *j, const poly *f);

/* Lists own their items. Start from {0}. */
typedef struct {
    ideal **items;
    size_t length, capacity;
} ideal_list;

#define local_ideals SCOPED(ideal_list_clear) ideal_list

void ideal_list_clear(ideal_list *list);
void ideal_list_push(ideal_list *list, ideal *j); /* takes over the reference */
