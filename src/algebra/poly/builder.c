/* Building a polynomial from terms in any order, and changing its ranking. */
#include "algebra/poly/frame.h"
#include "algebra/poly/terms.h"
#include "base/threshold.h"

/* FLINT's radix sort passes over the terms for each bit of the exponents, which is slow for a sum
 * in thousands of derivatives. From so many words on, terms are compared instead. Not tuned. */
#define MIN_COMPARED_WORDS THRESHOLD(16, 2)

struct poly_builder {
    const ranking *ranking;
    size_t count;
    const variable **sorted;
    size_t *columns; /* of the caller's variables */
    ulong *exponents;
    fmpz_mpoly_t body;
};

static size_t find_sorted(const poly_builder *builder, const variable *v)
{
    size_t low = 0, high = builder->count - 1;

    while (low < high) {
        size_t middle = (low + high) / 2;

        if (ranking_compare(builder->ranking, builder->sorted[middle], v) > 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

poly_builder *poly_builder_new(const variable *const *variables, size_t count, const ranking *r)
{
    poly_builder *builder = allocate(1, sizeof *builder);

    builder->ranking = r;
    builder->count = count;
    builder->sorted = duplicate(variables, count, sizeof *variables);
    builder->columns = allocate(count, sizeof *builder->columns);
    builder->exponents = allocate(count + 1, sizeof *builder->exponents);
    ranking_sort(r, builder->sorted, count);
    for (size_t i = 0; i < count; i++)
        builder->columns[i] = find_sorted(builder, variables[i]);
    fmpz_mpoly_init(builder->body, context_for(count));
    return builder;
}

void poly_builder_add(poly_builder *builder, const fmpz_t coefficient, const ulong *exponents)
{
    for (size_t i = 0; i < builder->count; i++)
        builder->exponents[builder->columns[i]] = exponents[i];
    fmpz_mpoly_push_term_fmpz_ui(builder->body, coefficient, builder->exponents,
                                 context_for(builder->count));
}

void poly_builder_take(poly_builder *builder, fmpz_t coefficient, const ulong *exponents)
{
    poly_builder_add(builder, &(fmpz){1}, exponents);
    fmpz_swap(builder->body->coeffs + builder->body->length - 1, coefficient);
}

typedef struct {
    fmpz coefficient;
    const ulong *exponents;
    slong words;
} wide_term;

static int higher_first(const void *first, const void *second)
{
    const wide_term *a = first, *b = second;

    return mpn_cmp(b->exponents, a->exponents, a->words);
}

static void sort_by_comparing(fmpz_mpoly_t body, slong words)
{
    LOCAL wide_term *terms = allocate(body->length, sizeof *terms);
    LOCAL ulong *old = duplicate(body->exps, body->length * words, sizeof *old);

    for (slong i = 0; i < body->length; i++)
        terms[i] = (wide_term){body->coeffs[i], old + i * words, words};
    qsort(terms, body->length, sizeof *terms, higher_first);
    for (slong i = 0; i < body->length; i++) {
        body->coeffs[i] = terms[i].coefficient;
        mpoly_monomial_set(body->exps + i * words, terms[i].exponents, words);
    }
}

poly *poly_builder_finish(poly_builder *builder)
{
    slong words = mpoly_words_per_exp(builder->body->bits, context_for(builder->count)->minfo);

    if (words >= MIN_COMPARED_WORDS && builder->body->length)
        sort_by_comparing(builder->body, words);
    else
        fmpz_mpoly_sort_terms(builder->body, context_for(builder->count));
    fmpz_mpoly_combine_like_terms(builder->body, context_for(builder->count));

    poly *f = poly_adopt(builder->body, builder->sorted, builder->count, builder->ranking);

    free(builder->sorted);
    free(builder->columns);
    free(builder->exponents);
    free(builder);
    return f;
}

static bool sorted_alike(const poly *f, const ranking *r)
{
    for (size_t i = 1; i < f->count; i++)
        if (ranking_compare(r, f->columns[i - 1].variable, f->columns[i].variable) < 0)
            return false;
    return true;
}

/* f under a ranking that sorts its variables alike, with the same terms in memory. */
static poly *relabelled(const poly *f, const ranking *r)
{
    poly *same = reallocate(NULL, 1, sizeof *f + f->count * sizeof *f->columns);

    *same = (poly){.references = 1,
                   .ranking = r,
                   .owner = poly_ref(f->owner ? f->owner : f),
                   .body = {*f->body},
                   .words = f->words,
                   .count = f->count};
    for (size_t i = 0; i < f->count; i++)
        same->columns[i] = f->columns[i];
    return same;
}

poly *poly_marked_irreducible(const poly *f)
{
    poly *same = relabelled(f, f->ranking);

    same->irreducible = true;
    return same;
}

poly *poly_rerank(const poly *f, const ranking *r)
{
    if (!r || !f->count || f->ranking == r)
        return poly_ref(f);

    poly *same = sorted_alike(f, r) ? relabelled(f, r) : poly_chosen_terms(f, NULL, r);

    same->irreducible = f->irreducible;
    return same;
}
