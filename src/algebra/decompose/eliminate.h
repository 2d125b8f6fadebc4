/* Elimination of unknowns. */
#pragma once

#include "algebra/decompose/decompose.h"

/* Sets *out to cases for the relations that the system implies among the unknowns that are not in
 * `gone`. They are ranked as r ranks them, or with options->any_ranking as is cheapest. Constants
 * and functions that r leaves out may be in `gone` too. */
void eliminate(decomposition *out, const poly_system *system, const symbol_list *gone,
               const ranking *r, const decompose_options *options);

/* The ranking that puts `gone` above the other unknowns, and the elements without those of a chain
 * under that ranking. */
const ranking *elimination_ranking(const symbol_list *gone, const ranking *r);
chain *elimination_part(const chain *c, const symbol_list *gone, const ranking *r);
