/* Change of ranking for a prime ideal: Boulier, Lemaire and Moreno Maza, "Computing differential
 * characteristic sets by change of ordering". It is the general splitting, in which the
 * known chain decides each test for zero, so that only one branch is followed. */
#pragma once

#include "algebra/chain/chain.h"
#include "base/budget.h"

/* Whether r gives each element of c the leader that it has, so that c is a chain under r too. */
bool chain_keeps_leaders(const chain *c, const ranking *r);

/* The chain under r of the ideal of c, which must be prime, by PARDI. *reductions, unless that is
 * NULL, is increased by the number of divisions. */
chain *chain_pardi(const chain *c, const ranking *r, long *reductions);

/* The same; or NULL if the budget runs out. `members`, unless NULL, are
 * small polynomials of the ideal, which may save work. */
chain *chain_pardi_within(const chain *c, const ranking *r, const poly_list *members,
                          work_budget budget, long *reductions);
