/* The operators and functions of MathML, by their names there. PEtab's formulas use them too.
 * Private to import/. */
#pragma once

#include "import/reading.h"

/* The operator at those operands. A condition counts as 1 or 0 where a number is wanted, and any
 * number but 0 as true. The degree of `root` and the base of `log` come last, and `piecewise` takes
 * value, condition, ..., and perhaps a last value. An unknown name, or a wrong count, is a fault.
 */
gate_id import_operator(imported_model *m, const char *name, const gate_list *operands, long line);

gate_id as_number(circuit *c, gate_id a);
