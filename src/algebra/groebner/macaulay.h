/* Matrices whose columns are monomials and whose rows are multiples of polynomials, built by
 * Faugere's symbolic preprocessing. Private to groebner/.
 *
 * The basis gives the leading monomials and the pairs. The origin of each of its generators and
 * elements is the index of a shape, which becomes the source of its rows. */
#pragma once

#include "algebra/groebner/recipe.h"

/* The columns with a pivot come first; both parts are in decreasing order. */
typedef struct {
    sparse_matrix matrix;
    monomial *monomials; /* of the columns */
    slong reach;         /* the highest of a row or pivot */
} macaulay;

void macaulay_clear(macaulay *m); /* leaves {0} */

/* Start from {b, shapes}. It can build one matrix after another. */
typedef struct {
    basis *basis;
    const shape_list *shapes;

    monomial_list monomials; /* in the order in which they came */
    row_list pivots, rows;   /* the pivots in that order too */
    size_t next;             /* the monomials before it have their pivots */
    slong reach;
    struct {
        struct planned_row *items;
        size_t length, capacity;
        size_t size;  /* their entries */
    } planned;        /* rows whose columns are still to be found */
    uint32_t *places; /* by monomial: 1 more than its index, or 0 */
    size_t room;
} macaulay_builder;

void macaulay_builder_clear(macaulay_builder *m);

/* The degree by which the next pair is selected. There must be one. */
slong macaulay_next_degree(const basis *b);

/* Takes all pairs of that degree from the basis. Their halves become rows, and one pivot for each
 * least common multiple. */
void macaulay_add_pairs(macaulay_builder *m);

/* Makes rows of these elements, before all else. Their leading monomials get no pivot. */
void macaulay_add_elements(macaulay_builder *m, const element_list *elements);

void macaulay_add_column(macaulay_builder *m, monomial column);

/* Gives a pivot to every monomial that a leading monomial divides, and sets out. Returns false if
 * the budget ran out first; another call then goes on from there. */
bool macaulay_finish(macaulay *out, macaulay_builder *m, work_budget budget);
