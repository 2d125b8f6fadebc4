/* Elementary functions as gates. No identity is applied to them, so exp((t - 1000)/k) stays a
 * formula that a computer can evaluate. */
#pragma once

#include "algebra/function/function.h"
#include "algebra/model/cone.h"

/* Any function of the table at a. One that only abbreviates a formula, as sec does, gives that. */
gate_id circuit_apply(circuit *c, function_kind kind, gate_id a);

/* The derivative of the function, at a. */
gate_id circuit_slope(circuit *c, function_kind kind, gate_id a);

gate_id circuit_pi(circuit *c);

/* As cone_copy; but each function that is a variable, other than pi, becomes gates, and `leaf`
 * replaces the variables inside functions too. */
gate_id cone_spell(circuit *to, const circuit *from, gate_id root, variable_image *leaf,
                   void *context);
