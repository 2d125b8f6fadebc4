/* Ideals as arguments and results. A handler works over call.field, as do its other arguments. */
#pragma once

#include "commands/call/call.h"
#include "lang/ideal_value.h"

/* call_convert for ARG_IDEAL. */
bool call_convert_ideal(call *c, argument *a);

/* The expressions that a list, an equation or an ideal gives as generators; NULL after an error. */
value *call_read_generators(call *c, const argument *a);

/* The value of an ideal that holds the identities of the field. Its generators are its basis. */
value *call_ideal_value(call *c, const ideal *flat);

/* Whether the variable s is free of v, also inside its functions; if not, reports an error. */
bool call_check_new_to(call *c, const argument *s, const value *v);

/* Whether v is an ideal, or a list that has one among its items. */
bool value_holds_ideal(const value *v);
