/* How a call takes functions, as its row declares; and the warnings that they call for. */
#pragma once

#include "algebra/function/doubts.h"
#include "commands/call/call.h"

/* Runs `run` on the evaluated arguments, which it may first replace as the policy says. */
value *call_with_functions(call *c, function_policy policy, const char *refusal,
                           value *(*run)(call *c));

/* Adds the functions in v, as function_gather does. */
void value_functions(function_list *out, const value *v);

const char *call_show_function(call *c, const function *w);

/* Reports that the command cannot take w, for that reason, and returns NULL. */
value *call_refuse_function(call *c, const function *w, const char *reason);

void call_warn_of_doubts(call *c, const doubts *d);

/* For factors over the integers: warns if an argument holds a root. */
void call_warn_if_algebraic(call *c);

/* Warns if the expression v, or its denominator, may be zero although no identity shows it. */
void call_warn_if_zero(call *c, const value *v);

/* Warns that the chain rule was not applied to w, unless that is NULL. */
void call_warn_of_top(call *c, const function *w);
