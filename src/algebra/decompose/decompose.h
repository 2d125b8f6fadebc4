/* Rosenfeld-Groebner: the radical differential ideal of a system as an intersection of chains. */
#pragma once

#include "algebra/split/decomposition.h"

/* Sets *out. The system may be in any ranking. options may be NULL. */
void rosenfeld_groebner(decomposition *out, const poly_system *system, const ranking *r,
                        const decompose_options *options);
