/* Turns the failures of FLINT and GMP, and crashes, into stop(). */
#pragma once

#include <stddef.h>

/* The libraries are refused a block larger than `largest`, unless that is 0. */
void faults_catch(size_t largest);
