/* Differential polynomials with integer coefficients. Parameters and independent variables are
 * variables like the others, but lowest; polynomials in them alone are "in the field".
 *
 * A polynomial is immutable and shared by an atomic reference count. A `const poly *` is borrowed;
 * a `poly *` that a function returns is the caller's to release. Only poly_set and poly_list_push
 * take over a reference.
 *
 * A polynomial holds exactly the variables that occur in it, sorted by the ranking that it records,
 * and its terms in decreasing lexicographic order. An operation on polynomials of different
 * rankings gives its result in the ranking of the first that is not an integer. */
#pragma once

#include "algebra/ring/ranking.h"
#include "base/memory.h"

/* Keeps exponents within a word: a higher degree in one variable ends the statement. */
#define POLY_MAX_DEGREE 1000000000L

typedef struct poly poly;

poly *poly_ref(const poly *f);
void poly_release(poly *f); /* f may be NULL */

/* Releases *slot and stores f there: poly_set(&r, poly_mul(r, g)). */
void poly_set(poly **slot, poly *f);

/* local_poly r = poly_mul(f, g) is released when its scope ends; return it as poly_ref(r). */
#define local_poly SCOPED(poly_release_at) poly *
void poly_release_at(poly **slot);

/* Keeps its variables and its ranking from the collector: see ring/pool.h. */
void poly_keep(const poly *f);

/* Lists own their items. Start from {0}. A function with a list `out` appends to it. */
typedef struct {
    poly **items;
    size_t length, capacity;
} poly_list;

#define local_polys SCOPED(poly_list_clear) poly_list

void poly_list_clear(poly_list *list); /* leaves it empty and usable */
void poly_list_push(poly_list *list, poly *f);
void poly_list_append(poly_list *list, const poly *f);
void poly_list_extend(poly_list *list, const poly_list *more);
void poly_list_insert(poly_list *list, size_t index, const poly *f);
void poly_list_remove(poly_list *list, size_t index); /* keeps the order */
void poly_list_move(poly_list *to, poly_list *from);  /* replaces to; empties from */
bool poly_list_contains(const poly_list *list, const poly *f);
bool poly_list_include(poly_list *list, const poly *f); /* appends f if new, and says so */
bool poly_list_all(const poly_list *list, bool (*holds)(const poly *));
bool poly_list_equal(const poly_list *a, const poly_list *b);
void poly_list_keep(const poly_list *list);
void poly_list_rerank(poly_list *out, const poly_list *in, const ranking *r);

/* Sorts increasingly and stably. */
void poly_list_sort(poly_list *list, int (*compare)(const poly *, const poly *));

/* Sets out to the variables that occur, highest first. */
void poly_list_variables(variable_list *out, const poly_list *in, const ranking *r);

/* Includes in out the unknowns that occur, highest first under r. */
void poly_list_unknowns(symbol_list *out, const poly_list *in, const ranking *r);

/* Making polynomials */

poly *poly_integer(slong n);
poly *poly_from_fmpz(const fmpz_t n);
poly *poly_from_variable(const variable *v, const ranking *r);
poly *poly_rerank(const poly *f, const ranking *r);

/* Collects terms in any order, over distinct variables in any order; like terms are added. */
typedef struct poly_builder poly_builder;
poly_builder *poly_builder_new(const variable *const *variables, size_t count, const ranking *r);
void poly_builder_add(poly_builder *builder, const fmpz_t coefficient, const ulong *exponents);
void poly_builder_take(poly_builder *builder, fmpz_t coefficient,
                       const ulong *exponents);   /* leaves 1 */
poly *poly_builder_finish(poly_builder *builder); /* frees the builder */

/* Looking inside */

const ranking *poly_ranking(const poly *f); /* NULL for an integer */
size_t poly_variable_count(const poly *f);
const variable *poly_variable(const poly *f, size_t i); /* highest first */
slong poly_variable_degree(const poly *f, size_t i);
size_t poly_length(const poly *f);
const fmpz *poly_term_coefficient(const poly *f, size_t term);
void poly_term_exponents(ulong *out, const poly *f, size_t term); /* one for each variable */

bool poly_is_zero(const poly *f);
bool poly_is_one(const poly *f);
bool poly_is_integer(const poly *f);
bool poly_in_field(const poly *f);       /* true for 0 */
bool poly_is_coefficient(const poly *f); /* see variable_is_coefficient */
bool poly_is_linear(const poly *f);      /* of total degree at most 1 in the derivatives */
bool poly_equal(const poly *f, const poly *g);
int poly_sign(const poly *f);                        /* of the first term */
slong poly_degree(const poly *f, const variable *v); /* 0 if v does not occur, also for f = 0 */
bool poly_has_symbol(const poly *f, const symbol_list *symbols); /* or a derivative of one */
bool poly_has_variable(const poly *f, const variable_list *variables);
slong poly_total_degree(const poly *f); /* in the derivatives */
slong poly_order(const poly *f);        /* 0 in the field */
slong poly_bits(const poly *f);         /* of the largest coefficient */

/* A plain spelling, for traces and tests; the caller frees it. */
char *poly_describe(const poly *f);

/* Arithmetic */

poly *poly_add(const poly *f, const poly *g);
poly *poly_sub(const poly *f, const poly *g);
poly *poly_neg(const poly *f);
poly *poly_mul(const poly *f, const poly *g);
poly *poly_scale(const poly *f, const fmpz_t c);
poly *poly_pow(const poly *f, ulong exponent);
poly *poly_cross(const poly *a, const poly *b, const poly *c, const poly *d);  /* a*b - c*d */
poly *poly_shift(const poly *f, const variable *v, slong k, const ranking *r); /* f*v^k, k >= 0 */
poly *poly_sum(const poly_list *terms); /* in time n log n for n terms */
poly *poly_product(const poly_list *factors);

typedef struct {
    const poly *a, *b;
    bool negated;
} poly_term_pair;

/* The sum of the products a*b, or of their negatives. */
poly *poly_product_sum(const poly_term_pair *pairs, size_t count);

/* f/g if g is not zero and divides f over the integers; else NULL. */
poly *poly_divide(const poly *f, const poly *g);

/* f/g, which must be a polynomial. */
poly *poly_divide_exactly(const poly *f, const poly *g);

/* As a polynomial in one variable */

const variable *poly_leader(const poly *f); /* NULL in the field */
slong poly_leading_degree(const poly *f);   /* 0 in the field */
poly *poly_initial(const poly *f);          /* f in the field */
poly *poly_separant(const poly *f);         /* 0 in the field */
poly *poly_tail(const poly *f);             /* f - initial*leader^degree; 0 in the field */
poly *poly_coefficient(const poly *f, const variable *v, slong k);
poly *poly_partial(const poly *f, const variable *v);

/* Appends the coefficients of v^0, v^1, ... up to the degree, zeros included. */
void poly_coefficients(poly_list *out, const poly *f, const variable *v);
poly *poly_from_coefficients(const poly_list *coefficients, const variable *v, const ranking *r);

/* By leader, then degree; the field is lowest. Negative, zero or positive. */
int poly_compare_rank(const poly *f, const poly *g);

/* By the number of terms. */
int poly_compare_length(const poly *f, const poly *g);

/* A total order by content that refines the rank, shorter polynomials first. */
int poly_compare(const poly *f, const poly *g);

/* Derivations */

poly *poly_diff(const poly *f, const symbol *derivation);
poly *poly_diff_times(const poly *f, const symbol *derivation, long times);

/* f differentiated by the operator that takes v to its derivative w. */
poly *poly_prolong(const poly *f, const variable *v, const variable *w);
