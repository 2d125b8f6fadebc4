/* Elementary and arbitrary functions in the language. */
#pragma once

#include "algebra/function/table.h"
#include "lang/evaluate.h"

/* v, which it takes over, with the identities of its functions applied; v may be NULL. A save holds
 * values as they were, so nothing is applied there. */
value *expression_simplify(evaluator *e, const node *at, value *v);

/* The function w at other arguments, which are expressions. It fails where w does not exist. */
value *expression_reapply(evaluator *e, const node *at, const function *w, value *const *arguments);

/* base^exponent, for an exponent that is no integer. */
value *expression_raise(evaluator *e, const node *at, const value *base, const value *exponent);

/* sin(u); and f(a), f_u(a) or f'(a) for the arbitrary function f. */
value *evaluate_elementary(evaluator *e, const node *call, function_kind kind);
value *evaluate_arbitrary(evaluator *e, const node *call, const node *stem);

/* Whether an undeclared name is the number pi. Until a ranking is declared, a statement that
 * differentiates pi makes it an unknown. */
bool name_means_pi(const evaluator *e, const char *name);

/* The partial derivative that a name such as f_uu spells; else NULL. */
const function *workspace_partial(const workspace *w, const char *name);

/* declare function f(u), where not all arguments are derivations. */
bool declare_arbitrary(evaluator *e, const node *call);
