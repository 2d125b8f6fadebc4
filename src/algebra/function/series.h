/* Power series solutions of a chain with functions, or from values with functions.
 *
 * The search at a singular point solves for open values, which it cannot do inside a function. So
 * such a value is a generic parameter there. If the equations then have no solution, but for one
 * linear condition on those parameters, that is solved and the search repeated. */
#pragma once

#include "algebra/function/series_calculus.h"
#include "algebra/series/solve/series.h"

/* As series_solve, for the projection of the chain. start->calculus is that of `all`, whose fields
 * `singular` and `refuted` overrule the report. They can be set later too, by series_value. */
series *function_series_solve(series_report *report, series_calculus *all, const chain *projection,
                              initial_values *start);

/* Completes the report, once all values have been asked for. Its divisors are then those with
 * functions that are not proved to be non-zero. */
void function_series_report(series_report *report, const series_calculus *all);

/* A value of that series, or of its report, without stand-ins, and simplified. */
fraction function_series_export(fraction a, const series_calculus *all);
