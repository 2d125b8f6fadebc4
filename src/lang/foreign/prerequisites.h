/* The declarations that a translated line needs before it can run. */
#pragma once

#include "lang/evaluate.h"

typedef enum {
    LINE_RUNS,        /* after the declarations, each followed by "; ", that have been appended */
    LINE_UNSUPPORTED, /* it holds a point value or a delay, on which advice has been appended */
    LINE_FAILS        /* it calls what dal lacks, or its names have other meanings */
} line_status;

line_status prerequisites_of(text *out, const evaluator *e, source *line);
