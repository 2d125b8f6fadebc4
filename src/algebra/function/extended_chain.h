/* Chains with functions, as values keep them: a whole chain, to which its extension and its
 * projection are attached (see lift.h). All that is here takes a plain chain too. */
#pragma once

#include "algebra/function/extension.h"

/* A plain chain if the projection holds no function. The extension is in the chain's ranking. */
chain *extended_chain_new(const chain *whole, const extension *e, const chain *projection);

/* The same from the projection alone. If that lifts to several chains, as where f(u) has a constant
 * argument on some of them, the result has no extension and is lifted for each question. */
chain *extended_chain_lifted(const chain *projection, bool literal);

/* Makes a new chain print other equations of the same meaning. */
void extended_chain_show_as(chain *c, const poly_list *equations);

const extension *chain_extension(const chain *c); /* NULL if it has none */
const chain *chain_projection(const chain *c);    /* c itself if it is plain */

/* What prints: the equations of the projection with their roots merged, and what must not vanish.
 */
const poly_list *chain_shown_equations(const chain *c);
void chain_shown_inequations(poly_list *out, const chain *c);

/* Whole chains over one extension. */
typedef struct {
    extension *extension;
    chain_list cases;
} lifting;

#define local_lifting SCOPED(lifting_clear) lifting

void lifting_clear(lifting *l);

/* The ideal of c over an extension that also holds `more`, which may be NULL, with `extra` as for
 * extension_new. There is no case if one of those functions does not exist on the solutions. */
lifting chain_lift(const chain *c, const function_list *more, long extra);

/* The same over the least extension, that of the functions which print. */
lifting chain_lift_least(const chain *c, long extra);
