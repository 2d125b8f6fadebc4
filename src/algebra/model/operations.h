/* The gates that are not rational: functions as they were written, and switches. What is plain from
 * rational numbers is decided at once, so that 2 < 3 is true and x^(4/2) is a square. */
#pragma once

#include "algebra/model/circuit.h"

/* Whether the gate is arithmetic on integers, and of modest size; if so, out is set to it. */
bool circuit_get_rational(fmpq_t out, const circuit *c, gate_id a);

/* `kind` is a function_kind of function/function.h. */
gate_id circuit_call(circuit *c, int kind, gate_id a);
gate_id circuit_raise(circuit *c, gate_id base, gate_id exponent);
gate_id circuit_floor(circuit *c, gate_id a);
gate_id circuit_ceiling(circuit *c, gate_id a);
gate_id circuit_unknown(circuit *c);

/* A comparison of two numbers; or GATE_AND or GATE_OR of two conditions. */
gate_id circuit_condition(circuit *c, gate_kind kind, gate_id left, gate_id right);
gate_id circuit_not(circuit *c, gate_id condition);
gate_id circuit_if(circuit *c, gate_id condition, gate_id then, gate_id otherwise);

/* The lesser of the two for GATE_LESS, and the greater for GATE_GREATER. */
gate_id circuit_extreme(circuit *c, gate_kind kind, gate_id a, gate_id b);

/* Whether the comparison holds between numbers whose difference has that sign. */
bool comparison_holds(gate_kind kind, int sign);

bool circuit_is_rational(const circuit *c);
bool circuit_has_switch(const circuit *c);

/* A gate in another circuit, from the new gates of the earlier ones. */
gate_id gate_copy(circuit *to, const gate *g, const gate_id *images);
