/* The two halves of the proof that lifted polynomials G are the basis of the ideal of F. All is
 * exact. Each wins if its statement holds, and ends if it does not. Private to groebner/. */
#pragma once

#include "algebra/groebner/f4.h"

/* G is a Groebner basis, and F lies in its ideal. */
typedef struct closure_proof closure_proof;

/* G is the elements in use of b, none of whose leading monomials divides another, and F its
 * generators. The proof uses the queue of pairs, and leaves it empty if it wins. */
closure_proof *closure_proof_new(basis *b, uint64_t seed);
void closure_proof_free(closure_proof *p); /* p may be NULL */
way_status closure_proof_run(closure_proof *p, work_budget budget);

/* The ideal of F holds a polynomial of each shape of a pruned trace. Where an element of the run's
 * basis has been given terms, that is the polynomial. */
typedef struct trace_proof trace_proof;

trace_proof *trace_proof_new(f4 *run);
void trace_proof_free(trace_proof *p); /* p may be NULL */
way_status trace_proof_run(trace_proof *p, work_budget budget);

/* When it has won: the polynomial of a shape. */
const sparse *trace_proof_member(const trace_proof *p, size_t index);

/* lead_proof.c: the ideal of a run's generators holds a polynomial for each leading monomial of its
 * elements, up to `highest` unless that is NO_MONOMIAL. The proof follows the trace of the
 * homogeneous forms of the generators, which is longer than their own but has smaller numbers. */
typedef struct lead_proof lead_proof;

lead_proof *lead_proof_new(const f4 *plain, monomial highest);
void lead_proof_free(lead_proof *p); /* p may be NULL */
way_status lead_proof_run(lead_proof *p, work_budget budget);

/* When it has won: appends those polynomials. */
void lead_proof_members(poly_list *out, const lead_proof *p);
