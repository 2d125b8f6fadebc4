/* Power series solutions of a chain: zeros of its ideal, with given values at a point. */
#pragma once

#include "algebra/series/initial_values.h"
#include "algebra/series/report.h"

typedef struct series series;

/* Fills the empty report. The result is NULL unless its status is SERIES_FOUND. It is then the only
 * solution for each choice of the open values that the report admits. `start` has the ranking of c,
 * and must outlive the result. */
series *series_solve(series_report *report, const chain *c, initial_values *start);

/* The same after series_solve has found the point singular; the report is the one that it left. */
series *series_solve_singular(series_report *report, const chain *c, initial_values *start);

#define local_series SCOPED(series_free_at) series *
void series_free_at(series **slot);

/* The value of a derivative or an independent variable. It is borrowed until the next call. */
fraction series_value(series *s, const variable *v);

/* The coefficient that belongs to the derivative v in the Taylor series of its unknown. */
fraction series_coefficient(series *s, const variable *v);

/* The Taylor polynomial of an unknown, to that total degree. */
fraction series_expand(series *s, const symbol *unknown, long degree);
