/* Weights that add over the factors of a term. A row has a weight for each derivation and then for
 * each unknown; a derivative weighs as its unknown plus its derivations, and the field nothing. */
#pragma once

#include "algebra/groebner/groebner.h"
#include "algebra/poly/weighting.h"

/* The columns of a row. */
typedef struct {
    const ranking *ranking;
    symbol_list unknowns;
    slong count;
} weight_columns;

#define local_columns SCOPED(weight_columns_clear) weight_columns

/* The unknowns are those that r names, and then any others in the list. */
weight_columns weight_columns_of(const ranking *r, const poly_list *list);
void weight_columns_clear(weight_columns *columns);

/* The weight of the heaviest term of f, which is not 0. */
void poly_heaviest(fmpq_t out, const poly *f, const weighting *w);

/* Sets row to the integer weights, positive for derivations and not negative for unknowns, under
 * which the terms of each polynomial weigh the same: those of least sum, and then the
 * lexicographically least. Returns false if there are none. */
bool grading_isobaric_row(fmpz *row, const poly_list *list, const weight_columns *columns);

/* Includes in out the parts of f whose terms have the same weights under every row, and the same
 * powers of the independent variables; each is made primitive. */
void poly_isobaric_parts(poly_list *out, const poly *f, const ranking *r);

/* Weights under which every derivative of some generators is homogeneous, each with the limit that
 * a polynomial f reaches. What is heavier has no bearing on whether f is in their ideal. */
typedef struct {
    weight_bound *items;
    size_t length, capacity;
    weight_columns *columns;
    bool finite; /* only finitely many derivatives of the generators are within the limits */
} truncation;

truncation truncation_for(const poly *f, const poly_list *generators, const ranking *r);
void truncation_clear(truncation *t);

/* Whether g, a derivative of a generator and not 0, is within the limits. */
bool truncation_admits(const truncation *t, const poly *g);
