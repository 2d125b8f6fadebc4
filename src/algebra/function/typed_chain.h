/* Whether a given system with functions is a chain. */
#pragma once

#include "algebra/function/lift.h"

/* The shown part that the system, with the functions `own`, stands for; NULL if there is none. */
chain *family_check_chain(const family *all, const poly_system *system, const function_list *own);

/* The shown part that had these equations; NULL if none can have had them. */
chain *family_restore_chain(const family *all, const poly_system *system);
