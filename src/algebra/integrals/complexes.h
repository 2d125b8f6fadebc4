/* If every other species of a network is made of some elementary ones, each of those has a law that
 * counts it and holds no other of them. Elimination finds just these laws if it meets the complexes
 * first. The order decides only how quickly a good basis is found. */
#pragma once

#include "algebra/integrals/terms.h"

/* Sets out to the numbers of the states, first those that seem to be complexes: in some term, one
 * alone has its sign, and several have the other. */
void order_complexes_first(size_t *out, const model_terms *t);
