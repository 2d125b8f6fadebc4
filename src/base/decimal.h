/* Decimal numbers without a sign, such as 12, .5 and 1.5e-3, read exactly. */
#pragma once

#include "base/numbers.h"

/* The length of the number at the start of the string, or 0. */
size_t decimal_length(const char *string);

/* For a string that starts with one: its digits, with the zeros that its exponent stands for. The
 * caller bounds that before it asks for the value. */
double decimal_size(const char *string);
void decimal_read(fmpq_t out, const char *string);
