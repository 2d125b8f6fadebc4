/* What the Hilbert series of an ideal tells. */
#pragma once

#include "algebra/ideal/ideal.h"

/* The series in s that counts the standard monomials of each degree. */
fraction ideal_hilbert_series(const ideal *j, const variable *s);

/* The polynomial in s that is their number in every high degree s. */
fraction ideal_hilbert_polynomial(const ideal *j, const variable *s);

/* The degree of the zeros of highest dimension, with their multiplicities; 0 for the unit ideal. */
void ideal_degree(fmpz_t out, const ideal *j);
