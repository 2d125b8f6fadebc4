/* The identities between elementary functions, applied to an expression. */
#pragma once

#include "algebra/function/traverse.h"
#include "algebra/matrix/bareiss.h"

/* a with its roots merged, and with the other identities applied if that makes it smaller. It is 0
 * if the identities make it so, and {0} if they make its denominator zero. */
fraction function_simplify(fraction a, const ranking *r);

/* The same in place, with cos^2 for a factor 1 - sin^2 of the denominator; *a stays as it is if its
 * denominator would be zero. */
void fraction_tidy(fraction *a, const ranking *r);

/* By the identities. False proves nothing: see numeric.h. */
bool function_is_zero(fraction a);
bool function_equal(fraction a, fraction b);

/* For f other than 0: by the identities, and by the proofs of numeric.h. */
entry_verdict function_test_zero(const poly *f);

/* a with each variable v replaced by image(v), inside functions too, and simplified. An image {0}
 * leaves v as it is, or a function to follow its arguments. The result is {0} if a function does
 * not exist at its new arguments, or a denominator becomes zero. */
fraction function_substitute(fraction a, function_image *image, const void *context,
                             const ranking *r);
