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
