/* Writing a member of a differential ideal as a combination of derivatives of its generators. The
 * search for it, which is not changed, states the problem. Private to standard/. */
#pragma once

#include "algebra/standard/member_search.h"

/* Whether the derivatives reduce f to 0 under degrevlex or lex; each order may take the whole turn.
 * If so, the quotients are put in the empty combination, unless that is NULL. */
bool certificate_by_reduction(combination *quotients, const member_search *problem,
                              work_budget turn);

/* For an f that is known to be a member: shortens the quotients, or finds them if there are none.
 * `order` is that of a complete standard basis if one is known, and else degrevlex. */
void certificate_complete(combination *quotients, const member_search *problem,
                          monomial_order order);
