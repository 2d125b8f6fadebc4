/* The state of Buchberger's algorithm, of which F4 uses the leading monomials and the pairs.
 * For groebner/ and module/.
 *
 * The elements may be vectors. The modular way takes those only if they are homogeneous, and the
 * homogeneous way not at all. If there is just one component e, without a shift and in a block
 * above 0, terms may also lack it. An element that has only such terms then reduces the terms in e
 * too, so its product with e must lie in the module. */
#pragma once

#include "algebra/groebner/cofactors.h"
#include "algebra/groebner/groebner.h"

typedef struct {
    sparse terms;
    monomial lead;
    slong sugar;      /* the degree that it would have if the generators were made homogeneous */
    slong reach;      /* in F4: multiples of the generators up to this degree span it */
    int64_t size;     /* of its terms */
    size_t origin;    /* in the history; in F4, among the shapes */
    bool below_sugar; /* its leading monomial has less degree than its sugar, or in F4 reach */
    bool retired;     /* a later leading monomial divides this one */

    /* A bit for each set of generators that is known to be a Groebner basis: see pairs.c. */
    uint8_t families;
} basis_element;

typedef struct {
    basis_element *items;
    size_t length, capacity;
} element_list;

#define NO_ELEMENT UINT32_MAX

/* Two elements; or a generator, and NO_ELEMENT. */
typedef struct {
    uint32_t first, second;
    monomial lcm;
    slong sugar;
} basis_pair;

typedef struct {
    basis_pair *items;
    size_t length, capacity;
} pair_list;

/* The best divisor of a monomial among the first `seen` elements. */
typedef struct {
    uint32_t element, seen;
} divisor_note;

struct basis {
    monomial_table table;
    element_list generators, elements;
    cofactor_history history;
    struct {
        divisor_note *items;
        size_t length, capacity;
    } divisors;
    struct {
        uint64_t *items;
        size_t length, capacity;
        size_t variables; /* of the table when they were taken */
    } masks;              /* of the leading monomials of the first elements, for a quick search */

    pair_list pairs; /* a heap, with the next one first */
    bool by_sugar;   /* otherwise by the least common multiple alone */
    bool truncated;  /* a bound has left out a pair, so this may not be a Groebner basis */
    bool has_families;
    ulong paired_block; /* a bound: vectors that lead in a lower block get no pairs */

    /* For homogeneous generators whose Hilbert numerator is known; else NULL. */
    const fmpz_poly_struct *expected;
    slong counted_degree, missing; /* the leading monomials that are still due in that degree */

    accumulator current; /* of the pair at hand, if `busy` */
    basis_pair pair;
    size_t source; /* the origin of what was loaded */
    bool busy;
    accumulator aside; /* for other reductions, which leave a paused pair alone */
};

enum {
    /* Of the races. It bounds what an easy ideal loses to the other ways. Ten times as long takes 4
     * times the work on cyclic-6. */
    GROEBNER_TURN = 20000
};

/* Whether the order compares degrees first. */
static inline bool order_is_graded(const basis_options *options)
{
    return !options->eliminated &&
           (options->order == ORDER_DEGLEX || options->order == ORDER_DEGREVLEX);
}

/* pairs.c */

void pairs_push(basis *b, basis_pair pair);
basis_pair pairs_pop(basis *b);

/* Pairs the last element with the others, by the criteria of Gebauer and Moeller, and retires
 * those that it makes needless. */
void pairs_update(basis *b);

/* Drops the retired elements, and queues the generators and the pairs of the others afresh. */
void basis_restart(basis *b);

/* buchberger.c */

/* A run without generators, which takes over the table. */
basis *basis_on(monomial_table t);

/* A run that has these generators, and the selection that suits its order. */
basis *basis_started(const poly_list *generators, const basis_options *options);

/* Takes over the terms of a generator. */
void basis_add_terms(basis *b, sparse terms);

/* A run like another, but without generators; and giving it those of the other. */
basis *basis_like(const basis *model);
void basis_copy_generators(basis *b, const basis *model);

/* As basis_complete, but it stops before the first pair of more sugar. */
void basis_complete_up_to(basis *b, slong sugar, work_budget budget);

/* Makes elements of all generators so far, which are a reduced basis. */
void basis_accept_generators(basis *b);

/* Reduces m*f in full, and leaves the result in b->aside. */
void basis_reduce_aside(basis *b, monomial m, const sparse *f);

/* Reduces every element in use by the others. */
void basis_interreduce(basis *b);

/* divisors.c */

/* An element in use whose leading monomial divides m, or NULL. */
const basis_element *basis_divisor(basis *b, monomial m);

/* elements.c */

void basis_generators(poly_list *out, const basis *b);
bool basis_has_symbols(const basis *b); /* in the coefficients of its generators */

/* For the primes. It depends on the generators, so that no fixed prime can be unlucky for a user's
 * ideal by the way that it was made. */
uint64_t basis_seed(const basis *b);

/* The elements in use, by increasing leading monomial. The caller frees the array. */
basis_element **basis_sorted_elements(basis *b, size_t *count);

/* homogeneous.c */

/* A run on the generators with their terms filled up to one sugar by the homogenizer. */
basis *basis_homogenized(const poly_list *generators, const basis_options *options);

/* Fills up the terms of f to one sugar, in a table whose last variable is the homogenizer. */
void sparse_homogenize(monomial_table *t, sparse *f);

/* From such a run when it is complete, a complete run on the generators themselves. */
basis *basis_dehomogenized(basis *homogeneous);
monomial monomial_dehomogenized(monomial_table *t, monomial m); /* for the table of such a run */
poly *poly_dehomogenized(monomial_table *t, const sparse *f);

/* hilbert.c */

/* Adds the numerator of the ideal of these monomials, of which none divides another, and frees the
 * list. Components are ignored. */
void hilbert_add_ideal(fmpz_poly_t out, basis *b, monomial_list list);

/* The lowest degree in which b has another number of standard monomials than a series with this
 * numerator counts, and how many more it has; WORD_MAX if there is none. */
slong hilbert_first_excess(basis *b, const fmpz_poly_t numerator, size_t *excess);

/* staircase.c */

bool basis_is_zero_dimensional(const basis *b);

/* Lists the standard monomials by increasing degree, but stops soon after the limit. */
void basis_list_standard(monomial_list *out, basis *b, size_t limit);
