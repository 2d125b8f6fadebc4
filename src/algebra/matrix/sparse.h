/* Sparse linear algebra over fractions. Each entry comes with its value at one point modulo a
 * prime, and only an entry whose value is not 0 becomes a pivot. So the variables may be tied by
 * relations that hold at that point. */
#pragma once

#include "algebra/modular/row_basis.h"
#include "algebra/poly/fraction.h"

typedef struct {
    size_t column;
    fraction exact;
    ulong value;
} sparse_entry;

/* It owns its entries, whose columns are distinct. Start from {0}. */
typedef struct {
    sparse_entry *items;
    size_t length, capacity;
} sparse_vector;

#define local_sparse_vector SCOPED(sparse_vector_clear) sparse_vector
void sparse_vector_clear(sparse_vector *v);

/* row_basis_expect and row_basis_add for the values of a vector. */
void sparse_vector_announce(row_basis *b, const sparse_vector *v);
bool sparse_vector_join(row_basis *b, const sparse_vector *v, size_t label,
                        residue_row *combination);

/* The sum of the entries, each times the unknown of its column, and of `rest` is 0. */
typedef struct {
    sparse_vector left;
    fraction rest;
} sparse_equation;

/* Start from {width, mod}, and push the equations. */
typedef struct {
    size_t width;
    nmod_t mod;
    sparse_equation *items;
    size_t length, capacity;

    size_t most_terms; /* of an entry or a solution; 0 for no limit */

    /* If not NULL, it takes over each new fraction, and may give a name for it instead. For the
     * solution of an unknown it is told the column, and else the width. */
    fraction (*shorten)(fraction a, size_t column, void *context);
    void *context;

    fraction_list pivots; /* of the elimination; their product is the determinant, up to its sign */
} sparse_system;

#define local_sparse_system SCOPED(sparse_system_clear) sparse_system
void sparse_system_clear(sparse_system *s);

/* Appends the value of each unknown, by Markowitz's elimination, which changes the equations. The
 * values must have full column rank; surplus equations are not checked. Returns false, and appends
 * nothing, at the limit on terms. */
bool sparse_solve(fraction_list *out, sparse_system *s);

/* For vectors whose values are independent but for the last, which is a combination of the others:
 * appends polynomials without a common factor, one for each, that combine them to a vector whose
 * values are 0. The caller checks whether that is 0 itself. Returns false as sparse_solve does. */
bool sparse_dependency(poly_list *out, const sparse_vector *const *vectors, size_t count,
                       size_t most_terms, nmod_t mod);
