/* A random zero, modulo a prime, of a differential triangular set and of its derivatives, at which
 * no initial or separant vanishes. A polynomial that is not zero there does not reduce to zero. */
#ifndef DAL_CHAIN_POINT_H
#define DAL_CHAIN_POINT_H

#include "algebra/poly/modular.h"

typedef struct point point;

/* The elements come by increasing leader. NULL if no zero was found. */
point *point_new(const poly_list *elements, uint64_t seed);
void point_free(point *p); /* p may be NULL */

#define local_point SCOPED(point_free_at) point *
void point_free_at(point **slot);

void point_keep(const point *p); /* as poly_keep */
nmod_t point_modulus(const point *p);
ulong point_coordinate(point *p, const variable *v);

/* f may be in any ranking. */
ulong point_value(point *p, const poly *f);

/* Whether f is not zero at p; false if p is NULL. */
bool point_excludes(point *p, const poly *f);

#endif
