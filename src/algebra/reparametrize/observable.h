/* The functions of the parameters and the states that one experiment determines. They form the
 * smallest field that holds the time and the outputs, and with each function its derivative along
 * the solutions. Where inputs occur, it holds the coefficients in them instead: a generic input
 * tells apart whatever some input does. */
#pragma once

#include "algebra/reparametrize/dynamics.h"

/* Replaces functions that are known to be determined by short generators of that field. If the
 * budget runs out the result is false, and they generate a part of it. */
bool observable_field(fraction_list *functions, const dynamics *d, work_budget budget);
