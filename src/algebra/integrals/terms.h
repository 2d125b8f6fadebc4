/* The rates of a model as polynomials in atoms, with no sum put over one denominator. An atom is a
 * variable of the model, a function, the inverse of an irreducible polynomial, or a part that is
 * too long to be expanded. */
#pragma once

#include "algebra/chain/point.h"
#include "algebra/function/extension.h"
#include "algebra/model/model.h"

/* An internal symbol stands for the inverse of `divisor`, or else for the product of two factors.
 */
typedef struct {
    poly *divisor, *factors[2];
    bool is_constant;
    const variable *name;
} atom;

typedef struct {
    const model *model;
    numbering outputs;
    bool has_functions, has_signs; /* the latter are abs and sign, of more than parameters */
    extension *functions;          /* NULL if there are none, or they are taken as written */
    poly_list rates;
    atom *items; /* each is in earlier ones; the index is the number of its symbol */
    size_t length, capacity;
    table inverses;
} model_terms;

#define local_model_terms SCOPED(model_terms_clear) model_terms
void model_terms_clear(model_terms *t);

/* Sets *out. Returns false if a divisor is zero. With `as_written`, functions are plain variables.
 * Else they are related, but a definition stays a variable inside one if it is long, or if the
 * function does not exist at it. */
bool model_terms_of(model_terms *out, const model *m, bool as_written);

/* Whether v is a parameter, or a function or an atom of parameters alone. */
bool term_is_constant(const model_terms *t, const variable *v);

/* Whether distinct products of the other atoms are linearly independent over the constants, once
 * terms_reduce has been applied. */
bool terms_are_independent(const model_terms *t);

/* f reduced by the identities between functions, and with each fraction made proper where that
 * needs no division. It has the same value. */
poly *terms_reduce(model_terms *t, const poly *f, bool fractions_too);

/* f as one fraction without atoms, which can be huge. */
fraction terms_expand(const model_terms *t, const poly *f);

/* Gives the atoms their values at the point; false at a pole. */
bool terms_follow(modular_point *p, const model_terms *t);
