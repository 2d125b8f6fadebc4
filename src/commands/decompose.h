/* What the commands that decompose a system share. */
#pragma once

#include "algebra/function/cases.h"
#include "algebra/function/questions.h"
#include "commands/call/call.h"

/* Warns if there is no case, while special values of the parameters may give one. */
void decompose_warn_if_empty(call *c, const extended_cases *result);

/* The same for a system, which is decomposed only if it holds a parameter. */
void decompose_warn_if_unsolvable(call *c, const poly_system *system);
bool decompose_has_parameters(const poly_system *system);

/* The cases, after all the warnings that they call for; NULL after an error. */
value *decompose_result(call *c, const extended_cases *result);

/* Reports why the functions leave a question about a chain without an answer, and returns NULL. */
value *decompose_fail_answer(call *c, answer_status outcome);
