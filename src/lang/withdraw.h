/* A save must mean the same in every workspace, so an earlier declaration that conflicts with it is
 * withdrawn, unless a stored value uses it. Outside a save, the two withdraw functions do nothing.
 */
#pragma once

#include "lang/evaluate.h"

/* Takes back the declaration of s, which may be NULL, and those of the functions of s. If it
 * returns false, s stays; some of the functions may have gone, so the statement must fail. */
bool withdraw_symbol(evaluator *e, const symbol *s);

/* Takes back the functions of the derivations that are not among these names. */
void withdraw_for_derivations(evaluator *e, const node *names);

/* Takes its meaning from the name of s, which nothing may use; in any statement. */
bool forget_symbol(evaluator *e, const symbol *s);
