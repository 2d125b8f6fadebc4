/* What the outputs of one random solution, modulo a prime, are known to say of the other solutions
 * with the same outputs. The ways to a global verdict share it. Private to identify/.
 *
 * Those other solutions are the conjugates of the one over the field of the data. So whatever is
 * not zero on the one, and has coefficients in that field, is not zero on any.
 *
 * Enough parameters and first values are fixed to leave finitely many solutions. They are
 * independent over the data, so this changes no verdict on a function that is locally identifiable.
 */
#pragma once

#include "algebra/identify/equations.h"
#include "algebra/identify/sensitivity.h"

/* What is asked, whatever the solution. */
typedef struct {
    study_equations *equations;
    const sensitivity *ranks;
    gate_list known;
    gate_list goals; /* each is locally identifiable in the relaxed study */
    size_t shown;    /* so many of the first goals count for the progress line */
} plan;

typedef struct {
    const plan *plan;
    const study *study;
    trajectory at;
    identifiability *verdicts; /* by goal */

    table pinned;   /* the variables that have the same value in all solutions */
    bool *traced;   /* by quantity: so have all its derivatives */
    bool *generic;  /* by quantity: it is traced once its first value is pinned */
    size_t version; /* grows when a parameter or a first value is pinned */

    poly_list facts; /* polynomials without derivatives that are zero on all solutions */
    poly_list nonzero;
} knowledge;

/* False if no solution is found modulo a prime. */
bool knowledge_draw(knowledge *k, const plan *p, uint64_t seed);
void knowledge_clear(knowledge *k);

bool is_pinned(const knowledge *k, const variable *v);

/* Pins the variable of f, if f shows that, and says so. f is zero on all solutions, and simplified.
 */
bool pin_by(knowledge *k, const poly *f);

/* f modulo the prime, with the values of what is pinned. */
poly *with_pins(knowledge *k, const poly *f);

/* The same for an f that is zero on all solutions, without its factors that are variables. */
poly *simplified(knowledge *k, const poly *f);

ulong value_of(knowledge *k, const poly *f);

/* The residues that say that a has the value which it has on the one solution. */
poly *equation_of_value(knowledge *k, fraction a);

/* Adds the gradient of f by the quantities, at the solution, and says whether it is new. */
bool add_gradient_of(row_space *span, knowledge *k, const poly *f);

/* Gives their verdict to the goals that the pins settle, and says whether all goals have one. */
bool knowledge_is_complete(knowledge *k);
