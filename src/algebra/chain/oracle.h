/* Membership in a prime differential ideal that is known by a chain. A modular zero proves that a
 * polynomial is outside; reduction proves that it is inside. */
#ifndef DAL_CHAIN_ORACLE_H
#define DAL_CHAIN_ORACLE_H

#include "algebra/chain/chain.h"
#include "algebra/chain/point.h"

typedef struct {
    chain *prime;
    point *zero; /* NULL if none was found */
} oracle;

#define local_oracle SCOPED(oracle_clear) oracle

oracle oracle_of(const chain *prime);
void oracle_clear(oracle *o);
bool oracle_contains(oracle *o, const poly *f);

/* The index of a factor that is in the ideal, given that their product is. */
size_t oracle_pick(oracle *o, const poly_list *factors);

/* The index of a chain whose elements are in the ideal, given that there is one. */
size_t oracle_pick_chain(oracle *o, const chain_list *chains);

/* The irreducible factor of f that is in the ideal, given that f is; f is not 0. */
poly *oracle_factor(oracle *o, const poly *f);

#endif
