/* What the commands that classify or solve linear systems share. */
#pragma once

#include "algebra/function/doubts.h"
#include "algebra/thomas/classify.h"
#include "commands/call/call.h"

/* Fails if the system holds a function with which its cases cannot be kept apart. */
bool call_check_disjoint(call *c, const poly_system *system);

long call_least_dimension(call *c); /* from the option min_dimension */
value *dimension_value(long dimension);

/* Warns of the doubts, and fails unless the system was solved. */
bool call_report_solving(call *c, bool is_solved, const doubts *d);

/* Their records, after a warning of those that may be empty. */
value *call_linear_cases(call *c, const linear_case_list *cases);
