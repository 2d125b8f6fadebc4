/* From syntax to a circuit, with no product expanded and no sum put over one denominator. */
#pragma once

#include "algebra/model/circuit.h"
#include "lang/evaluate.h"

/* The gate of an expression; NO_GATE after an error. Arithmetic and elementary functions become
 * gates, and so do `sum`, `product`, `if`, `floor`, `min` and `max`. Any other part is evaluated as
 * usual. */
gate_id evaluate_gate(circuit *c, evaluator *e, const node *n);

/* The same for the condition of an `if`. Comparisons and equations become gates, unless numbers
 * decide them; == and != compare formulas, as they do everywhere. */
gate_id evaluate_condition_gate(circuit *c, evaluator *e, const node *n);

/* Whether n shows that it is arithmetic. A sum of names may also join lists. */
bool node_is_formula(const node *n);
