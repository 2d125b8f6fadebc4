/* The functions of an inquiry, with all that their derivatives and first values bring in. */
#pragma once

#include "algebra/function/extension.h"
#include "algebra/identify/identify.h"

typedef struct {
    const inquiry *inquiry;
    variable_list variables; /* of the model and the inquiry, and inside their functions */
    extension *extension;    /* NULL if no function exists */
    bool is_factored;   /* logarithms and powers of products are split, since they are related */
    poly_list positive; /* what is then taken to be so, besides the variables */
} function_closure;

function_closure function_closure_of(const inquiry *q);
void function_closure_clear(function_closure *c);

/* The function v, with the definitions put into its arguments, in the generators of the extension.
 * It is {0} if it does not exist. */
fraction function_closure_rewrite(const function_closure *c, const variable *v);

/* The same for each function in a, which may be {0}. */
fraction function_closure_apply(const function_closure *c, fraction a);

/* Whether a generator has an identity, as a root has; or is in that of another, as a sine is. */
bool function_closure_ties(const function_closure *c, const variable *v);

/* A root whose identity factors, so that only its branch tells which factor holds; or NULL. */
const variable *function_closure_fault(const function_closure *c);

/* Sets the pair to two generators that may have a relation which is not seen, as atanh(x) and
 * log(1 + x) have with log(1 - x); if there are such. */
void function_closure_doubt(const function *pair[2], const function_closure *c);

/* For real numbers, whether the value and the other arguments fix each argument. */
bool function_is_one_to_one(const function *w, const ranking *r);

/* Whether the inquiry gives the first value of a variable inside w. */
bool function_is_started(const function *w, const inquiry *q);

/* Then its value at time 0; {0} if it does not exist there. */
fraction function_start(const function *w, const inquiry *q);
