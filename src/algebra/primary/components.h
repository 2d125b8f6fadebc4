/* The order in which components are listed. Private to primary/. */
#pragma once

#include "algebra/ideal/ideal.h"

/* By decreasing dimension, then by their bases. `partners`, unless NULL, is rearranged alike. */
void sort_components(ideal_list *primes, ideal_list *partners);
