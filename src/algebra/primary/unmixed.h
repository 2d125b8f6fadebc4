/* The primes of an ideal that its generic fibre determines. Private to primary/. */
#pragma once

#include "algebra/primary/fibre.h"

/* Appends the primes of j, which consists of the polynomials of the fibre. */
void unmixed_primes(ideal_list *out, const ideal *j, const fibre *f);
