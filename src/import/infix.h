/* The formulas of PEtab's tables, such as scale*(A + B)^2. Private to import/. */
#pragma once

#include "import/reading.h"

/* An id that the model lacks becomes a new parameter, and is added to `unknown`. */
gate_id read_infix(imported_model *m, const char *formula, long line, id_list *unknown);
