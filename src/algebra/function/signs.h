/* Away from the zeros of w, sign(w) is a constant whose square is 1, and abs(w) is w times that.
 * Methods that integrate, or compare coefficients, need to see it as one. */
#pragma once

#include "algebra/function/traverse.h"

/* The signs that have been replaced by those of new parameters. Start from {0}. */
typedef struct {
    fraction_list arguments;
} frozen_signs;

#define local_signs SCOPED(signs_clear) frozen_signs
void signs_clear(frozen_signs *s);

/* a without abs, and with a constant for each sign; and the way back. An expression that exists
 * only where an argument is zero, such as 1/(sign(w)^2 - 1), stays as it is. */
fraction signs_freeze(frozen_signs *s, fraction a, const ranking *r);
fraction signs_thaw(const frozen_signs *s, fraction a, const ranking *r);
