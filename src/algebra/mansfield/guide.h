/* A basis from the cases of the radical. The highest case holds the ideal and no reduced polynomial
 * but 0, so members with the ranks of its equations make a basis of any generators. What is left is
 * to find a multiple of each equation in the ideal itself. */
#pragma once

#include "algebra/split/decomposition.h"
#include "base/race.h"

/* How the multiples are sought. */
typedef enum {
    GUIDE_GRADED, /* a few short multiples are tried against a graded basis */
    GUIDE_LOCAL, /* the free derivatives are coefficients, and a common denominator is the factor */
} guide_method;

/* Start from {generators, r}; the generators must outlive it. */
typedef struct {
    const poly_list *generators;
    const ranking *ranking;
    bool has_cases;
    decomposition radical;
    poly_list members;  /* the generators, and what has been found */
    long graded_rounds; /* so many are known not to give the next member */
    bool is_basis;      /* is set if the members are one, though the case has lower ranks */
} guide;

void guide_clear(guide *g);

/* These start afresh from their last success. The first ends when it has the cases. The second
 * waits for it, and wins when `members` is a basis, which is then normalized. */
way_status guide_find_cases(guide *g, work_budget budget);
way_status guide_find_members(guide *g, guide_method method, work_budget budget);
