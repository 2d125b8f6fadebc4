/* The level set of a subfield at a point: where its functions have the values that they have there.
 * At a generic point a function lies in the subfield exactly when it is constant on the level set.
 * Here the point is random, and modulo a prime. Private to field/. */
#pragma once

#include "algebra/field/point.h"
#include "algebra/groebner/groebner.h"

/* Generators, prepared for many points. It borrows them. */
typedef struct {
    const fraction_list *generators;
    variable_list pinned; /* the generators that are variables */
    poly_list poles;      /* no generator is 0/0 where none of these vanishes */
} subfield;

#define local_subfield SCOPED(subfield_clear) subfield
subfield subfield_new(const fraction_list *generators);
void subfield_clear(subfield *k);

/* Its ideal is in copies of the variables that are not pinned, and in the inverses of the poles. */
typedef struct {
    field_point point;
    variable_list copies; /* NULL for one that is pinned */
    const ranking *ranking;
    basis *basis;
} level_set;

#define local_level_set SCOPED(level_set_free_at) level_set *
void level_set_free_at(level_set **slot); /* and sets it to NULL */

/* NULL if the budget runs out, or if a generator has a zero or a pole at the point. */
level_set *level_set_at(const subfield *k, const field_point *p, work_budget budget);

/* At the prime and the point of a seed. NULL only if the budget runs out. */
level_set *level_set_of(const fraction_list *generators, const variable_list *variables,
                        uint64_t seed, work_budget budget);

/* The normal form of f, in the copies. */
poly *level_set_remainder(const level_set *s, const poly *f);

/* Whether f is constant on it; f need not be in lowest terms. */
bool level_set_fixes(const level_set *s, fraction f);
bool level_set_fixes_all(const level_set *s, const fraction_list *list);

/* The same for all the quotients at once, through a random combination. */
bool level_set_fixes_ratios(const level_set *s, const poly_list *numerators,
                            const poly *denominator);
