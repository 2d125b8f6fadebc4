/* Elementary functions of expressions, and arbitrary functions of unknowns. Each is a symbol, to
 * which this module attaches its meaning. They are interned, and live as long as their symbols.
 *
 * The table of functions has no lock. Only the thread that evaluates statements may call this
 * folder: to the algorithms that start threads, a function is an unknown like any other. */
#pragma once

#include "algebra/poly/fraction.h"

typedef enum {
    FUNCTION_EXP,
    FUNCTION_LOG,
    FUNCTION_SQRT,
    FUNCTION_SIN, /* each sine is followed by its cosine and its tangent */
    FUNCTION_COS,
    FUNCTION_TAN,
    FUNCTION_SINH,
    FUNCTION_COSH,
    FUNCTION_TANH,
    FUNCTION_ARBITRARY,
} function_kind;

typedef struct function {
    function_kind kind;
    const symbol *symbol; /* its arguments are all the symbols on which it depends */

    /* The working symbol replaces `symbol` in a computation that differentiates. It ranks just
     * above the function's arguments, so that its derivative is the leader of the chain rule. The
     * two differ only for f(u), whose plain symbol ranks below the unknowns. */
    const symbol *working;
    variable_list inside; /* the variables in the argument, at any depth, but for functions */

    fraction argument; /* of an elementary function */

    const symbol *declared; /* f, for f and its partial derivatives; it has their arguments */
    long *orders;           /* of the partial derivative, by each argument */
    long level;             /* their sum: the total order of the partial derivative */
} function;

typedef struct {
    const function **items;
    size_t length, capacity;
} function_list;

#define local_functions SCOPED(function_list_clear) function_list
void function_list_clear(function_list *list);
bool function_list_contains(const function_list *list, const function *w);

/* Whether any function exists; if not, no value holds one. */
bool functions_exist(void);

/* The function of which s is the plain or the working symbol; else NULL. */
const function *function_of(const symbol *s);

/* The function that is the leader of f, or whose derivative is; else NULL. */
const function *function_leading(const poly *f);

/* For the collector (see ring/pool.h), after all that is in use is kept and before the pools are
 * swept: frees the functions whose symbols will go, and keeps what the others hold. */
void functions_sweep(pool_moment since);

const char *function_kind_name(function_kind kind);
bool function_kind_named(function_kind *out, const char *name);
function_kind function_sine(function_kind kind); /* sinh for a hyperbolic kind; else sin */

/* That function of exactly that argument, with no identity applied. */
const function *function_elementary(function_kind kind, fraction argument);

const function *function_arbitrary(const char *name, const symbol_list *arguments);

/* The partial derivative of an arbitrary function by its argument i. */
const function *function_partial(const function *w, size_t i);

fraction function_value(const function *w, const ranking *r);
fraction function_variable(const variable *v, const ranking *r);

bool poly_has_function(const poly *f);
bool poly_has_function_derivative(const poly *f); /* such as the unexpanded exp(u)' */
bool fraction_has_function(fraction a);

/* Adds the functions of f that the list lacks, each after those in its argument. A sine and its
 * cosine are always added together, in that order. */
void function_gather(function_list *out, const poly *f);

/* a with each variable v of a function replaced by image(v). The result is {0} if an image is, or
 * if the denominator becomes zero. */
typedef fraction function_image(const variable *v, const ranking *r, const void *context);
fraction function_map(fraction a, function_image *image, const void *context, const ranking *r);

/* The same for every variable, of a function or not. */
fraction function_map_all(fraction a, function_image *image, const void *context, const ranking *r);
