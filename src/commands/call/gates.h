/* From syntax to a circuit, with no product expanded and no sum put over one denominator. */
#pragma once

#include "algebra/model/circuit.h"
#include "lang/evaluate.h"

/* The gate of an expression; NO_GATE after an error. Sums, products and whole powers become gates,
 * also those of `sum` and `product`. Any other part is evaluated as usual. */
gate_id evaluate_gate(circuit *c, evaluator *e, const node *n);

/* Whether n shows that it is arithmetic. A sum of names may also join lists. */
bool node_is_formula(const node *n);
