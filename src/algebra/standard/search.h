/* The search for f among the algebraic consequences of ever higher derivatives of some generators.
 * It can be paused. Private to standard/. */
#ifndef DAL_STANDARD_SEARCH_H
#define DAL_STANDARD_SEARCH_H

#include "algebra/standard/prolongation.h"

typedef enum {
    SEARCH_PAUSED,
    SEARCH_FOUND,
    SEARCH_REFUTED, /* no further derivative could matter */
    SEARCH_ENDED,   /* at max_order */
} search_status;

/* What the pointers refer to must outlive the search. */
typedef struct {
    const poly *f;
    const poly_list *generators;
    const ranking *ranking;
    long max_order; /* has no effect if the limits are finite */
    truncation limits;
    prolongation derivatives;
    basis *basis;
    search_status status;
} member_search;

#define local_search SCOPED(search_clear) member_search

member_search search_new(const poly *f, const poly_list *generators, monomial_order order,
                         const ranking *r, long max_order, bool cofactors);
void search_clear(member_search *s);

search_status search_resume(member_search *s, int64_t *budget);

/* Adds f, which a search with cofactors has found, to out. */
void search_combination(combination *out, member_search *s);

#endif
