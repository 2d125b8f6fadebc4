/* Parameters for the open values of a series: y_2 for y'', u_2_1 for u_xxy. */
#pragma once

#include "commands/series/request.h"

/* The expression with those parameters, which it declares; NULL after an error. */
value *series_named(series_request *q, fraction a);

/* The same as text for a message, which lasts as long as the call. */
const char *series_show(series_request *q, fraction a);
const char *series_show_poly(series_request *q, const poly *f);
