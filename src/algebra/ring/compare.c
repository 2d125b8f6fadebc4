/* A ranking gives each variable a key, a row of integers; variables compare as their keys do. */
#include "algebra/ring/compare.h"

#include <string.h>

#include "algebra/ring/weights.h"
#include "base/memory.h"
#include "base/report.h"

enum {
    PAGE_SIZE = 1024,
    PAGE_COUNT = 4096
};

/* A key starts with its level. Blocks take every fourth level from LEVEL_BLOCKS up. */
enum {
    LEVEL_PARAMETER,
    LEVEL_DERIVATION,
    LEVEL_ABOVE_FIELD,
    LEVEL_CONSTANT,
    LEVEL_BLOCKS = 6,
};

typedef struct {
    wide *items;
    size_t length, capacity;
} key;

struct ranking_cache {
    wide **weights; /* for each matrix block */
    size_t constant_blocks;
    _Atomic(void *) pages[PAGE_COUNT]; /* of keys, by the variables' indexes */
};

static bool holds_only_constants(const ranking_block *block)
{
    for (size_t i = 0; i < block->count; i++)
        if (block->unknowns[i]->kind != SYMBOL_CONSTANT)
            return false;
    return true;
}

struct ranking_cache *ranking_cache_new(const ranking *r)
{
    struct ranking_cache *cache = allocate(1, sizeof *cache);

    cache->weights = allocate(r->block_count, sizeof *cache->weights);
    for (size_t i = 0; i < r->block_count; i++) {
        if (r->blocks[i].kind == BLOCK_MATRIX)
            cache->weights[i] = weights_scaled(&r->blocks[i], r->derivation_count);
        cache->constant_blocks =
            holds_only_constants(&r->blocks[i]) ? cache->constant_blocks + 1 : 0;
    }
    return cache;
}

bool ranking_locate(const ranking *r, const symbol *s, size_t *block, size_t *place)
{
    for (*block = 0; *block < r->block_count; ++*block)
        for (*place = 0; *place < r->blocks[*block].count; ++*place)
            if (r->blocks[*block].unknowns[*place] == s)
                return true;
    return false;
}

/* The alphabetically first name is the highest. */
static void add_name(key *k, const char *name)
{
    do
        PUSH(k, -(wide)(unsigned char)*name);
    while (*name++);
}

static void add_exponents(key *k, const ranking *r, const variable *v, bool reversed)
{
    for (size_t i = 0, n = r->derivation_count; i < n; i++)
        PUSH(k, reversed ? -variable_power(v, r->derivations[n - 1 - i])
                         : variable_power(v, r->derivations[i]));
}

/* The variable whose place s shares: itself, but for an elementary function that is not named. */
static const variable *anchor_of(const ranking *r, const symbol *s)
{
    const variable *highest = NULL;

    for (size_t i = 0; i < s->inside_count && !ranking_names(r, s); i++)
        if (!variable_in_field(s->inside[i]) &&
            (!highest || ranking_compare(r, s->inside[i], highest) > 0))
            highest = s->inside[i];
    return highest ? highest : variable_of(s);
}

/* A function's name is longer than those of the functions inside it, so it ranks above them. */
static void add_offset(key *k, const symbol *s, const symbol *anchor)
{
    PUSH(k, s == anchor ? 0 : strlen(s->name));
    if (s != anchor)
        add_name(k, s->name);
}

static void add_weights(key *k, const ranking *r, size_t block, size_t place, const variable *v)
{
    size_t width = r->derivation_count + r->blocks[block].count;

    for (size_t i = 0; i < r->blocks[block].row_count; i++) {
        const wide *row = r->cache->weights[block] + i * width;
        wide sum = row[r->derivation_count + place];

        for (size_t j = 0; j < r->derivation_count; j++)
            sum += row[j] * variable_power(v, r->derivations[j]);
        PUSH(k, sum);
    }
}

static void add_named(key *k, const ranking *r, size_t block, size_t place, const variable *v)
{
    block_kind kind = r->blocks[block].kind;

    PUSH(k, LEVEL_BLOCKS + 4 * (r->block_count - 1 - block));
    if (kind == BLOCK_MATRIX)
        add_weights(k, r, block, place, v);
    else if (kind == BLOCK_LEX)
        add_exponents(k, r, v, false);
    else
        PUSH(k, v->order);
    PUSH(k, -(wide)place);
    add_offset(k, v->symbol, r->blocks[block].unknowns[place]);
    add_exponents(k, r, v, kind == BLOCK_REVLEX);
}

static size_t level_left_out(const ranking *r, const symbol *s)
{
    size_t above_constants = LEVEL_BLOCKS + 4 * r->cache->constant_blocks;

    switch (s->kind) {
    case SYMBOL_PARAMETER:
        return LEVEL_PARAMETER;
    case SYMBOL_DERIVATION:
        return LEVEL_DERIVATION;
    case SYMBOL_ELEMENTARY:
        return LEVEL_ABOVE_FIELD;
    case SYMBOL_CONSTANT:
        return LEVEL_CONSTANT;
    case SYMBOL_ARBITRARY:
        return above_constants - 2;
    case SYMBOL_FUNCTION:
        return above_constants - 1;
    default:
        return LEVEL_BLOCKS + 4 * r->block_count;
    }
}

static void add_left_out(key *k, const ranking *r, const symbol *anchor, const variable *v)
{
    size_t place = 0;

    PUSH(k, level_left_out(r, anchor));
    if (anchor->kind == SYMBOL_DERIVATION) {
        while (place < r->derivation_count && r->derivations[place] != anchor)
            place++;
        PUSH(k, -(wide)place);
    } else if (anchor->kind != SYMBOL_PARAMETER) {
        PUSH(k, v->order);
    }
    if (anchor->kind == SYMBOL_ARBITRARY || anchor->kind == SYMBOL_ELEMENTARY)
        PUSH(k, strlen(anchor->name));
    add_name(k, anchor->name);
    add_offset(k, v->symbol, anchor);
    add_exponents(k, r, v, false);
}

static key *make_key(const ranking *r, const variable *v)
{
    const variable *base = anchor_of(r, v->symbol);
    const symbol *anchor = base->symbol;
    key *k = allocate(1, sizeof *k);
    size_t block, place;

    for (size_t i = 0; i < base->step_count; i++)
        v = variable_diff(v, base->steps[i].derivation, base->steps[i].power);
    if (ranking_locate(r, anchor, &block, &place))
        add_named(k, r, block, place, v);
    else
        add_left_out(k, r, anchor, v);

    /* These part variables that no workspace holds together, so that the order is total. */
    PUSH(k, v->hash);
    PUSH(k, v->index);
    return k;
}

/* Stores fresh in an empty slot. If another thread was first, returns false. */
static bool publish(_Atomic(void *) *slot, void *fresh)
{
    void *empty = NULL;

    return atomic_compare_exchange_strong(slot, &empty, fresh);
}

static const key *key_of(const ranking *r, const variable *v)
{
    if (v->index >= (size_t)PAGE_COUNT * PAGE_SIZE)
        stop(STOP_LIMIT, "more than %d distinct derivatives", PAGE_COUNT * PAGE_SIZE);

    _Atomic(void *) *page = &r->cache->pages[v->index / PAGE_SIZE];

    if (!*page) {
        void *fresh = allocate(PAGE_SIZE, sizeof *page);

        if (!publish(page, fresh))
            free(fresh);
    }

    _Atomic(void *) *slot = (_Atomic(void *) *)atomic_load(page) + v->index % PAGE_SIZE;

    if (!*slot) {
        key *fresh = make_key(r, v);

        if (!publish(slot, fresh)) {
            free(fresh->items);
            free(fresh);
        }
    }
    return *slot;
}

static int compare_keys(const key *a, const key *b)
{
    for (size_t i = 0; i < a->length && i < b->length; i++)
        if (a->items[i] != b->items[i])
            return a->items[i] < b->items[i] ? -1 : 1;
    return 0;
}

int ranking_compare(const ranking *r, const variable *v, const variable *w)
{
    return v == w ? 0 : compare_keys(key_of(r, v), key_of(r, w));
}

typedef struct {
    const key *key;
    const variable *variable;
} keyed;

static int highest_first(const void *a, const void *b)
{
    return compare_keys(((const keyed *)b)->key, ((const keyed *)a)->key);
}

void ranking_sort(const ranking *r, const variable **variables, size_t count)
{
    LOCAL keyed *pairs = allocate(count, sizeof *pairs);

    for (size_t i = 0; i < count; i++)
        pairs[i] = (keyed){key_of(r, variables[i]), variables[i]};
    qsort(pairs, count, sizeof *pairs, highest_first);
    for (size_t i = 0; i < count; i++)
        variables[i] = pairs[i].variable;
}
