/* Regular differential chains. A chain A represents the radical differential ideal [A]:H^inf, where
 * H holds its initials and separants. Chains are immutable and shared by a reference count.
 * Polynomials handed to these functions may be in any ranking; results are in the chain's. */
#pragma once

#include "algebra/poly/fraction.h"

typedef struct chain chain;

/* The caller vouches that the elements, in r and by increasing leader, form a coherent, partially
 * autoreduced, squarefree regular chain; and, with known_prime, that its ideal is prime. */
chain *chain_new(const poly_list *elements, const ranking *r, bool known_prime);

typedef enum {
    CHAIN_VALID,
    CHAIN_FIELD_ELEMENT,  /* the witness is a non-zero element of the field */
    CHAIN_NOT_TRIANGULAR, /* the witness's leader is another leader, or a derivative of one */
    CHAIN_INITIAL,        /* the witness's initial is zero or a zero divisor */
    CHAIN_SEPARANT,       /* the witness's separant is zero or a zero divisor */
    CHAIN_NOT_COHERENT,   /* the witness is the remainder of an integrability condition */
    CHAIN_INEQUATION,     /* the witness is an inequation that is zero or a zero divisor */
} chain_fault;

/* The chain of these equations, in any order and with zeros ignored; or NULL, with the fault and a
 * witness that the caller releases. `inequations`, `fault` and `witness` may be NULL. */
chain *chain_check(const poly_list *equations, const poly_list *inequations, const ranking *r,
                   chain_fault *fault, poly **witness);

/* The same without the test of coherence, for which the caller vouches. */
chain *chain_check_algebraically(const poly_list *equations, const ranking *r);

/* What a higher layer attaches to a chain: function/extended_chain.h attaches an extension. */
typedef struct chain_attachment {
    void (*keep)(const struct chain_attachment *a); /* as poly_keep */
    void (*release)(struct chain_attachment *a);
} chain_attachment;

/* A copy of c that takes over the attachment. */
chain *chain_attach(const chain *c, chain_attachment *a);
const chain_attachment *chain_attached(const chain *c); /* NULL if it has none */

chain *chain_ref(const chain *c);
void chain_release(chain *c); /* c may be NULL */

#define local_chain SCOPED(chain_release_at) chain *
void chain_release_at(chain **slot);

/* Keeps from the collector (see ring/pool.h) what any chain holds, whoever holds the chain: an old
 * one may have cached new derivatives. Returns about the number of their elements. */
size_t chains_keep(void);

const ranking *chain_ranking(const chain *c);
bool chain_known_prime(const chain *c);

/* The elements as they were found, by increasing rank: a tower with the ranks of the equations. */
const poly_list *chain_elements(const chain *c);

/* The canonical equations, by increasing rank. They can be huge: the first call computes them. */
const poly_list *chain_equations(const chain *c);

/* The irreducible factors, outside the field, of the equations' initials and separants. */
void chain_inequations(poly_list *out, const chain *c);

/* Whether the rankings and the ideals are the same. */
bool chain_equal(const chain *a, const chain *b);

/* By rank, as autoreduced sets of one ranking: negative, zero or positive. */
int chain_compare(const chain *a, const chain *b);

/* The remainder r with h*f = r modulo the ideal, for a unit h by which *multiplier is multiplied
 * unless multiplier is NULL. */
poly *chain_remainder(const poly *f, const chain *c, poly **multiplier);

/* Whether f is in the ideal. */
bool chain_contains(const chain *c, const poly *f);

/* Whether f is neither zero nor a zero divisor modulo the ideal. */
bool chain_is_unit(const chain *c, const poly *f);

/* Sets *out to the canonical fraction equal to a, with a denominator free of leaders. Fails if a's
 * denominator is zero or a zero divisor: *witness, which the caller releases, is then outside the
 * ideal, while its product with the denominator is inside. */
bool chain_normal_form(fraction *out, fraction a, const chain *c, poly **witness);

/* Lists own their items. Start from {0}. */
typedef struct {
    chain **items;
    size_t length, capacity;
} chain_list;

#define local_chains SCOPED(chain_list_clear) chain_list

void chain_list_clear(chain_list *list);
void chain_list_push(chain_list *list, chain *c); /* takes over the reference */
void chain_list_extend(chain_list *list, const chain_list *more);
void chain_list_remove(chain_list *list, size_t index); /* keeps the order */

/* Whether f is in every ideal. */
bool chain_list_contains(const chain_list *list, const poly *f);
bool chain_list_contains_all(const chain_list *list, const poly_list *polys);

/* Sorts the chains of each ranking by decreasing rank, and removes those proved to contain an
 * earlier one. */
void chain_list_tidy(chain_list *list);
