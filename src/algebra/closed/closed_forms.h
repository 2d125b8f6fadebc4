/* The solutions of a homogeneous linear system, as far as they have closed forms: rational
 * functions, powers, exponentials, logarithms, sines and cosines. */
#pragma once

#include "algebra/function/doubts.h"
#include "algebra/thomas/classify.h"

/* Solutions that hold free functions. The values are linear in those and in their derivatives. */
typedef struct {
    fraction_list values;  /* one for each unknown */
    symbol_list functions; /* of the kind SYMBOL_FUNCTION, under names that no script can spell */
    poly_list conditions;  /* linear and coherent; none if the functions are arbitrary */
} solution_family;

/* Every solution is a combination of the basis with constant coefficients, plus a member of each
 * family. No such combination but 0 is a sum of members, with one exception: a family of finite
 * dimension is what could not be solved, and those of its members that were found are in the basis.
 * A function without arguments is a constant. */
typedef struct {
    vector_list basis; /* each has a value for each unknown */
    struct {
        solution_family *items; /* the infinite part, and what was not solved */
        size_t length, capacity;
    } families;
    long dimension; /* of all solutions; may be DIMENSION_INFINITE */
    doubts doubts;
} closed_forms;

#define local_closed_forms SCOPED(closed_forms_clear) closed_forms
void closed_forms_clear(closed_forms *s);

/* The independent variables are the derivations of the ranking. The coefficients may hold
 * parameters, constants, elementary functions of those and of the independent variables, and
 * functions g(x) that are not among the unknowns. All of these are taken to be generic. */
typedef struct {
    const poly_list *equations;
    const symbol_list *unknowns;
    const ranking *ranking;
} linear_problem;

/* Each solution has been put into the equations. False, with the doubts set, if that needs a
 * division by a coefficient that is not proved to be a unit. */
bool closed_forms_find(closed_forms *out, const linear_problem *p);

/* Kolchin's polynomial in s: how many Taylor coefficients up to order s are free, for large s. It
 * is {0} where closed_forms_find gives false. */
fraction linear_dimension_polynomial(doubts *d, const linear_problem *p, const variable *s);
