/* The input-output equations of a study, and what one solution tells of their coefficients. Private
 * to identify/.
 *
 * On a solution, an equation is a linear relation between its monomials in the outputs and the
 * inputs, which are known series. So its vector of coefficients lies in the kernel of their
 * Wronskian. One experiment determines the vector, up to a factor, if only one line of that kernel
 * can be reached. */
#pragma once

#include "algebra/identify/equations.h"
#include "algebra/identify/trajectory.h"

typedef struct {
    poly_list monomials, coefficients; /* short coefficients first */
    bool is_determined;                /* proved for almost all solutions */
} io_relation;

/* Start from {0}. */
typedef struct relation_list {
    io_relation *items;
    size_t length, capacity;
    bool is_found;
    int64_t allowance; /* of the last elimination that did not end */
} relation_list;

void relation_list_clear(relation_list *list);

/* Eliminates the states and the unknown inputs. False if the budget runs out. */
bool relations_find(relation_list *out, study_equations *e, work_budget budget);

/* The vectors that the coefficients can be. Vector j is 1 at place free[j], and 0 at the other such
 * places, which are as early as can be. */
typedef struct relation_kernel {
    size_t dimension;
    size_t *free;
    ulong *vectors;
} relation_kernel;

void relation_kernel_clear(relation_kernel *k);

/* A lower estimate of the work for its kernel. */
int64_t relation_kernel_work(const io_relation *relation);

/* The prime of the solution is below 2^31. False if the budget runs out. */
bool relation_kernel_find(relation_kernel *out, io_relation *relation, trajectory *t,
                          work_budget budget);
