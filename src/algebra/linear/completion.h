/* The completion of linear equations to a coherent set. It can be paused. Private to linear/. */
#pragma once

#include "algebra/chain/coefficients.h"
#include "base/race.h"

typedef struct linear_completion linear_completion;

/* The field is NULL for the rational functions. */
linear_completion *linear_completion_new(const coefficient_field *field, const ranking *r);
void linear_completion_free(linear_completion *c); /* c may be NULL */

void linear_completion_add(linear_completion *c, const poly_list *equations);

/* It ends if it would have to divide by a coefficient that is not proved to be a unit. */
way_status linear_completion_run(linear_completion *c, work_budget budget);

/* Whether v is a leader or a derivative of one. */
bool linear_completion_leads(linear_completion *c, const variable *v);

/* When it has won or ended: as linear_basis_over, but *contradiction is set only if there is one.
 */
bool linear_completion_result(poly_list *out, poly **contradiction, linear_completion *c);
