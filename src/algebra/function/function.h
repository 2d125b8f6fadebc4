/* Elementary functions of expressions, and arbitrary functions. Each is a symbol, to which this
 * module attaches its meaning. They are interned, and live as long as their symbols.
 *
 * The list of functions has no lock. Only the thread that evaluates statements may call this
 * folder, except as numeric.h says: to the algorithms that start threads, a function is an unknown.
 */
#pragma once

#include "algebra/poly/fraction.h"

/* The first rows of table.c, which the code names. The other rows follow them. */
typedef enum {
    FUNCTION_ARBITRARY,
    FUNCTION_PI,
    FUNCTION_POWER, /* the exponent is a symbol, or a number between 0 and 1; sqrt is one */
    FUNCTION_EXP,
    FUNCTION_LOG,
    FUNCTION_SIN, /* each sine is followed by its cosine and its tangent */
    FUNCTION_COS,
    FUNCTION_TAN,
    FUNCTION_SINH,
    FUNCTION_COSH,
    FUNCTION_TANH,
    FUNCTION_ABS,
    FUNCTION_SIGN,
} function_kind;

typedef struct function {
    function_kind kind;
    const symbol *symbol; /* its arguments are all the symbols on which it depends */

    /* The working symbol replaces `symbol` in a computation that differentiates. It ranks just
     * above the function's arguments, so that its derivative is the leader of the chain rule. The
     * two differ only for an arbitrary function at the arguments of its declaration, whose plain
     * symbol ranks below the unknowns. */
    const symbol *working;

    size_t arity;
    fraction *arguments;  /* of a power: the base and the exponent */
    variable_list inside; /* the variables in the arguments, at any depth, but for functions */

    /* Of an arbitrary function. */
    const symbol *declared;      /* f; it has the arguments of the declaration */
    const struct function *stem; /* f at the same arguments */
    const long *orders;          /* of the partial derivative, by each argument */
    long level;                  /* their sum */
} function;

typedef struct {
    const function **items;
    size_t length, capacity;
} function_list;

#define local_functions SCOPED(function_list_clear) function_list

void function_list_clear(function_list *list);
bool function_list_contains(const function_list *list, const function *w);
bool functions_have_arbitrary(const function_list *list);

/* Whether any function exists; if not, no value holds one. */
bool functions_exist(void);

/* The function of which s is the plain or the working symbol; else NULL. */
const function *function_of(const symbol *s);

/* The function that is the leader of f, or whose derivative is; else NULL. */
const function *function_leading(const poly *f);

/* The function that a is; else NULL. */
const function *function_alone(fraction a);

/* For the collector (see ring/pool.h). functions_sweep comes after all that is in use is kept and
 * before the pools are swept: it frees the functions whose symbols will go, and keeps what the
 * others hold. */
void function_keep(const function *w);
void functions_sweep(pool_moment since);

function_kind function_sine(function_kind kind); /* sinh for a hyperbolic kind; else sin */

bool function_is_cosine(const function *w);   /* cos or cosh */
bool function_is_circular(const function *w); /* sin, cos or tan, or a hyperbolic one */

/* Whether w is a power with a rational exponent; if so and `exponent` is not NULL, it is set. */
bool function_is_root(fmpq *exponent, const function *w);

/* Whether w is an exponential, circular or hyperbolic function of a fraction without functions.
 * Those of linearly independent arguments are algebraically independent: Lindemann and Weierstrass
 * for numbers, Ax for the others. */
bool function_is_plain_exponential(const function *w);

/* Whether w holds no unknown and no arbitrary function; and, for a number, no variable at all. */
bool function_is_coefficient(const function *w);
bool poly_is_number(const poly *f);
bool fraction_is_number(fraction a);

/* That function of exactly these arguments, with no identity applied. */
const function *function_elementary(function_kind kind, const fraction *arguments);

/* An arbitrary function at the arguments of its declaration, and one at any others. */
const function *function_arbitrary(const char *name, const symbol_list *arguments);
const function *function_taken_at(const function *w, const fraction *arguments);
bool function_at_own_arguments(const function *w);

/* The partial derivative of an arbitrary function by its argument i. */
const function *function_partial(const function *w, size_t i);

fraction function_value(const function *w, const ranking *r);
