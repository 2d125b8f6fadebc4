/* For the commands that decompose a system. */
#ifndef DAL_COMMANDS_DECOMPOSE_H
#define DAL_COMMANDS_DECOMPOSE_H

#include "commands/command.h"

/* Warns if there is no solution only because the parameters are generic. */
void warn_of_obstacles(call *c, const poly_system *system, const decomposition *found);

#endif
