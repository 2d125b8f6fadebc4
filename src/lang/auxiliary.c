#include "lang/auxiliary.h"

#include "lang/rankings.h"

bool ranking_is_auxiliary(const ranking *r, const symbol *s)
{
    for (const ranking_block *b = r->blocks; b < r->blocks + r->block_count; b++)
        for (size_t i = 0; b->kind == BLOCK_AUXILIARY && i < b->count; i++)
            if (b->unknowns[i] == s)
                return true;
    return false;
}

static bool is_used(const ranking_block *block, const value *const *values, size_t count)
{
    for (size_t i = 0; i < block->count; i++)
        for (size_t k = 0; k < count; k++)
            if (values[k] && value_uses(values[k], block->unknowns[i]))
                return true;
    return false;
}

const ranking *ranking_for_values(const ranking *r, const value *const *values, size_t count)
{
    if (!ranking_has_block(r, BLOCK_AUXILIARY))
        return r;

    LOCAL ranking_block *blocks = allocate(r->block_count, sizeof *blocks);
    size_t kept = 0;

    for (size_t i = 0; i < r->block_count; i++) {
        ranking_block block = r->blocks[i];

        if (block.kind == BLOCK_AUXILIARY && !is_used(&block, values, count))
            continue;
        block.kind = block.kind == BLOCK_AUXILIARY ? BLOCK_ORDERLY : block.kind;
        blocks[kept++] = block;
    }
    return ranking_get(r->derivations, r->derivation_count, blocks, kept, NULL);
}

const ranking *ranking_with_auxiliaries(const ranking *r)
{
    local_value all = value_ranking(r);

    return ranking_for_values(r, (const value *[]){all}, 1);
}
