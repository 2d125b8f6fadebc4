/* The finite algebra that a tower defines when its other variables take values modulo a prime.
 * What is invertible there is a unit modulo the tower; the converse fails only by bad luck. */
#pragma once

#include "algebra/poly/poly.h"

/* True proves that f is a unit modulo the tower; false proves nothing. */
bool modular_tower_proves_unit(const poly *f, const poly_list *tower);

/* True proves that the initial and separant of f, whose leader is above the tower, are units. */
bool modular_tower_proves_squarefree(const poly *f, const poly_list *tower);
