/* Elementary functions of expressions, and arbitrary functions of unknowns. Each is a symbol, to
 * which this module attaches its meaning. They are interned, and live as long as their symbols;
 * only the thread that evaluates statements may use them. */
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

    /* The symbol in a computation that differentiates. It ranks just above all that is inside, so
     * that the chain rule is led by its derivative. It is `symbol`, except for f(u). */
    const symbol *raised;
    variable_list inside; /* at any depth; no function is among them */

    fraction argument; /* of an elementary function */

    const symbol *declared; /* f, for f and its partial derivatives; it has their arguments */
    long *orders;           /* of the partial derivative, by each argument */
    long level;             /* their sum */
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

/* The function of which s is the symbol, raised or not; else NULL. */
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

/* Includes the functions of f, each after those in its argument, and with a sine its cosine and
 * with a cosine its sine. */
void function_gather(function_list *out, const poly *f);

/* a with each variable v of a function replaced by image(v). The result is {0} if an image is, or
 * if the denominator becomes zero. */
typedef fraction function_image(const variable *v, const ranking *r, const void *context);
fraction function_map(fraction a, function_image *image, const void *context, const ranking *r);

/* The same for every variable, of a function or not. */
fraction function_map_all(fraction a, function_image *image, const void *context, const ranking *r);
