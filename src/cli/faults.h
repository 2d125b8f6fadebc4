/* Turns the failures of FLINT and GMP, and crashes, into stop(). */
#ifndef DAL_CLI_FAULTS_H
#define DAL_CLI_FAULTS_H

#include <stddef.h>

/* The libraries are refused a block larger than `largest`, unless that is 0. */
void faults_catch(size_t largest);

#endif
