/* Elimination in an extension. A function goes with any of its arguments. */
#pragma once

#include "algebra/decompose/eliminate.h"
#include "algebra/function/doubts.h"
#include "algebra/function/extension.h"

/* Those of the list, which may be NULL, that are no functions. */
symbol_list elimination_unknowns(const symbol_list *gone);

/* Sets *out to cases of a system that includes the relations. Within a fixed amount of work they
 * still hold what goes, ranked highest, so that its functions can follow their arguments. */
void elimination_cases(decomposition *out, const poly_system *related, const extension *e,
                       const symbol_list *gone, const decompose_options *options);

/* The part of such a case that is kept. Notes a function that only its relations stood for. */
chain *elimination_kept(doubts *d, const chain *whole, const extension *e, const symbol_list *gone);

/* The extension of that part, which is in the ranking r. */
extension *elimination_extension(const extension *e, const symbol_list *gone, const ranking *r);
