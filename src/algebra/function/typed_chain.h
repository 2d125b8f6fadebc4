/* Checks that a system with functions, typed in chain(...) or loaded from a save, is a chain. */
#pragma once

#include "algebra/function/lift.h"

/* The projection that the system, with the functions `own`, describes; NULL if there is none. */
chain *family_check_chain(const family *all, const poly_system *system, const function_list *own);

/* For a save: the projection with exactly these equations; NULL if no projection can have them. */
chain *family_restore_chain(const family *all, const poly_system *system);
