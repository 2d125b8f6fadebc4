/* The race of the ways to a global verdict. Private to identify/. */
#pragma once

#include "algebra/identify/knowledge.h"

/* Sets the verdict on each goal of the plan, for the relaxed study. It is what two random solutions
 * agree on; each gets the effort. False if more of it may settle more. */
bool judge_plan(identifiability *out, const plan *p, int64_t effort, unsigned ways);
