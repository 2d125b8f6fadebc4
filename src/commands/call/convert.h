/* Converts the value of an argument to the kind that a handler wants. */
#pragma once

#include "commands/call/call.h"

/* Fills the fields of `kind` from a->value, for a command that takes several kinds in one place.
 * Reports an error and returns false if the value is not of that kind. */
bool call_convert(call *c, argument *a, argument_kind kind);

/* As call_convert for a part of the argument `whole`, such as an item of a list. */
#define local_argument SCOPED(argument_clear) argument
bool call_convert_part(call *c, argument *out, const argument *whole, const value *part,
                       argument_kind kind);
void argument_clear(argument *a);

/* Splits a system, a chain or one relation into two lists. If `inequations` is NULL, an inequation
 * that the user wrote is an error. */
bool call_split_system(value *equations, value *inequations, call *c, const argument *at,
                       const value *v);

/* The option `effort`, which is `usual` seconds unless given, as counted work. */
bool call_read_effort(int64_t *work, call *c, slong usual);
