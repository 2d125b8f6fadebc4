/* Rows of which no leader is a derivative of another, with their derivatives. Each is reduced by
 * the others when it is asked for, so that one pass reduces any row. Private to linear/. */
#pragma once

#include "algebra/linear/row.h"
#include "base/budget.h"
#include "base/table.h"

/* What is known of one derivative. */
typedef struct pivot {
    const variable *variable;
    row row;    /* an element or a derivative of one, with that leader; or empty */
    size_t age; /* of the echelon, when the row was reduced or none was found */
} pivot;

typedef struct {
    const symbol *unknown;
    variable_list leaders;
    variable_list derived; /* the other derivatives that have a row */
} unknown_rows;

/* Start from {r, field}. */
typedef struct {
    const ranking *ranking;
    const coefficient_field *field; /* or NULL */
    bool unproved;                  /* a leading coefficient may be zero, which voids all rows */
    table pivots, unknowns;
    size_t age; /* the number of insertions so far */

    /* Once the budget is spent, `paused` is set at the next row that is finished. The result of
     * that call is void, and a row that it was to reduce is unchanged. Finished rows are kept, so
     * the caller may clear the flag and ask again. */
    work_budget budget;
    bool paused;
} echelon;

void echelon_clear(echelon *e);

/* The leaders of the elements that an unknown leads. */
const variable_list *echelon_leaders(echelon *e, const symbol *unknown);

/* As row_make_primitive; a failure sets `unproved`. */
void echelon_make_primitive(echelon *e, row *f);

/* As row_diff, with the coefficients reduced. */
row echelon_diff(const echelon *e, const row *f, const symbol *derivation);

/* Whether f changed. It is left reduced, but not primitive. */
bool echelon_reduce(echelon *e, row *f);

/* Takes over f, which is reduced and primitive. No leader may be a derivative of that of f. */
void echelon_insert(echelon *e, row f);

/* Takes the element with this leader out, and returns it. */
row echelon_remove(echelon *e, const variable *leader);

/* The integrability condition of two elements. */
row echelon_delta(echelon *e, const variable *first, const variable *second);

/* Appends the reduced elements, by increasing leader. */
void echelon_elements(poly_list *out, echelon *e);
