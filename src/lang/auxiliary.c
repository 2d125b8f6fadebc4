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

size_t ranking_own_derivations(const ranking *r)
{
    size_t count = 0;

    while (count < r->derivation_count && !r->derivations[count]->is_coordinate)
        count++;
    return count;
}

bool ranking_gives_primes(const ranking *r, const symbol *s)
{
    for (size_t i = 0; s->kind == SYMBOL_FUNCTION && i < s->argument_count; i++)
        if (s->arguments[i]->is_coordinate)
            return false;
    return ranking_own_derivations(r) == 1;
}

typedef struct {
    const value *const *items;
    size_t count;
} arguments;

static bool is_used(const symbol *const *symbols, size_t count, arguments in)
{
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < in.count; k++)
            if (in.items[k] && value_uses(in.items[k], symbols[i]))
                return true;
    return false;
}

static bool uses_plain_unknown(const ranking *r, arguments in)
{
    for (const ranking_block *b = r->blocks; b < r->blocks + r->block_count; b++)
        if (b->kind != BLOCK_AUXILIARY && is_used(b->unknowns, b->count, in))
            return true;
    return false;
}

/* A matrix has a column for each derivation, and so keeps them all. */
const ranking *ranking_for_values(const ranking *r, const value *const *values, size_t count)
{
    size_t own = ranking_own_derivations(r), kept = 0;
    arguments in = {values, count};

    if (!ranking_has_block(r, BLOCK_AUXILIARY) && own == r->derivation_count)
        return r;

    LOCAL ranking_block *blocks = allocate(r->block_count, sizeof *blocks);
    bool has_matrix = ranking_has_block(r, BLOCK_MATRIX);
    local_symbols derivations = {0};

    for (size_t i = 0; i < r->derivation_count; i++)
        if (i < own || has_matrix || is_used(&r->derivations[i], 1, in))
            PUSH(&derivations, r->derivations[i]);

    bool keeps_plain = has_matrix || derivations.length == own || uses_plain_unknown(r, in);

    for (size_t i = 0; i < r->block_count; i++) {
        ranking_block block = r->blocks[i];

        if (block.kind == BLOCK_AUXILIARY ? !is_used(block.unknowns, block.count, in)
                                          : !keeps_plain)
            continue;
        block.kind = block.kind == BLOCK_AUXILIARY ? BLOCK_ORDERLY : block.kind;
        blocks[kept++] = block;
    }
    return ranking_get(derivations.items, derivations.length, blocks, kept, NULL);
}

const ranking *ranking_with_auxiliaries(const ranking *r)
{
    local_value all = value_ranking(r);

    return ranking_for_values(r, (const value *[]){all}, 1);
}
