/* Power series solutions at a regular point. There, for each equation of the chain, either
 *   - the separant does not vanish; or
 *   - the initial does not, nor do the denominators in the normal forms of the leader's first
 *     derivatives.
 * Then the point lies on the variety of the chain, and its local ring holds all derivatives. So
 * exactly one zero of the chain's ideal has these values.
 *
 * An equation that a function leads is only checked at the point: the chain holds its derivatives.
 */
#pragma once

#include "algebra/series/initial_values.h"
#include "algebra/series/report.h"

typedef struct regular_series regular_series;

/* Fills the empty report. The result is NULL unless its status is SERIES_FOUND; the others are
 * SERIES_EQUATION, SERIES_CONFLICT and SERIES_SINGULAR. `start` must outlive the result. */
regular_series *regular_series_new(series_report *report, const chain *c, initial_values *start);
void regular_series_free(regular_series *s); /* s may be NULL */

/* The value of a derivative or an independent variable. It is borrowed. */
fraction regular_series_value(regular_series *s, const variable *v);
