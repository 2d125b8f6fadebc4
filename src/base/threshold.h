/* Sizes from which a method for large input takes over. They choose a way and never an answer, so
 * the tests lower them all, and small input then runs the code that is meant for large input. */
#pragma once

#include <stdbool.h>

extern bool thresholds_lowered; /* only tests set it, while no other thread runs */

#define THRESHOLD(usual, lowered) (thresholds_lowered ? (lowered) : (usual))
