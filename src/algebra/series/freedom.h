/* The parametric derivatives of a chain, whose initial values may be chosen freely. */
#pragma once

#include "algebra/chain/chain.h"

/* The apex, and all its derivatives by the derivations. */
typedef struct {
    const variable *apex;
    symbol_list derivations;
} cone;

typedef struct {
    cone *items;
    size_t length, capacity;
} cone_list;

#define local_cones SCOPED(cone_list_clear) cone_list
void cone_list_clear(cone_list *list);

/* Fills the empty list: the unknowns that c's ranking names, then the others that occur in it. */
void chain_unknowns(symbol_list *out, const chain *c);

/* Appends, by increasing apex, disjoint cones that hold exactly the derivatives of those unknowns
 * that are neither leaders nor derivatives of leaders. */
void chain_free_cones(cone_list *out, const chain *c);

/* An element that holds a derivative of higher order than its leader. If there is none, the chain
 * is also that of an orderly ranking, and the result is NULL. */
const poly *chain_disorderly_element(const chain *c);

/* The number of those derivatives of order at most s, for large s. */
fraction chain_dimension_polynomial(const chain *c, const variable *s);
