/* What the commands that complete a list share. */
#pragma once

#include "algebra/function/coherence.h"
#include "algebra/function/completion.h"
#include "commands/call/call.h"

/* The completion of the first argument: a system, or a list of them if the method has branches. */
value *completion_run(call *c, const completion_method *method);

/* Judges the first argument. False after an error. */
bool completion_judge(list_judgement *out, call *c, bool as_basis);
