/* A call of series, and the reading of its options. */
#pragma once

#include "algebra/function/series_calculus.h"
#include "commands/call/call.h"

typedef struct {
    call *call;
    const chain *chain;   /* the projection, if it has functions */
    chain *outline;       /* a plain chain with the same free derivatives */
    symbol_list unknowns; /* of the chain */
    variable_list taken;  /* the variables that the user's input holds */
    initial_values start;
    series_calculus *functions; /* NULL if none exists */
} series_request;

#define local_series_request SCOPED(series_request_clear) series_request
void series_request_clear(series_request *q);

/* Fills *q, which is {0}, from the chain and the options `at` and `initial`; false after an error.
 */
bool series_request_read(series_request *q, call *c);
