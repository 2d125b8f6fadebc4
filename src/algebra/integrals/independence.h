/* Whether the generators of an extension may be related in a way that its identities do not show.
 */
#pragma once

#include "algebra/function/doubts.h"
#include "algebra/function/extension.h"

/* Notes two such generators, if there are any. */
void doubt_functions(doubts *d, const extension *e);
