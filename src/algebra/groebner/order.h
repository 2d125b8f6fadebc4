/* Monomial orders. Derivatives are plain variables here, ordered by the ranking; parameters and
 * independent variables belong to the coefficients. A monomial is a polynomial of one term in the
 * derivatives, with coefficient 1. */
#pragma once

#include "algebra/poly/fraction.h"
#include "base/budget.h"

typedef enum {
    ORDER_LEX,
    ORDER_DEGLEX,
    ORDER_DEGREVLEX,
    ORDER_WDEGREVLEX, /* by the sum of the orders of the factors, then as ORDER_DEGREVLEX */
} monomial_order;

/* Their names, in that order. */
#define MONOMIAL_ORDER_WORDS "lex deglex degrevlex wdegrevlex"

/* Appends the monomials of f, highest first, and their coefficients, which are in the field.
 * Either list may be NULL. */
void poly_ordered_terms(poly_list *monomials, poly_list *coefficients, const poly *f,
                        monomial_order order);

/* 0 for f = 0. */
poly *leading_monomial(const poly *f, monomial_order order);

/* Compares the leading monomials of f and g, which are not 0: negative, zero or positive. */
int compare_leading_monomials(const poly *f, const poly *g, monomial_order order);

/* Whether all terms have one degree in the derivatives. */
bool poly_is_homogeneous(const poly *f);

/* m*f/lt(f) - m*g/lt(g) for the least common multiple m of the leading monomials; f and g are not
 * 0. */
fraction s_polynomial(const poly *f, const poly *g, monomial_order order);

/* Gives each derivative a weight, which is not negative and adds over a monomial's factors. */
typedef struct {
    slong (*weigh)(const variable *v, const void *context);
    const void *context;
    slong limit;
} weight_bound;

struct basis;

/* What the pointers refer to must outlive the basis. */
typedef struct {
    const ranking *ranking;
    monomial_order order;

    /* If not NULL, monomials compare first by their degree in these variables. */
    const variable_list *eliminated;

    /* If not NULL, these variables come last, whatever the ranking. For basis_of_forms. */
    const variable_list *lowest;

    /* Pairs whose least common multiple exceeds a bound are left out. If the generators are
     * homogeneous for each weight, the basis still decides membership within the bounds. */
    const weight_bound *bounds;
    size_t bound_count;

    bool cofactors;     /* remember how each element arose, for basis_divide */
    work_budget budget; /* for the whole run; once it is spent, elements may be left unreduced */

    /* If not 0, a prime below 2^31, modulo which the coefficients are taken. The generators are
     * then residues, unless they go to groebner_basis_with; and basis_divide gives residues. */
    uint32_t modulus;

    /* If not NULL, it is shown a basis when the proof of that begins, and NULL when it is over. The
     * basis is the answer, or only a step towards it. */
    void (*on_probable)(struct basis *b, bool is_answer, void *context);
    void *context;
    bool is_step;

    bool vectors; /* monomials may have components: see monomial.h */

    /* If not NULL, a change of order finds only the element in this variable alone. */
    const variable *alone;
} basis_options;
