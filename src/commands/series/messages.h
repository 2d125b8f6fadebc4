/* The report on a series, in words. */
#pragma once

#include "algebra/series/report.h"
#include "commands/series/request.h"

/* Reports an error, and returns false, if a function is not analytic or has a wrong given value. */
bool series_check_functions(series_request *q);

/* Reports why there is no series, and returns NULL. */
value *series_fail(series_request *q, const series_report *report);

/* Warns of the conditions under which the series holds; false after an error. */
bool series_warn(series_request *q, const series_report *report);

/* Fails if values that are free at a singular point were not given. */
bool series_check_fixed(series_request *q, const series_report *report);
