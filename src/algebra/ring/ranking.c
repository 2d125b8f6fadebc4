#include "algebra/ring/ranking.h"

#include <string.h>

#include "algebra/ring/compare.h"
#include "algebra/ring/weights.h"
#include "base/memory.h"
#include "base/report.h"

static pool_table rankings = {.lock = PTHREAD_MUTEX_INITIALIZER};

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

/* Sets the index of r, unless there is a fault. */
static ranking_fault check(ranking *r)
{
    ranking_fault fault = RANKING_VALID;

    for (size_t i = 0; i < r->block_count && !fault; i++)
        if (r->blocks[i].kind == BLOCK_MATRIX)
            fault = weights_check(&r->blocks[i], r->derivation_count);
    r->index = fault ? NULL : ranking_index_new(r);
    return fault || r->index ? fault : RANKING_REPEATS;
}

/* An estimate of the memory of r and its index. */
static size_t bytes_of(const ranking *r)
{
    size_t bytes = 4 * sizeof *r;

    for (size_t i = 0; i < r->block_count; i++)
        bytes += 2 * sizeof *r->blocks + 8 * sizeof(void *) * r->blocks[i].count +
                 (sizeof(fmpq) + sizeof(wide)) * weight_count(&r->blocks[i], r->derivation_count);
    return bytes;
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
    return copy;
}

const ranking *ranking_get(const symbol *const *derivations, size_t derivation_count,
                           const ranking_block *blocks, size_t block_count, ranking_fault *fault)
{
    ranking wanted = {{0}, derivation_count, derivations, block_count, blocks, NULL};
    uint64_t hash = hash_ranking(&wanted);

    pthread_mutex_lock(&rankings.lock);
    ranking *r = table_find(&rankings.items, hash, same_ranking, &wanted);
    ranking_fault found = r ? RANKING_VALID : check(&wanted);
    if (!r && !found) {
        r = copy_ranking(&wanted);
        pool_add(&rankings, hash, &r->pooled, bytes_of(r));
    }
    pthread_mutex_unlock(&rankings.lock);
    if (fault)
        *fault = found;
    return r;
}

void ranking_keep(const ranking *r)
{
    if (!pool_keep(&r->pooled))
        return;
    for (size_t i = 0; i < r->derivation_count; i++)
        symbol_keep(r->derivations[i]);
    for (size_t i = 0; i < r->block_count; i++)
        for (size_t j = 0; j < r->blocks[i].count; j++)
            symbol_keep(r->blocks[i].unknowns[j]);
}

static void ranking_free(void *item)
{
    ranking *r = item;

    for (size_t i = 0; i < r->block_count; i++) {
        const ranking_block *block = &r->blocks[i];

        for (size_t j = 0; j < weight_count(block, r->derivation_count); j++)
            fmpq_clear((fmpq *)block->weights + j);
        free((void *)block->weights);
        free((void *)block->unknowns);
    }
    ranking_index_free(r->index, r);
    free((void *)r->blocks);
    free((void *)r->derivations);
    free(r);
}

void rankings_sweep(pool_moment since)
{
    pool_sweep(&rankings, since, ranking_free);
}

const ranking *ranking_orderly(const ranking *r, const symbol_list *unknowns)
{
    ranking_block block = {BLOCK_ORDERLY, unknowns->length, unknowns->items};

    return ranking_get(r->derivations, r->derivation_count, &block, unknowns->length > 0, NULL);
}

/* The caller frees the unknowns and the weights, which are shallow copies. */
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

size_t ranking_ignored_derivations(symbol_list *out, const ranking *r, const symbol *s)
{
    size_t count = 0;

    for (size_t i = 0; i < r->derivation_count; i++) {
        if (symbol_depends_on(s, r->derivations[i]))
            continue;
        if (out)
            PUSH(out, r->derivations[i]);
        count++;
    }
    return count;
}

void ranking_unknowns(symbol_list *out, const ranking *r)
{
    for (size_t i = 0; i < r->block_count; i++)
        for (size_t j = 0; j < r->blocks[i].count; j++)
            PUSH(out, r->blocks[i].unknowns[j]);
}
