/* Names that a command declares. */
#pragma once

#include "commands/call/call.h"

/* call_convert for ARG_NEW_UNKNOWNS and ARG_PARAMETER. */
bool call_convert_unknowns(call *c, argument *a);
bool call_convert_parameter(call *c, argument *a);

/* The parameter of that name, declared now if the name is new; or NULL, after an error, if the
 * name means something else. Declarations are undone if the statement fails. */
const symbol *call_parameter(call *c, const char *name);

/* Whether the name is free, and no other would spell a derivative of it. */
bool call_name_is_unused(const call *c, const char *name);

/* Makes these the lowest block of the current ranking, where it is auxiliary. */
void call_rank_auxiliary(call *c, const symbol_list *fresh);

/* Declares `count` unknowns with unused names (stem1, stem2, ...) and appends them to out. They
 * become the lowest block of c->ranking, and of the current ranking, where it is auxiliary. */
void call_fresh_unknowns(symbol_list *out, call *c, const char *stem, size_t count);

/* The same for parameters, which need no place in a ranking. */
void call_fresh_parameters(symbol_list *out, call *c, const char *stem, size_t count);

/* Appends every declared unknown, constant and function, in the order of their declaration, but
 * for the auxiliary unknowns that the call does not use. */
void call_declared_unknowns(symbol_list *out, call *c);
