/* Elementary and arbitrary functions in the language. */
#pragma once

#include "algebra/function/function.h"
#include "lang/evaluate.h"

/* The function at an expression; fails for the logarithm of 0. */
value *expression_apply(evaluator *e, const node *at, function_kind kind, const value *argument);

/* sin(u), and f(u), f_u(u) or f'(u) for the arbitrary function f. */
value *evaluate_elementary(evaluator *e, const node *call, function_kind kind);
value *evaluate_arbitrary(evaluator *e, const node *call, const node *stem, const symbol *f);

/* base^(k/2) */
value *expression_half_power(evaluator *e, const node *at, const value *base, slong k);

/* The partial derivative that a name such as f_uu spells; else NULL. */
const function *workspace_partial(const workspace *w, const char *name);

/* declare function f(u), where not all arguments are derivations. */
bool declare_arbitrary(evaluator *e, const node *call);
