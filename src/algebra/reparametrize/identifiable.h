/* Generators of the field of the functions that the outputs of a model determine. */
#pragma once

#include "algebra/reparametrize/dynamics.h"

typedef enum {
    LIST_COMPLETE,
    LIST_UNFINISHED,   /* the effort ran out */
    LIST_UNCERTAIN,    /* they may generate only a part, and more effort would not help */
    LIST_LOOSE,        /* the same, since some functions are loose */
    LIST_TOO_LONG,     /* the same, since the model could not be expanded */
    LIST_NOT_RATIONAL, /* the same, since it holds a function with an identity */
} search_outcome;

/* Whatever the outcome, each generator is determined. That rests on two random primes and points.
 */
typedef struct {
    fraction_list generators; /* those without states come first */
    search_outcome outcome;
    variable_list loose; /* the functions whose arguments say more than their values */
    judgement judgement; /* on single variables; after its fault there are no generators */
} identifiable_functions;

#define local_identifiable SCOPED(identifiable_functions_clear) identifiable_functions
void identifiable_functions_clear(identifiable_functions *f);

/* For an inquiry without first values and unknown inputs; with states, of one experiment. What is
 * given is then among the generators. So are the functions whose arguments are determined. d is
 * expanded if that is needed. */
identifiable_functions find_identifiable_functions(dynamics *d, bool with_states, int64_t effort);
