/* The derivatives, at one point, of a polynomial in functions whose derivatives there are supplied
 * on demand. Subexpressions cache theirs, so a new one applies Leibniz's rule once a product. */
#pragma once

#include "algebra/poly/fraction.h"

/* The value at the point of a derivative or an independent variable; it is borrowed. */
typedef fraction (*taylor_source)(void *context, const variable *v);

typedef struct taylor taylor;

taylor *taylor_new(const poly *f, const ranking *r, taylor_source source, void *context);
void taylor_free(taylor *series); /* series may be NULL */

/* Makes v, in which f is linear, the leader for taylor_rest. */
void taylor_set_leader(taylor *series, const variable *v);

/* The value of the derivative of f that has the leader w, with 0 for w. The source is asked for
 * lower variables only, and may call this function for them; it must know w from then on. */
fraction taylor_rest(taylor *series, const variable *w);

/* The value of the derivative of f of that order by one derivation. It is borrowed until the next
 * call. */
fraction taylor_derivative(taylor *series, const symbol *derivation, long order);

/* To be called when v, which the source has left in its values, has been given a value. */
void taylor_forget(taylor *series, const variable *v);
