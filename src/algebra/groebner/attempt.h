/* The race for a basis under one order. For groebner/ and module/. */
#pragma once

#include "algebra/groebner/modular_way.h"

enum {
    WAY_PLAIN = 1,       /* Buchberger's algorithm on the generators */
    WAY_HOMOGENEOUS = 2, /* and on their homogeneous forms */
    WAY_MODULAR = 4,
    ALL_WAYS = 7,
};

typedef struct attempt {
    basis *plain; /* holds the answer when a way has won */
    basis *homogeneous;
    modular_way *modular;
    basis *source; /* if the caller sets it, the modular way changes its order */
    bool has_symbols;

    work_budget head_start;
    race race;
} attempt;

/* Takes over a basis that has only generators. With a modulus only the modular way runs, and with
 * bounds only the others. */
void attempt_start(attempt *a, basis *b, unsigned ways);
void attempt_clear(attempt *a); /* also accepts {0} */

/* Takes over b, and runs the race to its end; NULL if the budget runs out. */
basis *basis_completed(basis *b, unsigned ways);

/* Hands over the answer. */
basis *attempt_result(attempt *a);

/* The mean size of the coefficients of the latest element. Where it is large, a run loses. */
double coefficient_size(const basis *b);

/* lex.c */

/* A completed run under lex; NULL if the budget runs out. */
basis *lex_basis(const poly_list *generators, basis_options options);
