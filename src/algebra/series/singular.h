/* Power series solutions of ordinary equations at any point, after Denef and Lipshitz, "Power
 * series solutions of algebraic differential equations".
 *
 * The derivatives of the equations are imposed order by order, with a case distinction wherever a
 * condition factors. A case ends when it is empty, or when Hurwitz's lemma applies. It may do
 * neither if a separant vanishes to ever higher order; it is then left undecided. The case in which
 * a polynomial in free values vanishes is not examined, but stated as an assumption. */
#pragma once

#include "algebra/series/initial_values.h"
#include "algebra/series/report.h"

typedef struct singular_series singular_series;

/* Adds to the report, and sets its status. The result is NULL unless that is SERIES_FOUND; it is
 * SERIES_SINGULAR for a chain that ode_new refuses. `start` must outlive the result. */
singular_series *singular_series_new(series_report *report, const chain *c, initial_values *start);
void singular_series_free(singular_series *s); /* s may be NULL */

/* The value of a derivative or an independent variable. It is borrowed until the next call. */
fraction singular_series_value(singular_series *s, const variable *v);
