/* The constraints that have been found, and a point on one component of their zeros (see
 * chain/point.h). A value that is not 0 there is a proof. One that is 0 is confirmed by reduction.
 * Derivatives and functions are plain variables. */
#pragma once

#include "algebra/chain/point.h"
#include "algebra/dae/choices.h"
#include "base/budget.h"

typedef struct {
    poly *equation;
    point_step step;
    bool is_identity;       /* between functions */
    bool is_differentiated; /* for the caller to set */
    bool is_of_prime;       /* an element of a chain, which a decomposition gave */
} constraint;

typedef struct {
    size_t *items;
    size_t length, capacity;
} constraint_indices;

/* Where a variable occurs. */
typedef struct {
    constraint_indices constraints;
    poly_list inequations;
    bool is_fixed; /* it is given, and the point depends on its value */
} occurrences;

typedef enum {
    VARIETY_FINE,
    VARIETY_EMPTY,
    VARIETY_UNLUCKY,   /* no point was found, though there may be one modulo another prime */
    VARIETY_ABANDONED, /* by its user */
} variety_status;

typedef struct {
    const ranking *ranking;
    modular_point point;
    choice_path *path;
    variety_status status; /* once it is not fine, nothing more is done */
    poly *obstacle;        /* of an empty one: NULL, or what is given and would have to be zero */

    /* They are independent, so their number is the codimension. */
    struct {
        constraint *items;
        size_t length, capacity;
    } constraints;
    poly_list given_identities;
    poly_list implied; /* these vanish on the component */
    poly_list surplus; /* those among them that may not vanish on other components */
    poly_list chosen;  /* these vanish here, and tell this part of the solutions from others */
    poly_list rivals;  /* factors of constraints that were not chosen, and may vanish too */
    poly_list avoided; /* factors of constraints that were taken to vanish nowhere */

    struct {
        occurrences *items;
        size_t length, capacity;
    } occurrences; /* by place in the point */
    size_t turns;
    size_t moves;           /* of the point */
    bool may_have_jumped;   /* to another component, since `implied` was confirmed */
    work_budget for_checks; /* that small systems have no second component */
} variety;

#define local_variety SCOPED(variety_clear) variety

variety variety_new(uint64_t seed, choice_path *path, const ranking *r);
void variety_clear(variety *v); /* also accepts {0} */

/* Starts it from the identities between functions, as equations, and what must not vanish. */
void variety_start(variety *v, const poly_system *relations);

/* Narrows it to the zeros of the polynomials, or to the part of them that the path chooses. */
void variety_restrict(variety *v, const poly_list *list);

/* For f, whose value is 0: true if it is confirmed to vanish on the component, which is kept to
 * from then on. Else the point has moved, or the status has changed. */
bool variety_confirm(variety *v, const poly *f);

/* reduction.c */

/* r with h*f = r modulo the constraints, where the value of h is not 0. *multiplier is multiplied
 * by h, unless multiplier is NULL. */
poly *variety_remainder(variety *v, const poly *f, poly **multiplier);

/* If f is linear, a multiple of it with fewer unknowns, modulo linear constraints; else f. The
 * constraints of a long chain of integrators then stay short. */
poly *variety_shortened(variety *v, const poly *f);

/* True proves that f, which is irreducible and not 0 at the point, vanishes nowhere. */
bool variety_avoids(variety *v, const poly *f);

/* The same for an f that need not be irreducible, at the cost of a few more reductions. */
bool variety_has_unit(variety *v, const poly *f);

/* The pointer lasts until another variable is asked for. */
occurrences *variety_occurrences(variety *v, const variable *x);
