/* The arguments of a command on identifiability: a model, its outputs, and the options below. */
#pragma once

#include "algebra/identify/identify.h"
#include "commands/call/call.h"

enum {
    USUAL_EFFORT = 10 /* seconds */
};

/* For the row of such a command. It may leave out any of the options. */
#define INQUIRY_PARAMETERS                                                                         \
    {"M", ARG_MODEL},                                                                              \
    {                                                                                              \
        "outputs", ARG_WRITTEN, .optional = true                                                   \
    }
#define INQUIRY_OF                                                                                 \
    {                                                                                              \
        "of", ARG_WRITTEN                                                                          \
    }
#define INQUIRY_KNOWN                                                                              \
    {                                                                                              \
        "known", ARG_WRITTEN                                                                       \
    }
#define INQUIRY_INITIAL                                                                            \
    {                                                                                              \
        "initial", ARG_SYNTAX                                                                      \
    }
#define INQUIRY_UNKNOWN_INPUTS                                                                     \
    {                                                                                              \
        "unknown_inputs", ARG_WRITTEN                                                              \
    }
#define INQUIRY_EXPERIMENTS                                                                        \
    {                                                                                              \
        "experiments", ARG_INTEGER                                                                 \
    }

/* Fills q, which starts from {0}, or reports an error. Without `of`, the targets are the parameters
 * and then the states, but for those that are known or have a given initial value. The parameters
 * are those of the model, of the outputs and of the initial values. */
bool call_read_inquiry(inquiry *q, call *c);

/* Reports the fault of a judgement, and returns false; or prints the notes on how sure it is. */
bool call_report_judgement(call *c, const judgement *j);
void call_note_assumptions(call *c, const judgement *j); /* those of its notes alone */
