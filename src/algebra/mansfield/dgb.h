/* Differential Groebner bases: generators of a differential ideal by which all its members reduce
 * to zero. The input is in the ranking r. */
#pragma once

#include "algebra/mansfield/kolchin_ritt.h"

typedef enum {
    DGB_PROVED,
    DGB_SINGULAR,   /* DIFFGBASIS has ended, but an initial or separant is a zero divisor */
    DGB_UNFINISHED, /* its algebraic steps ran into their limit */
} dgb_status;

typedef struct {
    poly_list elements; /* normalized and coherent; they generate the ideal */
    dgb_status status;
    chain *proof; /* a chain whose solutions solve the elements, or NULL */
} dgb;

#define local_dgb SCOPED(dgb_clear) dgb
void dgb_clear(dgb *result);

/* Sets *out by DIFFGBASIS, or from the cases of the radical. For linear generators it is the
 * reduced basis. */
void dgb_compute(dgb *out, const poly_list *generators, const ranking *r);

typedef struct {
    dgb *items;
    size_t length, capacity;
} dgb_list;

#define local_dgbs SCOPED(dgb_list_clear) dgb_list
void dgb_list_clear(dgb_list *list);

/* As dgb_compute, but with one branch for each factor of a generator or a remainder. The branches'
 * solutions together are those of the generators. None is the whole ring, and none repeats. */
void dgb_branch(dgb_list *out, const poly_list *generators, const ranking *r);

typedef enum {
    MEETING_NO,
    MEETING_YES,
    MEETING_UNDECIDED, /* within a fixed amount of work */
} meeting;

/* Whether a product of initials and separants lies in the ideal of the result. */
meeting dgb_meets_ideal(const dgb *result, const ranking *r);

typedef enum {
    VERDICT_BASIS,
    VERDICT_INCOHERENT, /* the witness is the remainder of a condition */
    VERDICT_ALGEBRAIC,  /* the witness is that of an element of the algebraic Groebner basis */
    VERDICT_SINGULAR,   /* not decided: an initial or separant is a zero divisor */
    VERDICT_TOO_LARGE,  /* as above, and the algebraic Groebner basis was out of reach */
} dgb_verdict;

/* Whether the list is a basis. *witness, which the caller releases, is NULL, or a reduced member of
 * the ideal that is not 0. */
dgb_verdict dgb_is_basis(poly **witness, const poly_list *list, const ranking *r);
