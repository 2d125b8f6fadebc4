/* Groebner bases over the coefficient field, with derivatives as plain variables. All is exact, and
 * proved unless chance is allowed (base/chance.h). A reduced basis is listed as primitive
 * polynomials, by increasing leading monomial: [1] for the whole ring, and nothing for the zero
 * ideal. */
#pragma once

#include "algebra/groebner/order.h"

#include <flint/fmpz_poly.h>

/* multiplier*f = remainder + the sum of quotients[i]*divisors[i], with the multiplier a non-zero
 * element of the field. */
typedef struct {
    poly *multiplier, *remainder;
    poly_list quotients;
} division;

#define local_division SCOPED(division_clear) division

void division_clear(division *d); /* also accepts {0} */

/* Reduces every term, highest first, by the first divisor that fits. */
void divide_by_list(division *out, const poly *f, const poly_list *divisors, monomial_order order,
                    const ranking *r);

/* For f in the ideal of the generators: a division by them, without remainder. */
void groebner_express(division *out, const poly *f, const poly_list *generators, const ranking *r);

/* A run of Buchberger's algorithm, which can be paused, consulted and given more generators. */
typedef struct basis basis;

#define local_basis SCOPED(basis_free_at) basis *

basis *basis_new(const basis_options *options);
void basis_free(basis *b); /* b may be NULL */
void basis_free_at(basis **slot);

/* Generators are numbered as they come, zeros included. They may bring new variables. */
void basis_add(basis *b, const poly *f);
void basis_add_list(basis *b, const poly_list *list);

/* Returns false if the budget ran out first; another call then goes on from there. */
bool basis_complete(basis *b, work_budget budget);
bool basis_is_complete(const basis *b);

/* Appends the elements found so far: after completion, the reduced basis. */
void basis_elements(poly_list *out, basis *b);

/* The same without copying; it frees b. */
void basis_take_elements(poly_list *out, basis *b);

/* How many those are, and their terms in all. */
size_t basis_size(const basis *b, size_t *terms);

/* The primitive part of the remainder of f by the elements found so far. 0 proves that f is in the
 * ideal; after completion, anything else proves that it is not. */
poly *basis_remainder(basis *b, const poly *f);

/* Divides by the elements found so far. With `cofactors` there is one quotient for each generator;
 * without, there are none. If the run's budget does not suffice for them, *out is {0}. */
void basis_divide(division *out, basis *b, const poly *f);

/* The same; *out is also {0} if this budget runs out. */
void basis_divide_within(division *out, basis *b, const poly *f, work_budget budget);

/* Appends the monomials that no leading monomial divides, by increasing degree. Returns false, and
 * appends nothing, if there are more than the limit. */
bool basis_standard_monomials(poly_list *out, basis *b, size_t limit);

enum {
    MAX_HILBERT_DEGREE = 100000 /* a cap on the memory of a dense Hilbert numerator */
};

/* Multiplies a Hilbert numerator by 1 - s^degree. */
void hilbert_add_form(fmpz_poly_t numerator, slong degree);

/* The Hilbert series of the leading monomials is out/(1 - s)^n, for n variables. */
void basis_hilbert_numerator(fmpz_poly_t out, basis *b);

/* Appends the leading monomials of the elements, in the order of basis_elements. */
void basis_leads(poly_list *out, basis *b);

/* Appends as few variables as can be, such that each leading monomial has one of them; high ones
 * if there is a choice. The others are independent modulo the ideal, which is not the whole ring.
 */
void basis_dependent_variables(variable_list *out, const basis *b);

/* A completed run, by the quickest way; NULL if the budget runs out. It has no cofactors. */
basis *basis_of(const poly_list *generators, const basis_options *options);

/* The same in turns. basis_job_run hands over the run once it is complete, and gives NULL before.
 */
typedef struct attempt basis_job;

basis_job *basis_job_new(const poly_list *generators, const basis_options *options);
basis *basis_job_run(basis_job *job, work_budget turn);
void basis_job_free(basis_job *job); /* job may be NULL */

/* As basis_of, for two lists together, of which the first is a reduced basis under these options.
 */
basis *basis_extended(const poly_list *reduced, const poly_list *more,
                      const basis_options *options);

/* The same for homogeneous generators whose Hilbert numerator is given, unless that is NULL. */
basis *basis_of_forms(const poly_list *forms, const fmpz_poly_t numerator,
                      const basis_options *options);

/* The polynomial of least degree in v alone, in the ideal of a reduced basis under degrevlex that
 * holds v. NULL unless the zeros are finitely many, some, and not too many. */
poly *basis_eliminant(const poly_list *reduced, const variable *v, const ranking *r);

/* Appends the reduced basis of the generators, reached directly or by a change of order, whichever
 * ends first. Returns false, and appends nothing, if the budget runs out. */
bool groebner_basis(poly_list *out, const poly_list *generators, monomial_order order,
                    const ranking *r, work_budget budget);

/* The same, with options that have no bounds. With a modulus the generators hold no symbol of the
 * field, and the elements are monic, with coefficients from 0 to the modulus. */
bool groebner_basis_with(poly_list *out, const poly_list *generators, const basis_options *options);
