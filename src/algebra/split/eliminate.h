/* Change of ranking for prime ideals, and elimination of unknowns. */
#ifndef DAL_SPLIT_ELIMINATE_H
#define DAL_SPLIT_ELIMINATE_H

#include "algebra/split/decompose.h"

/* Whether r gives each element of c the leader that it has, so that c is a chain under r too. */
bool chain_keeps_leaders(const chain *c, const ranking *r);

/* The chain under r of the ideal of c, which must be prime, by PARDI. *reductions, unless that is
 * NULL, is increased by the number of divisions. */
chain *chain_pardi(const chain *c, const ranking *r, long *reductions);

/* The same; or NULL if that takes more work than a limit that is not 0. `members`, unless NULL, are
 * small polynomials of the ideal, which may save work. */
chain *chain_pardi_within(const chain *c, const ranking *r, const poly_list *members, long limit,
                          long *reductions);

/* Sets *out to cases for the relations that the system implies among the unknowns that are not in
 * `gone`. They are ranked as r ranks them, or with any_ranking as is cheapest. Constants and
 * functions that r leaves out may be in `gone` too. */
void eliminate(decomposition *out, const poly_system *system, const symbol_list *gone,
               const ranking *r, bool any_ranking, const decompose_options *options);

#endif
