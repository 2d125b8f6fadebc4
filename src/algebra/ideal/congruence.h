/* Linear equations modulo an ideal. Denominators are in the coefficient field. */
#pragma once

#include "algebra/ideal/relative.h"

/* An h with f*h = g modulo j; {0} if there is none. Two such differ by an element of the quotient
 * j : f, and h is the normal form modulo that. */
fraction ideal_solve_congruence(const relative_ideal *j, fraction f, fraction g);
