/* Classification: how the solutions of a system that is linear in some unknowns depend on the other
 * unknowns, which occur in its coefficients. */
#pragma once

#include <limits.h>

#include "algebra/chain/coefficients.h"
#include "algebra/poly/system.h"

#define DIMENSION_EMPTY (-1L) /* of an inhomogeneous system without a solution */
#define DIMENSION_INFINITE LONG_MAX

typedef struct {
    poly_system conditions; /* on the other unknowns */
    bool may_be_empty;      /* otherwise they are proved to have a solution */

    /* By increasing leader. On every solution of the conditions they have the solutions of the
     * system. Unless that needs a further split, they are a coherent triangular set there. */
    poly_list equations;
    long dimension; /* the number of free constants in those solutions */
} linear_case;

/* It owns its items. Start from {0}. */
typedef struct {
    linear_case *items;
    size_t length, capacity;
} linear_case_list;

#define local_linear_cases SCOPED(linear_case_list_clear) linear_case_list
void linear_case_list_clear(linear_case_list *list);

typedef struct {
    const symbol_list *unknowns; /* those in which the system is linear */
    const ranking *ranking;
    const coefficient_field *field; /* NULL for the rational functions */
    long min_dimension;             /* smaller cases are left out */
} classify_goal;

/* The ranking of the results: the unknowns are orderly, and above the others as r ranks those. */
const ranking *classify_ranking(const symbol_list *unknowns, const ranking *r);

/* Whether f has a total degree of at most 1 in the derivatives of the unknowns. */
bool classify_accepts(const poly *f, const symbol_list *unknowns);

/* Appends cases whose conditions share out the solutions of the part of the system that is free of
 * the unknowns. The equations must be accepted, and the inequations be in that part. */
void classify(linear_case_list *out, const poly_system *system, const classify_goal *goal);
