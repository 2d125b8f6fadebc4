/* Ideals of dimension 0. Private to primary/. */
#pragma once

#include "algebra/ideal/ideal.h"

void points_primes(ideal_list *out, const ideal *j);
bool points_are_prime(const ideal *j);
ideal *points_radical(const ideal *j);
