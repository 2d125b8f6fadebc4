/* Local verdicts, which two random points agree on. Private to identify/. */
#pragma once

#include "algebra/identify/sensitivity.h"

/* Builds the study, and sets the judgement and the ranks that it rests on. False after a fault. */
bool judge_locally(judgement *out, study *s, sensitivity *ranks, const inquiry *q);

/* The same again, for one pattern of signs. */
bool judge_for_signs(judgement *out, study *s, sensitivity *ranks, size_t pattern);
