/* Differential reduction by a triangular set whose initials and separants are taken to be non-zero.
 * The derivatives of its elements are cached, reduced below their leaders. */
#pragma once

#include "algebra/poly/poly.h"
#include "algebra/ring/leaders.h"
#include "base/budget.h"

typedef struct {
    poly *f;
    size_t age; /* of the reducer, when f was last reduced */
} reduced_derivative;

typedef struct {
    reduced_derivative *items;
    size_t length, capacity;
} derivative_list; /* by increasing order of the leader */

typedef enum {
    REDUCER_OPEN,
    REDUCER_CONTRADICTED, /* the set has no solution, and every division gives 0 */
    REDUCER_EXHAUSTED,    /* the budget ran out, which proves nothing; every division gives NULL */
} reducer_status;

/* Start from {0}, which has no limit on its work. */
typedef struct {
    poly_list elements; /* by increasing leader; none is a derivative of another */
    leader_index leaders;
    derivative_list *derived; /* for each element */
    size_t age;               /* the number of insertions so far */
    long divisions;           /* done so far */
    work_budget budget;
    reducer_status status; /* once it is not open, it stays as it is */
} reducer;

#define local_reducer SCOPED(reducer_clear) reducer

void reducer_clear(reducer *set);
void reducer_keep(const reducer *set); /* as poly_keep */
reducer reducer_copy(const reducer *set);
reducer reducer_of(const poly_list *elements);
void reducer_insert(reducer *set, const poly *f);
void reducer_remove(reducer *set, size_t index);

/* The number of elements that rank no higher than f. */
size_t reducer_count_below(const reducer *set, const poly *f);

/* The index of the element with this leader, or -1. */
long reducer_find(const reducer *set, const variable *leader);

/* The index of the shortest element whose leader has w as a proper derivative, or -1. */
long reducer_ancestor(const reducer *set, const variable *w);

/* Whether f holds the leader of an element, other than `own`, which may be NULL. */
bool reducer_leads_in(const reducer *set, const poly *f, const variable *own);

/* The highest variable of f, below `bound` unless that is NULL, in which f is not reduced. */
const variable *reducer_target(const reducer *set, const poly *f, const variable *bound);

/* Records that the set has no solution, unless the budget has run out before. */
void reducer_contradict(reducer *set);

/* Whether the set is open, and the budget allows a step with so many products of terms. */
bool reducer_affords(reducer *set, double products);

/* One division of f, in a variable that reducer_target gave. */
poly *reducer_divide(reducer *set, const poly *f, const variable *v, poly **multiplier);

/* The remainder of f, or NULL as for a division. *multiplier, unless multiplier is NULL, is
 * multiplied by what f was. */
poly *reducer_remainder(reducer *set, const poly *f, poly **multiplier);

/* f reduced below its leader, and without content; NULL if its initial reduces to zero, or the
 * set is not open. */
poly *reducer_simplify(reducer *set, const poly *f);

/* The integrability condition of two elements that are led by the same unknown. */
poly *reducer_delta(reducer *set, size_t i, size_t j);

/* Whether Buchberger's chain criterion makes that condition follow from lower ones. */
bool reducer_skips(const reducer *set, size_t i, size_t j);
