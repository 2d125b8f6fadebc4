/* What a rewritten line needs before it can run. */
#pragma once

#include "lang/evaluate.h"

typedef enum {
    LINE_RUNS,      /* after the declarations, each followed by "; ", that have been appended */
    LINE_UNSPELLED, /* it holds a point value or a delay, on which advice has been appended */
    LINE_FAILS      /* it calls what dal lacks, or its names have other meanings */
} line_outlook;

line_outlook line_needs(text *out, const evaluator *e, source *line);
