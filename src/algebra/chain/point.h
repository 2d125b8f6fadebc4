/* A point modulo a prime that is moved onto the zeros of large, sparse polynomial systems, with no
 * elimination. Derivatives are plain variables here.
 *
 * Each equation is solved for a variable of its own, at a simple root. So the Jacobian matrix has
 * full rank, and by Hensel's lemma the point comes from a zero in characteristic 0, on a single
 * component. A polynomial whose value is not 0 does not vanish on that component. */
#pragma once

#include "algebra/poly/modular.h"
#include "algebra/poly/system.h"
#include "algebra/ring/numbering.h"
#include "base/random.h"

/* A variable gets a random value when it is first asked for. */
typedef struct {
    nmod_t mod;
    random_source random;
    numbering known;
    struct {
        ulong *items;
        size_t length, capacity;
    } values;
} modular_point;

#define local_point SCOPED(point_clear) modular_point

modular_point point_new(uint64_t seed); /* the seed picks the prime too */
void point_clear(modular_point *p);

size_t point_place(modular_point *p, const variable *v); /* among the values */
void point_draw(modular_point *p, size_t place);         /* another random value */

ulong point_evaluate(modular_point *p, const poly *f);
ulong point_fraction_value(modular_point *p, fraction a); /* 0 at a pole */

typedef enum {
    COORDINATE_FIXED,
    COORDINATE_DRAWN,  /* it may get another random value */
    COORDINATE_SOLVED, /* an equation may also be solved for it */
} coordinate_role;

typedef struct {
    const poly_system *system;
    coordinate_role (*role)(const variable *v, const void *context);
    const void *context;

    /* If not NULL, the equations are solved in their order, for these variables. */
    const variable_list *leaders;
} point_goal;

/* An equation holds no variable that is solved for at a later turn. Those of one turn are a linear
 * system in their variables, unless there is just one. */
typedef struct {
    const variable *solved;
    size_t turn; /* below the number of equations */
} point_step;

typedef enum {
    POINT_FOUND,
    POINT_NO_ROOT, /* another prime may help */
    POINT_STUCK,   /* the system may have no such zero, or may need elimination */
} point_outcome;

/* Moves p to a zero of the system, and sets a step for each equation; or leaves p as it was. */
point_outcome point_solve(point_step *steps, modular_point *p, const point_goal *goal);
