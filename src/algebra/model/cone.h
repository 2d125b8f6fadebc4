/* The cone of some gates is all that they need. What is done with it here takes time by its own
 * size, and not by that of the circuit. */
#pragma once

#include "algebra/model/circuit.h"

/* Sets out to the gates of the cone, in increasing order. */
void circuit_cone(gate_list *out, const circuit *c, const gate_id *roots, size_t count);

/* The index of a gate that is in the cone. */
size_t cone_place(const gate_list *cone, gate_id id);

/* Copies the cone into another circuit, and returns the new root. Each variable is replaced by the
 * gate that `image` makes for it there; by itself, if `image` is NULL. */
typedef gate_id variable_image(circuit *to, const variable *v, void *context);
gate_id cone_copy(circuit *to, const circuit *from, gate_id root, variable_image *image,
                  void *context);

/* These include in out the leaves: the variables that are no functions, also from inside functions.
 * Whatever holds an arbitrary function is a leaf too. */
void variable_leaves(variable_list *out, const variable *v);
void fraction_leaves(variable_list *out, fraction a);
void circuit_leaves(variable_list *out, const circuit *c, const gate_id *roots, size_t count);

/* Whether v is a function, with `leaf` inside it. */
bool variable_encloses(const variable *v, const variable *leaf);

/* The gate as one fraction, which can be huge. It is {0} if the cone is not rational, if a divisor
 * is 0, or if a part has more terms than the limit. A sum of n terms takes time n log n. The
 * numerators of its divisors are included in `divisors`, unless that is NULL. */
fraction cone_expand(poly_list *divisors, const circuit *c, gate_id root, size_t limit,
                     const ranking *r);
