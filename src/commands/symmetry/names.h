/* The names that the commands on symmetries declare. A name that already has the wanted meaning
 * serves again, so a second call declares nothing. */
#pragma once

#include "algebra/symmetry/jet_space.h"
#include "commands/call/call.h"

/* Set the call, and leave the rest zero. */
typedef struct {
    call *call;
    symbol_list taken; /* in this call */
    symbol_list twins;
    text meanings; /* for the note: "U for u, F for f" */
} naming;

#define local_naming SCOPED(naming_clear) naming
void naming_clear(naming *n);

/* A space_namer, whose context is a naming: it declares coordinates and their functions. */
const symbol *name_in_space(void *context, const variable *origin, const symbol_list *arguments);

/* The usual name for the component along an axis: xi, or xi1, xi2, ...; and eta likewise. */
void component_name(text *out, size_t axis, size_t derivations, size_t axes);

/* Declares a function of derivations and coordinates, under the stem or a name like it; for an empty stem, as F1, F2 and so on. Without
 * arguments it is a constant. */
const symbol *name_function(naming *n, const char *stem, const symbol_list *arguments);

/* Declares a function of the variables outside for which the arguments of the twin stand, binds it
 * in the space, and returns it. */
fraction name_outside(naming *n, jet_space *space, const symbol *twin, const char *stem);

/* Gives the functions a block of their own in the current ranking: see lang/auxiliary.h. */
void rank_functions(naming *n, const symbol_list *functions);
