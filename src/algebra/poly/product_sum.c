/* Operands are cut into blocks that agree in their highest variables. All products of blocks that
 * give the same highest variables are added in one table, which is small enough for the cache. Such
 * chunks are independent, so threads share them. No single product is ever written out. */
#include "algebra/poly/product_sum.h"

#include "algebra/poly/frame.h"
#include "algebra/poly/product_table.h"
#include "base/threads.h"
#include "base/threshold.h"

/* The method needs so many products of terms, so many for each term of the operands, and so many
 * variables; a pair of blocks should average so many products. A factor of 4 to 10 either way
 * changes nothing beyond noise on tests/compare, until it shuts the method out: then models/cholera
 * takes 2.6 times as long. */
#define MIN_PRODUCTS THRESHOLD(2000, 16)
#define MIN_AVERAGE_FACTOR THRESHOLD(6, 1)
#define MIN_VARIABLES 4
#define PRODUCTS_PER_BLOCK_PAIR THRESHOLD(400, 8)

#define PRODUCTS_PER_TASK THRESHOLD(1 << 19, 1000) /* the least for a thread; not tuned */

enum {
    LEAST_PER_BLOCK_PAIR = 8, /* products, where a cut is needed to fit a word; not tuned */
    MAX_TASKS = 256,          /* caps the number of partial results; not tuned */
    WORD_BITS = 63            /* without the sign */
};

typedef unsigned __int128 monomial;

typedef struct {
    size_t length;
    monomial *monomials;
    hashed_term *terms;
    size_t *blocks, block_count; /* where each starts, and where the last ends */
} operand;

typedef struct {
    uint64_t head;
    const hashed_term *a, *b;
    uint32_t a_count, b_count;
} block_pair;

/* One thread's task: a range of block pairs, and the terms that they give. */
typedef struct {
    size_t first, last;
    fmpz_mpoly_t body;
} share;

typedef struct {
    const ranking *ranking;
    variable_list variables;
    int *shifts; /* variable i has the bits from shifts[i + 1] up to shifts[i] */
    exponent_place *places;
    flint_bitcnt_t bits;
    int cut; /* the bits from here up, the head, are the same within a block */
    size_t operand_count, products;
    operand *operands;
    struct {
        block_pair *items;
        size_t length, capacity;
    } pairs;
    share *shares;
} plan;

static void plan_clear(plan *p)
{
    for (size_t i = 0; i < p->operand_count; i++) {
        free(p->operands[i].monomials);
        free(p->operands[i].terms);
        free(p->operands[i].blocks);
    }
    variable_list_clear(&p->variables);
    free(p->shifts);
    free(p->places);
    free(p->operands);
    free(p->pairs.items);
    free(p->shares);
}

static bool suits(plan *p, const poly_term_pair *pairs, size_t count)
{
    size_t terms = 0;

    for (size_t i = 0; i < count; i++) {
        p->products += poly_length(pairs[i].a) * poly_length(pairs[i].b);
        terms += poly_length(pairs[i].a) + poly_length(pairs[i].b);
    }
    if (p->products < MIN_PRODUCTS || p->products < MIN_AVERAGE_FACTOR * terms)
        return false;
    for (size_t i = 0; i < 2 * count; i++) {
        const poly *f = i % 2 ? pairs[i / 2].b : pairs[i / 2].a;

        p->ranking = p->ranking ? p->ranking : f->ranking;
        if ((f->ranking && f->ranking != p->ranking) || poly_length(f) > UINT32_MAX)
            return false;
    }
    for (size_t i = 0; i < count; i++) {
        slong a = poly_bits(pairs[i].a), b = poly_bits(pairs[i].b);

        if (a > WORD_BITS || b > WORD_BITS || a + b + (slong)FLINT_BIT_COUNT(terms) > 2 * WORD_BITS)
            return false;
    }
    return true;
}

/* Gives each variable as many bits as its degree in the result may need. */
static bool lay_out(plan *p, const poly_term_pair *pairs, size_t count)
{
    local_polys all = {0};
    slong highest = 0;

    for (size_t i = 0; i < count; i++) {
        poly_list_append(&all, pairs[i].a);
        poly_list_append(&all, pairs[i].b);
    }
    poly_list_variables(&p->variables, &all, p->ranking);

    size_t n = p->variables.length;

    p->shifts = allocate(n + 1, sizeof *p->shifts);
    for (size_t k = n; k-- > 0;) {
        const variable *v = p->variables.items[k];
        slong degree = 0;

        for (size_t i = 0; i < count; i++)
            degree = FLINT_MAX(degree, poly_degree(pairs[i].a, v) + poly_degree(pairs[i].b, v));
        p->shifts[k] = p->shifts[k + 1] + (int)FLINT_BIT_COUNT(degree);
        highest = FLINT_MAX(highest, degree);
    }
    p->bits = bits_for(highest, n);
    p->places = allocate(n, sizeof *p->places);
    for (size_t k = 0; k < n; k++)
        p->places[k] = place_of(k, n, p->bits);
    return n >= MIN_VARIABLES && p->shifts[0] <= 2 * WORD_BITS;
}

static operand pack(const plan *p, const poly *f, bool negated)
{
    operand out = {.length = poly_length(f)};
    int shifts[2 * WORD_BITS];

    for (size_t i = 0, k = 0; i < f->count; i++) {
        while (p->variables.items[k] != f->columns[i].variable)
            k++;
        shifts[i] = p->shifts[k + 1];
    }
    out.monomials = reallocate(NULL, out.length, sizeof *out.monomials);
    out.terms = reallocate(NULL, out.length, sizeof *out.terms);
    for (size_t term = 0; term < out.length; term++) {
        slong coefficient = fmpz_get_si(f->body->coeffs + term);
        monomial packed = 0;

        for (size_t i = 0; i < f->count; i++)
            packed |= (monomial)poly_exponent(f, (slong)term, i) << shifts[i];
        out.monomials[term] = packed;
        out.terms[term].coefficient = negated ? -coefficient : coefficient;
    }
    return out;
}

static size_t count_blocks(const operand *f, int cut)
{
    size_t count = f->length > 0;

    for (size_t i = 1; i < f->length; i++)
        count += (f->monomials[i] ^ f->monomials[i - 1]) >> cut != 0;
    return count;
}

/* The lowest cut at which blocks are still worth their overhead, and both parts fit a word. */
static bool choose_cut(plan *p)
{
    p->cut = p->shifts[0];
    for (size_t k = 1; k < p->variables.length && p->shifts[0] - p->shifts[k] <= WORD_BITS; k++) {
        size_t pairs = 0;

        for (size_t i = 0; i < p->operand_count; i += 2)
            pairs += count_blocks(&p->operands[i], p->shifts[k]) *
                     count_blocks(&p->operands[i + 1], p->shifts[k]);
        if (pairs * (p->cut > WORD_BITS ? LEAST_PER_BLOCK_PAIR : PRODUCTS_PER_BLOCK_PAIR) >
            p->products)
            break;
        p->cut = p->shifts[k];
    }
    return p->cut <= WORD_BITS;
}

static void cut_into_blocks(operand *f, int cut)
{
    f->blocks = allocate(count_blocks(f, cut) + 1, sizeof *f->blocks);
    for (size_t i = 0; i < f->length; i++) {
        if (!i || (f->monomials[i] ^ f->monomials[i - 1]) >> cut)
            f->blocks[f->block_count++] = i;
        f->terms[i].key = key_of_monomial((uint64_t)f->monomials[i] & ((UINT64_C(1) << cut) - 1));
    }
    f->blocks[f->block_count] = f->length;
}

static int higher_head_first(const void *x, const void *y)
{
    uint64_t a = ((const block_pair *)x)->head, b = ((const block_pair *)y)->head;

    return (a < b) - (a > b);
}

static void pair_blocks(plan *p)
{
    for (operand *a = p->operands; a < p->operands + p->operand_count; a += 2) {
        operand *b = a + 1;

        cut_into_blocks(a, p->cut);
        cut_into_blocks(b, p->cut);
        for (const size_t *i = a->blocks; i < a->blocks + a->block_count; i++)
            for (const size_t *j = b->blocks; j < b->blocks + b->block_count; j++)
                PUSH(&p->pairs,
                     (block_pair){(uint64_t)((a->monomials[*i] + b->monomials[*j]) >> p->cut),
                                  a->terms + *i, b->terms + *j, i[1] - i[0], j[1] - j[0]});
    }
    qsort(p->pairs.items, p->pairs.length, sizeof *p->pairs.items, higher_head_first);
}

/* Adds to `words` the exponents of a run of variables, from a monomial shifted down by `low`. */
static void unpack(ulong *words, const plan *p, uint64_t bits, size_t first, size_t last, int low)
{
    for (size_t k = first; k < last; k++) {
        ulong exponent =
            bits >> (p->shifts[k + 1] - low) & field_mask(p->shifts[k] - p->shifts[k + 1]);

        words[p->places[k].word] |= exponent << p->places[k].shift;
    }
}

static void append_chunk(fmpz_mpoly_t body, const plan *p, uint64_t head, const summed_term *terms,
                         size_t count)
{
    size_t n = p->variables.length, split = 0;
    slong words = mpoly_words_per_exp(p->bits, context_for(n)->minfo);
    LOCAL ulong *common = allocate(words, sizeof *common);

    while (p->shifts[split] > p->cut)
        split++;
    unpack(common, p, head, 0, split, p->cut);
    fmpz_mpoly_fit_length(body, body->length + (slong)count, context_for(n));
    for (size_t i = count; i-- > 0; body->length++) {
        ulong *exponents = body->exps + words * body->length;

        mpoly_monomial_set(exponents, common, words);
        unpack(exponents, p, terms[i].monomial, split, n, 0);
        fmpz_set_signed_uiui(body->coeffs + body->length, terms[i].high, terms[i].low);
    }
}

static void compute_share(void *context, size_t index)
{
    const plan *p = context;
    share *part = &p->shares[index];
    SCOPED(product_table_clear) product_table sum = {0};
    const block_pair *pair = p->pairs.items + part->first, *end = p->pairs.items + part->last;
    size_t count = 0;

    fmpz_mpoly_init3(part->body, 0, p->bits, context_for(p->variables.length));
    while (pair < end) {
        uint64_t head = pair->head;

        product_table_start(&sum, 2 * count);
        for (; pair < end && pair->head == head; pair++)
            product_table_add(&sum, pair->a, pair->a_count, pair->b, pair->b_count);
        count = product_table_finish(&sum);
        append_chunk(part->body, p, head, sum.sorted, count);
    }
}

/* Returns the number of shares. */
static size_t share_out(plan *p)
{
    size_t quota = FLINT_MAX(PRODUCTS_PER_TASK, p->products / MAX_TASKS + 1), count = 0, work = 0;
    const block_pair *pairs = p->pairs.items;

    p->shares = allocate(MAX_TASKS + 2, sizeof *p->shares);
    for (size_t i = 0; i < p->pairs.length; i++) {
        if (work >= quota && pairs[i].head != pairs[i - 1].head && threads_limit() > 1) {
            p->shares[++count].first = i;
            work = 0;
        }
        work += (size_t)pairs[i].a_count * pairs[i].b_count;
        p->shares[count].last = i + 1;
    }
    return count + 1;
}

/* Moves the terms of the other shares to the first. */
static void join_shares(plan *p, size_t count)
{
    const fmpz_mpoly_ctx_struct *context = context_for(p->variables.length);
    slong words = mpoly_words_per_exp(p->bits, context->minfo), total = 0;
    fmpz_mpoly_struct *whole = p->shares[0].body;

    for (size_t i = 0; i < count; i++)
        total += p->shares[i].body->length;
    fmpz_mpoly_fit_length(whole, total, context);
    for (size_t i = 1; i < count; i++) {
        fmpz_mpoly_struct *part = p->shares[i].body;

        for (slong k = 0; k < part->length; k++, whole->length++) {
            fmpz_swap(whole->coeffs + whole->length, part->coeffs + k);
            mpoly_monomial_set(whole->exps + words * whole->length, part->exps + words * k, words);
        }
        fmpz_mpoly_clear(part, context);
    }
}

poly *product_sum_by_hashing(const poly_term_pair *pairs, size_t count)
{
    SCOPED(plan_clear) plan p = {0};

    if (!suits(&p, pairs, count) || !lay_out(&p, pairs, count))
        return NULL;
    p.operands = allocate(2 * count, sizeof *p.operands);
    for (size_t i = 0; i < count; i++) {
        p.operands[p.operand_count++] = pack(&p, pairs[i].a, pairs[i].negated);
        p.operands[p.operand_count++] = pack(&p, pairs[i].b, false);
    }
    if (!choose_cut(&p))
        return NULL;
    pair_blocks(&p);
    work_add((int64_t)p.products / 3);

    size_t shares = share_out(&p);

    threads_run(shares, compute_share, &p);
    join_shares(&p, shares);
    return poly_adopt(p.shares[0].body, p.variables.items, p.variables.length, p.ranking);
}
