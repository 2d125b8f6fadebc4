/* The values of a circuit at a point modulo a prime. Functions and switches are free variables
 * there. */
#pragma once

#include "algebra/model/circuit.h"

/* Fills in a value for each gate, at the point and the prime that the seed stands for. Where
 * `same_as` is not NULL and has an earlier gate for a variable, that gate gives its value. Returns
 * the first gate that divides by zero, at which it stops; else NO_GATE. */
gate_id circuit_sample(ulong *values, const circuit *c, const gate_id *same_as, uint64_t seed);
