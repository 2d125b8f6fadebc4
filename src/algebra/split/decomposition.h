/* The options and the result of a decomposition into chains. */
#pragma once

#include "algebra/chain/coefficients.h"
#include "algebra/poly/system.h"
#include "base/budget.h"

typedef enum {
    BRANCH_INPUT,    /* the root */
    BRANCH_FACTOR,   /* the subject, a factor of an equation, is zero */
    BRANCH_INITIAL,  /* the subject, an initial, is zero */
    BRANCH_SEPARANT, /* the subject, a separant, is zero */
    BRANCH_GCD,      /* the subject, the resultant of two equations or a later principal
                        subresultant coefficient, is zero */
    BRANCH_GENERIC,  /* the subject, on which the sibling split, is not zero */
} branch_reason;

/* A node of the splitting tree. A leaf without chains has no solution. */
typedef struct branch {
    branch_reason reason;
    poly *subject; /* NULL for the root */
    struct {
        struct branch **items;
        size_t length, capacity;
    } children;
    chain_list chains; /* those that are not among the cases were proved redundant */
} branch;

typedef struct {
    bool first_only;  /* stop at the first case */
    bool keep_tree;   /* record the splitting */
    bool any_ranking; /* a case may keep another ranking, under which it was found */
    bool plain;       /* always run the general splitting loop, never a shortcut */
    uint64_t shuffle; /* if not 0, take equations in an order drawn from this seed */
    work_budget budget;
    const coefficient_field *coefficients; /* NULL for the rational functions */

    /* If not 0, what is not decomposed within so much work is left unfinished. */
    int64_t effort;

    /* If not NULL, it is shown the cases once only their proof is missing. */
    void (*on_probable)(const chain_list *cases, void *context);
    void *context;
} decompose_options;

typedef struct {
    chain_list cases; /* by decreasing rank */
    bool partial;     /* first_only, and other cases may be missing */
    bool exhausted;   /* the budget ran out: the cases are some of them, perhaps none */

    /* If there is no case: polynomials in the parameters that were taken to be non-zero, and
     * ended a branch by having to vanish. */
    poly_list obstacles;
    branch *tree;

    /* Branches that were set aside. Together with the cases they hold all solutions. */
    system_list unfinished;
} decomposition;

#define local_decomposition SCOPED(decomposition_clear) decomposition
void decomposition_clear(decomposition *result);
