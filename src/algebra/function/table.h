/* What is known of each elementary function. A new function is one row of table.c.
 *
 * A formula is spelled as in the language. In it, a is the argument, w the function itself, and b
 * the exponent of a power, which is p/q if it is a number. */
#pragma once

#include "algebra/function/function.h"

#include "base/balls.h"

enum {
    FUNCTION_MAX_PAIRS = 6,

    /* A root of a higher index gets no identity, whose degree would swamp a computation: x^0.37 is
     * known by its derivative. Not tuned. */
    FUNCTION_MAX_ROOT = 32,
};

typedef struct {
    const char *name;
    const char *alias;

    /* If not NULL, the function is only a way to write this formula, and needs no other field. */
    const char *definition;

    const char *slope;    /* the derivative by a */
    const char *identity; /* is 0, and makes the function algebraic over the others in it */
    const char *domain;   /* is free of w, and is 0 exactly where the function does not exist */
    const char *nonzero;  /* is not 0 wherever the relations hold */
    const char *singular; /* where this is 0, the relations do not fix the derivative */

    const char *singular_slope; /* the derivative of that by w, if it does */

    /* Whether the relations fail at a = 0, where the function exists. That is a case apart. */
    bool zero_apart;
    bool is_odd;

    /* {x, y}: the value at x is y. */
    const char *values[FUNCTION_MAX_PAIRS][2];

    /* {g, y}: the function named g, taken at this function, is y. */
    const char *inverses[FUNCTION_MAX_PAIRS][2];

    /* {g, y}: beside the function named g of the same argument, this function is written y. */
    const char *beside[2];

    /* Encloses the value on the branch that dal takes. */
    void (*enclose)(acb_t out, const acb_t a, slong precision);

    /* What is added from one branch to the next, in multiples of pi: real, then imaginary. */
    int period[2];

    /* The names in the exports; NULL stands for `name`. In LaTeX, % marks the argument. */
    const char *latex, *maple, *sympy, *mathematica;
} function_row;

/* A power has its relations in one of three further rows, which depends on its exponent. */
const function_row *function_row_of(function_kind kind);
const function_row *function_row_for(const function *w);

bool function_is_high_root(const function *w); /* above FUNCTION_MAX_ROOT */

/* The kinds that a script can call by name are those from FUNCTION_EXP up to this, not included. */
function_kind function_kind_end(void);
bool function_kind_named(function_kind *out, const char *name);
