/* Rankings. They are interned in a pool: those with equal descriptions are the same pointer.
 *
 * A ranking orders every variable, named in it or not. From the top:
 *   - unknowns that it leaves out (one orderly block, alphabetically first highest);
 *   - its blocks;
 *   - functions g(x) and f(u) that it leaves out, above any last blocks that hold only constants;
 *   - constants that it leaves out;
 *   - independent variables, in its order; then parameters, alphabetically first highest.
 * An elementary function lies just above the highest derivative in its argument, or else just
 * above the coefficient field, where those that are coefficients are lowest. So the ranking
 * without blocks is the one in use before any is declared.
 *
 * Internal symbols rank by their kind too. Where names would decide, they come above all others,
 * number 0 highest; but an internal elementary function is the lowest symbol outside the field. */
#pragma once

#include "algebra/ring/variable.h"
#include "base/numbers.h"

typedef enum {
    BLOCK_ORDERLY,
    BLOCK_REVLEX,
    BLOCK_LEX,
    BLOCK_MATRIX,
    BLOCK_AUXILIARY, /* compares as orderly; the language replaces it before a command runs */
} block_kind;

typedef struct {
    block_kind kind;
    size_t count;
    const symbol *const *unknowns; /* highest first */
    size_t row_count;              /* for a matrix: row after row, with a column for each */
    const fmpq *weights;           /* derivation of the ranking and then for each unknown */
} ranking_block;

typedef struct ranking {
    pool_item pooled;
    size_t derivation_count;
    const symbol *const *derivations; /* highest first */
    size_t block_count;
    const ranking_block *blocks; /* highest first */
    struct ranking_index *index;
} ranking;

typedef enum {
    RANKING_VALID,
    RANKING_REPEATS,      /* an unknown occurs twice */
    RANKING_TIES,         /* a matrix gives two derivatives the same weights */
    RANKING_NOT_POSITIVE, /* a matrix puts a derivative below its unknown */
    RANKING_TOO_LARGE,    /* a row, scaled to integers, has a weight of more than 100 bits */
} ranking_fault;

/* Copies its arguments. Returns NULL, and sets *fault unless that is NULL, if they describe no
 * ranking. */
const ranking *ranking_get(const symbol *const *derivations, size_t derivation_count,
                           const ranking_block *blocks, size_t block_count, ranking_fault *fault);

/* For the collector: see pool.h. */
void ranking_keep(const ranking *r);
void rankings_sweep(pool_moment since);

/* One orderly block of the unknowns, highest first, with the derivations of r. */
const ranking *ranking_orderly(const ranking *r, const symbol_list *unknowns);

/* The ranking that r induces on the given unknowns; its other unknowns are left out. */
const ranking *ranking_restrict(const ranking *r, const symbol_list *unknowns);

/* The ranking upper >> lower, for disjoint unknowns and the same derivations. */
const ranking *ranking_stack(const ranking *upper, const ranking *lower);

/* Appends the unknowns that the blocks name, in their order. */
void ranking_unknowns(symbol_list *out, const ranking *r);

/* How many of the last blocks hold only constants. */
size_t ranking_constant_blocks(const ranking *r);

/* Whether a block names s. */
bool ranking_names(const ranking *r, const symbol *s);

/* Counts the derivations of r on which s does not depend, and appends them unless out is NULL. If s
 * leads an equation, its derivatives by these are led by something else. No reduction uses them, so
 * every completion must treat them as integrability conditions. */
size_t ranking_ignored_derivations(symbol_list *out, const ranking *r, const symbol *s);

/* Negative, zero or positive as v is below, equal to or above w. */
int ranking_compare(const ranking *r, const variable *v, const variable *w);

/* Sorts highest first. */
void ranking_sort(const ranking *r, const variable **variables, size_t count);
