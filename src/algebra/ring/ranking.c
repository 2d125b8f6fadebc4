#include "algebra/ring/ranking.h"

#include <pthread.h>
#include <string.h>

#include "algebra/ring/compare.h"
#include "algebra/ring/weights.h"
#include "base/memory.h"
#include "base/report.h"
#include "base/table.h"

static table rankings;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static size_t weight_count(const ranking_block *block, size_t derivation_count)
{
    return block->kind == BLOCK_MATRIX ? block->row_count * (derivation_count + block->count) : 0;
}

static bool same_symbols(const symbol *const *a, const symbol *const *b, size_t count)
{
    return !count || memcmp(a, b, count * sizeof *a) == 0;
}

static bool same_block(const ranking_block *a, const ranking_block *b, size_t derivation_count)
{
    size_t weights = weight_count(a, derivation_count);

    if (a->kind != b->kind || a->count != b->count || weights != weight_count(b, derivation_count))
        return false;
    for (size_t i = 0; i < weights; i++)
        if (!fmpq_equal(a->weights + i, b->weights + i))
            return false;
    return same_symbols(a->unknowns, b->unknowns, a->count);
}

static bool same_ranking(const void *item, const void *key)
{
    const ranking *a = item, *b = key;

    if (a->derivation_count != b->derivation_count || a->block_count != b->block_count)
        return false;
    for (size_t i = 0; i < a->block_count; i++)
        if (!same_block(&a->blocks[i], &b->blocks[i], a->derivation_count))
            return false;
    return same_symbols(a->derivations, b->derivations, a->derivation_count);
}

static uint64_t hash_ranking(const ranking *r)
{
    uint64_t hash = r->derivation_count;

    for (size_t i = 0; i < r->block_count; i++) {
        const ranking_block *block = &r->blocks[i];

        for (size_t j = 0; j < block->count; j++)
            hash = hash_combine(hash, (uintptr_t)block->unknowns[j] + i);
        for (size_t j = 0; j < weight_count(block, r->derivation_count); j++)
            hash = hash_combine(hash, fmpz_fdiv_ui(fmpq_numref(block->weights + j), 1000003));
    }
    return hash;
}

static ranking_fault check(const ranking *r)
{
    local_symbols seen = {0};
    ranking_fault fault = RANKING_VALID;

    for (size_t i = 0; i < r->block_count && !fault; i++) {
        for (size_t j = 0; j < r->blocks[i].count; j++) {
            if (symbol_list_contains(&seen, r->blocks[i].unknowns[j]))
                return RANKING_REPEATS;
            PUSH(&seen, r->blocks[i].unknowns[j]);
        }
        if (r->blocks[i].kind == BLOCK_MATRIX)
            fault = weights_check(&r->blocks[i], r->derivation_count);
    }
    return fault;
}

static ranking_block copy_block(ranking_block block, size_t derivation_count)
{
    size_t count = weight_count(&block, derivation_count);
    fmpq *weights = allocate(count, sizeof *weights);

    for (size_t i = 0; i < count; i++) {
        fmpq_init(weights + i);
        fmpq_set(weights + i, block.weights + i);
    }
    block.unknowns = duplicate(block.unknowns, block.count, sizeof *block.unknowns);
    block.row_count = block.kind == BLOCK_MATRIX ? block.row_count : 0;
    block.weights = weights;
    return block;
}

static ranking *copy_ranking(const ranking *r)
{
    ranking *copy = duplicate(r, 1, sizeof *r);
    ranking_block *blocks = allocate(r->block_count, sizeof *blocks);

    for (size_t i = 0; i < r->block_count; i++)
        blocks[i] = copy_block(r->blocks[i], r->derivation_count);
    copy->derivations = duplicate(r->derivations, r->derivation_count, sizeof *r->derivations);
    copy->blocks = blocks;
    copy->cache = ranking_cache_new(copy);
    return copy;
}

const ranking *ranking_get(const symbol *const *derivations, size_t derivation_count,
                           const ranking_block *blocks, size_t block_count, ranking_fault *fault)
{
    ranking wanted = {derivation_count, derivations, block_count, blocks, NULL};
    uint64_t hash = hash_ranking(&wanted);

    pthread_mutex_lock(&lock);
    ranking *r = table_find(&rankings, hash, same_ranking, &wanted);
    ranking_fault found = r ? RANKING_VALID : check(&wanted);
    if (!r && !found) {
        r = copy_ranking(&wanted);
        table_add(&rankings, hash, r);
    }
    pthread_mutex_unlock(&lock);
    if (fault)
        *fault = found;
    return r;
}

/* The caller frees the unknowns and the weights, which share their digits with the block's. */
static ranking_block restrict_block(const ranking_block *block, size_t derivation_count,
                                    const symbol_list *unknowns)
{
    size_t width = derivation_count + block->count, total = weight_count(block, derivation_count);
    const symbol **kept = allocate(block->count, sizeof *kept);
    fmpq *weights = allocate(total, sizeof *weights);
    ranking_block part = {block->kind, 0, kept, block->row_count, weights};

    for (size_t i = 0; i < block->count; i++)
        if (symbol_list_contains(unknowns, block->unknowns[i]))
            kept[part.count++] = block->unknowns[i];
    for (size_t i = 0, next = 0; i < total; i++)
        if (i % width < derivation_count ||
            symbol_list_contains(unknowns, block->unknowns[i % width - derivation_count]))
            weights[next++] = block->weights[i];
    return part;
}

const ranking *ranking_restrict(const ranking *r, const symbol_list *unknowns)
{
    LOCAL ranking_block *parts = allocate(r->block_count, sizeof *parts);
    LOCAL ranking_block *kept = allocate(r->block_count, sizeof *kept);
    size_t count = 0;

    for (size_t i = 0; i < r->block_count; i++) {
        parts[i] = restrict_block(&r->blocks[i], r->derivation_count, unknowns);
        if (parts[i].count)
            kept[count++] = parts[i];
    }

    const ranking *result = ranking_get(r->derivations, r->derivation_count, kept, count, NULL);

    for (size_t i = 0; i < r->block_count; i++) {
        free((void *)parts[i].unknowns);
        free((void *)parts[i].weights);
    }
    if (!result)
        stop(STOP_LIMIT, "the weights of the ranking are too large");
    return result;
}

const ranking *ranking_stack(const ranking *upper, const ranking *lower)
{
    size_t count = upper->block_count + lower->block_count;
    LOCAL ranking_block *blocks = allocate(count, sizeof *blocks);

    for (size_t i = 0; i < count; i++)
        blocks[i] =
            i < upper->block_count ? upper->blocks[i] : lower->blocks[i - upper->block_count];
    return ranking_get(upper->derivations, upper->derivation_count, blocks, count, NULL);
}

void ranking_unknowns(symbol_list *out, const ranking *r)
{
    for (size_t i = 0; i < r->block_count; i++)
        for (size_t j = 0; j < r->blocks[i].count; j++)
            PUSH(out, r->blocks[i].unknowns[j]);
}

bool ranking_names(const ranking *r, const symbol *s)
{
    size_t block, place;

    return ranking_locate(r, s, &block, &place);
}
