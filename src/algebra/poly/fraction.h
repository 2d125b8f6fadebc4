/* Quotients of polynomials. A fraction owns both parts, and is passed and returned by value. */
#pragma once

#include "algebra/poly/poly.h"

/* In lowest terms over the integers; the denominator has a positive first term. */
typedef struct {
    poly *numerator, *denominator;
} fraction;

#define local_fraction SCOPED(fraction_clear) fraction

void fraction_clear(fraction *a);              /* also accepts {0} */
void fraction_set(fraction *slot, fraction a); /* clears *slot and takes over a */
void fraction_keep(fraction a);                /* as poly_keep */
fraction fraction_copy(fraction a);

fraction fraction_new(const poly *numerator, const poly *denominator); /* denominator not 0 */
fraction fraction_from_poly(const poly *f);
fraction fraction_from_variable(const variable *v, const ranking *r);
fraction fraction_from_fmpq(const fmpq_t q);
fraction fraction_integer(slong n);
fraction fraction_rerank(fraction a, const ranking *r);

bool fraction_is_zero(fraction a);
bool fraction_is_one(fraction a);
bool fraction_is_half(fraction a);
bool fraction_equal(fraction a, fraction b);
bool fraction_holds(fraction a, const variable *v);

size_t fraction_length(fraction a); /* the terms of both parts */

/* The variable that a is; else NULL. */
const variable *fraction_get_variable(fraction a);

/* Whether a is a rational number; if so and out is not NULL, out is set to it. */
bool fraction_get_fmpq(fmpq *out, fraction a);

fraction fraction_add(fraction a, fraction b);
fraction fraction_sub(fraction a, fraction b);
fraction fraction_neg(fraction a);
fraction fraction_mul(fraction a, fraction b);
fraction fraction_div(fraction a, fraction b);     /* b not 0 */
fraction fraction_pow(fraction a, slong exponent); /* a not 0 if the exponent is negative */
fraction fraction_diff(fraction a, const symbol *derivation);
fraction fraction_partial(fraction a, const variable *v);

/* Adds a*b to *sum; subtracts it. */
void fraction_add_product(fraction *sum, fraction a, fraction b);
void fraction_sub_product(fraction *sum, fraction a, fraction b);

/* The least common multiple of two denominators. */
poly *poly_lcm(const poly *f, const poly *g);

/* The value of v at which f, which has degree 1 in v, is zero. */
fraction poly_linear_root(const poly *f, const variable *v);

/* f with each of its variables replaced, all at once: images[i] stands for poly_variable(f, i). */
fraction poly_substitute(const poly *f, const fraction *images);

/* Lists own their items. Start from {0}. */
typedef struct {
    fraction *items;
    size_t length, capacity;
} fraction_list;

#define local_fractions SCOPED(fraction_list_clear) fraction_list

void fraction_list_clear(fraction_list *list);
void fraction_list_push(fraction_list *list, fraction a); /* takes over a */
void fraction_list_extend(fraction_list *list, const fraction_list *more);
void fraction_list_add_variables(fraction_list *list, const variable_list *more, const ranking *r);
bool fraction_list_contains(const fraction_list *list, fraction a);

/* Vectors of one length. The list owns them; start from {0}. */
typedef struct {
    fraction_list *items;
    size_t length, capacity;
} vector_list;

#define local_vectors SCOPED(vector_list_clear) vector_list
void vector_list_clear(vector_list *list);
fraction_list *vector_list_add(vector_list *list); /* appends an empty one, and returns it */
