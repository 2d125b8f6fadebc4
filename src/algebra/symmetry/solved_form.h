/* A system solved for some of its jets, the *leaders*, with all its integrability conditions. The
 * jets that are no derivatives of leaders are *free*: they take any values on its solutions.
 * Arbitrary functions and constants are coefficients, and generic. */
#pragma once

#include "algebra/poly/system.h"
#include "algebra/symmetry/jet_space.h"
#include "base/table.h"

typedef enum {
    SOLVED_FINE,
    SOLVED_EMPTY,        /* no equation holds a derivative */
    SOLVED_INCONSISTENT, /* for generic coefficients */
    SOLVED_CONSTRAINT,   /* the culprit is an equation whose order is too low to have a leader */
    SOLVED_IN_FUNCTION,  /* whatever the culprit could be solved for stands inside a function */
} solved_fault;

typedef struct {
    const ranking *ranking; /* under which each leader is the highest jet of its equation */
    poly_list equations;    /* in that ranking */
    variable_list leaders;

    /* The one equation is solved for a jet that is not its highest under any ranking that was
     * tried. That serves only for formulas of no higher order than its own. */
    bool is_algebraic;

    size_t other_cases; /* of the system, whose solutions are not meant */

    /* Polynomials in the arbitrary functions, the constants and perhaps the jets. Where one
     * vanishes for a special choice of the former, the form may not be that of the system. */
    poly_list provisos;
    bool was_completed;

    solved_fault fault;
    poly *culprit;
    table prolongations;
} solved_form;

#define local_solved SCOPED(solved_clear) solved_form
void solved_clear(solved_form *s);

/* The general case of the system, with leaders of at least that order. It prefers to solve for a
 * derivative by the first derivation, as in u_t = f. The unknowns are those of the system, highest
 * first. */
solved_form solved_form_of(const poly_system *system, const symbol_list *unknowns, long least_order,
                           const ranking *r);

/* For a form that is made by hand: the ranking under which the order by one derivation counts
 * first, and an equation with its leader. */
const ranking *ranking_along(const ranking *r, size_t derivation, const symbol_list *unknowns);
void solved_add(solved_form *s, const poly *f, const variable *leader);

const variable *highest_jet(const poly *f); /* under its ranking, outside functions; or NULL */

bool solved_is_free(const solved_form *s, const variable *jet);

/* Whether all jets inside the functions of f are free. Only then does a remainder mean anything. */
bool solved_reaches(const solved_form *s, const poly *f);

/* A multiple of f by initials and separants, reduced by the equations and their total derivatives
 * in the space. It is 0 exactly if f vanishes on the solutions, up to the identities of functions.
 */
poly *solved_remainder(solved_form *s, const jet_space *space, const poly *f);

/* The same for an f of no higher order than the equations, which is left in the jets of that order.
 * One equation is then not differentiated, so the result holds also where it has a repeated factor.
 */
poly *solved_remainder_within(solved_form *s, const jet_space *space, const poly *f);

/* f with each of its factors once, and without those of the polynomials `nonzero`. */
poly *essential_part(const poly *f, const poly_list *nonzero);

/* Includes the factors of the initials, which a remainder takes not to be zero. */
void solved_initials(poly_list *out, const solved_form *s);
