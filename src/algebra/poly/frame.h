/* The representation of a polynomial. Private to poly/. */
#pragma once

#include <stdatomic.h>

#include "algebra/poly/poly.h"
#include "base/budget.h"

#include <flint/fmpz_mpoly.h>
#include <flint/mpoly.h>

/* Where an exponent lies among the words of a term. */
typedef struct {
    uint32_t word, shift;
} exponent_place;

typedef struct {
    const variable *variable;
    slong degree;
    exponent_place place;
} poly_column;

struct poly {
    atomic_size_t references;
    bool irreducible; /* is known to be irreducible over the integers */
    int words;        /* of one term's exponents */
    const ranking *ranking;

    /* If not NULL, the body is borrowed from it. An integer may be its own owner: its coefficient
     * is then stored in the place of the columns. */
    struct poly *owner;
    fmpz_mpoly_t body;
    size_t count;
    poly_column columns[];
};

/* FLINT's lexicographic context for so many variables; it lives for ever. */
const fmpz_mpoly_ctx_struct *context_for(size_t count);

/* The width of the fields that hold such a degree in so many variables, and the place of one. */
flint_bitcnt_t bits_for(slong degree, size_t count);
exponent_place place_of(size_t column, size_t count, flint_bitcnt_t bits);

static inline ulong field_mask(flint_bitcnt_t bits)
{
    return ~(ulong)0 >> (FLINT_BITS - bits);
}

static inline ulong poly_exponent(const poly *f, slong term, size_t column)
{
    exponent_place place = f->columns[column].place;

    return f->body->exps[f->words * term + place.word] >> place.shift & field_mask(f->body->bits);
}

/* The column of v in f, or -1. */
slong poly_column_of(const poly *f, const variable *v);

/* The number of columns before those of the coefficient field. */
size_t poly_derivative_count(const poly *f);

slong poly_max_degree(const poly *f); /* in any one variable */

/* Whether no variable has a higher degree in the divisor than in f. */
bool poly_degrees_allow(const poly *f, const poly *divisor);

/* Takes over a body in these variables, which r sorts highest first, and drops those unused. */
poly *poly_adopt(fmpz_mpoly_t body, const variable *const *variables, size_t count,
                 const ranking *r);

/* As poly_adopt, for a body in the variables of f. */
poly *poly_adopt_like(fmpz_mpoly_t body, const poly *f);

/* f, marked as irreducible. f itself is left as it is, since another thread may hold it, whose work
 * would then depend on timing. */
poly *poly_marked_irreducible(const poly *f);

/* The words of the longest coefficient, at least 1, for estimates of work. */
static inline double coefficient_words(const poly *f)
{
    return 1 + (double)poly_bits(f) / FLINT_BITS;
}

/* Two polynomials as FLINT sees them in the union of their variables. The operands share their
 * coefficients with the polynomials, and are only read. */
typedef struct {
    const ranking *ranking;
    const fmpz_mpoly_ctx_struct *context;
    const variable **variables;
    size_t count;
    fmpz_mpoly_struct operands[2];
    poly *sources[2];
    fmpz_mpoly_t result;
} frame;

/* The fields are made wide enough for the sum of two operands' degrees. */
void frame_open(frame *out, const poly *f, const poly *g);

/* Returns the result as a polynomial. */
poly *frame_close(frame *in);
