/* Substitution, as subs does it. */
#pragma once

#include "commands/call/call.h"

/* Appends to the list `rules` an equation u = g, or those of a list; or reports an error. */
bool calculus_add_rule(value *rules, call *c, const argument *at, const value *rule);

/* f with the rules applied all at once, before any identity is; NULL after an error. */
value *calculus_substitute(call *c, const value *rules, const poly *f);
