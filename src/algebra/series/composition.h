/* Functions such as exp(y) in the equations. Each is a variable whose derivatives at the point
 * follow from those of its arguments by the chain rule. */
#pragma once

#include "algebra/chain/chain.h"
#include "algebra/series/taylor.h"

/* What the series need to know about functions; function/series_calculus.h supplies it. */
typedef struct calculus {
    /* The chain with the relations of the functions, for normal forms; NULL if there is none. */
    const chain *whole;

    /* The first function that was found to have no power series at the point, or NULL. Once it is
     * set, values mean nothing. */
    const symbol *singular;

    /* The value of w at the point, from those of the derivatives and independent variables.
     * The source is not asked for parameters. */
    fraction (*value)(struct calculus *self, const symbol *w, taylor_source source, void *context);

    /* The derivative of w, in the first derivatives of the variables in its arguments. */
    fraction (*rule)(struct calculus *self, const symbol *w, const symbol *derivation);

    /* The partial derivative of a by v, which is no function, inside functions too. */
    fraction (*partial)(struct calculus *self, fraction a, const variable *v);

    /* a with b for v, inside functions too; {0} if that does not exist. */
    fraction (*substitute)(struct calculus *self, fraction a, const variable *v, fraction b);

    /* a reduced by the algebraic relations of its functions, such as sqrt(2)^2 = 2. */
    fraction (*reduce)(struct calculus *self, fraction a);
} calculus;

static inline bool variable_is_function(const variable *v)
{
    return v->symbol->kind == SYMBOL_ELEMENTARY || v->symbol->kind == SYMBOL_ARBITRARY;
}

bool chain_holds_function(const chain *c);

/* Includes in out the variables of f, with those inside each function in its place. */
void poly_plain_variables(variable_list *out, const poly *f);

/* As chain_unknowns, with the unknowns inside the functions in their place. */
void chain_plain_unknowns(symbol_list *out, const chain *c);

typedef struct {
    const variable *leader; /* a first derivative of a function */
    taylor *expansion;      /* of the rule; NULL if that derivative is 0 */
    taylor *denominator;
} composition_rule;

/* Start from {calculus, ranking, source, context}. The source must know the functions too. */
typedef struct {
    calculus *calculus;
    const ranking *ranking;
    taylor_source source;
    void *context;
    composition_rule *items;
    size_t length, capacity;
} composition;

void composition_clear(composition *all);

/* The value of v, a function or a derivative of one, times *divisor, which this sets. The caller
 * divides, since only it can tell whether the divisor is zero. */
fraction composition_value(fraction *divisor, composition *all, const variable *v);

/* Sets calculus->singular for v, whose divisor is zero, and returns 0. */
fraction composition_fail(composition *all, const variable *v);

/* As taylor_forget. */
void composition_forget(composition *all, const variable *v);
