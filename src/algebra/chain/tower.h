/* Arithmetic modulo a tower: a squarefree regular chain of plain polynomials, listed by increasing
 * leader. Over the field of fractions of the other variables its quotient is a product of fields.
 * A question whose answer differs between those fields splits it into pieces (the D5 principle). */
#pragma once

#include "algebra/poly/fraction.h"

/* A part of a tower, with the same leaders, and the answer that holds on it. */
typedef struct {
    poly_list tower;
    poly *answer;
} piece;

typedef struct {
    piece *items;
    size_t length, capacity;
} piece_list;

#define local_pieces SCOPED(piece_list_clear) piece_list
void piece_list_clear(piece_list *list);

/* The pseudo-remainder of f by the tower; 0 exactly when f is in its saturated ideal.
 * *multiplier, unless multiplier is NULL, is multiplied by the unit that f was multiplied by. */
poly *tower_reduce(const poly *f, const poly_list *tower, poly **multiplier);

/* f, whose initial is a unit and whose leader is above the tower, reduced and without content. */
poly *tower_simplify(const poly *f, const poly_list *tower);

/* Appends a piece with a copy of the tower; takes over the answer. */
void piece_list_push(piece_list *list, const poly_list *tower, poly *answer);

/* Splits the tower into pieces on which f is zero (answer 0) or a unit (answer 1). */
void tower_classify(piece_list *out, const poly *f, const poly_list *tower);

/* Whether f is a unit on the whole tower. */
bool tower_is_unit(const poly *f, const poly_list *tower);

/* Splits the tower into pieces on which the answer is the gcd of a and b as polynomials in a's
 * leader: 1, or a polynomial with that leader whose initial is a unit. That leader is above the
 * tower's, no variable of b is above it, and a's initial is a unit. */
void tower_gcd(piece_list *out, const poly *a, const poly *b, const poly_list *tower);

/* The reduced fraction with a denominator free of leaders that equals numerator/denominator.
 * The denominator must be a unit. */
fraction tower_normal_form(const poly *numerator, const poly *denominator, const poly_list *tower);

/* The same for one irreducible polynomial, in any of its variables: the fraction has a denominator
 * free of x, and a lower degree in x than the modulus. */
fraction tower_fraction_modulo(const poly *numerator, const poly *denominator, const poly *modulus,
                               const variable *x);
