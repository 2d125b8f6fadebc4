/* Systems of equations and inequations. */
#pragma once

#include "algebra/poly/poly.h"

/* The equations are zero and the inequations are not. Start from {0}. */
typedef struct {
    poly_list equations, inequations;
} poly_system;

#define local_system SCOPED(poly_system_clear) poly_system
void poly_system_clear(poly_system *system);
