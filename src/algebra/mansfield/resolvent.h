/* The conditions on right-hand sides, after Mansfield, "Differential Groebner bases", chapter 4. */
#pragma once

#include "algebra/decompose/decompose.h"

/* Appends the relations that numerators[i]/denominators[i] = sides[i] imply among the sides, which
 * are plain unknowns that r names and that occur in no numerator. Denominators are in the field.
 *
 * The relations are a prime ideal. For linear numerators, the equations generate it, and none
 * follows from the others. Otherwise they are its chain, with the inequations of that. */
void resolvent(poly_system *out, const poly_list *numerators, const poly_list *denominators,
               const symbol_list *sides, const ranking *r);
