/* Each block of a ranking, and each kind of symbol that it leaves out, has a level. Variables
 * compare by level, and then by the rule of that block or kind. No result is cached. */
#include "algebra/ring/compare.h"

#include <string.h>

#include "algebra/ring/name.h"
#include "algebra/ring/weights.h"
#include "base/memory.h"

/* Blocks take every fourth level from LEVEL_BLOCKS up, which leaves room below each for the two
 * kinds of function that a ranking may leave out. */
enum {
    LEVEL_PARAMETER,
    LEVEL_DERIVATION,
    LEVEL_INTERNAL,
    LEVEL_COEFFICIENT,
    LEVEL_ELEMENTARY,
    LEVEL_CONSTANT,
    LEVEL_BLOCKS = LEVEL_CONSTANT + 3,
};

typedef struct {
    const symbol *unknown; /* NULL in a free slot */
    uint32_t block, place;
} entry;

struct ranking_index {
    wide **weights; /* for each matrix block */
    size_t constant_blocks;
    size_t mask;
    entry entries[]; /* a hash table, keyed by the unknowns' creation numbers */
};

/* The entry of s, or the free slot where it would be. */
static const entry *entry_of(const struct ranking_index *index, const symbol *s)
{
    size_t i = (s->pooled.birth * UINT64_C(0x9e3779b97f4a7c15)) >> 32 & index->mask;

    while (index->entries[i].unknown && index->entries[i].unknown != s)
        i = (i + 1) & index->mask;
    return &index->entries[i];
}

/* Returns false if one of the unknowns has an entry already. */
static bool add_block(struct ranking_index *index, const ranking *r, size_t block)
{
    const ranking_block *b = &r->blocks[block];
    bool only_constants = true;

    for (size_t place = 0; place < b->count; place++) {
        entry *slot = (entry *)entry_of(index, b->unknowns[place]);

        if (slot->unknown)
            return false;
        *slot = (entry){b->unknowns[place], block, place};
        only_constants &= b->unknowns[place]->kind == SYMBOL_CONSTANT;
    }
    index->constant_blocks = only_constants ? index->constant_blocks + 1 : 0;
    if (b->kind == BLOCK_MATRIX)
        index->weights[block] = weights_scaled(b, r->derivation_count);
    return true;
}

struct ranking_index *ranking_index_new(const ranking *r)
{
    size_t count = 0, slots = 1;

    for (size_t i = 0; i < r->block_count; i++)
        count += r->blocks[i].count;
    while (slots < 2 * count)
        slots *= 2;

    struct ranking_index *index = allocate(1, sizeof *index + slots * sizeof *index->entries);

    index->mask = slots - 1;
    index->weights = allocate(r->block_count, sizeof *index->weights);
    for (size_t i = 0; i < r->block_count; i++)
        if (!add_block(index, r, i)) {
            ranking_index_free(index, r);
            return NULL;
        }
    return index;
}

void ranking_index_free(struct ranking_index *index, const ranking *r)
{
    for (size_t i = 0; i < r->block_count; i++)
        free(index->weights[i]);
    free(index->weights);
    free(index);
}

size_t ranking_constant_blocks(const ranking *r)
{
    return r->index->constant_blocks;
}

bool ranking_names(const ranking *r, const symbol *s)
{
    return entry_of(r->index, s)->unknown != NULL;
}

/* What decides a variable's rank. An elementary function that the ranking does not name ranks with
 * the highest derivative in its argument, its base; their orders add up. */
typedef struct {
    const variable *variable;
    const variable *base; /* or NULL */
    const symbol *anchor; /* the symbol of the base, or else of the variable */
    const entry *entry;   /* of the anchor */
} position;

static position position_of(const ranking *r, const variable *v)
{
    const symbol *s = v->symbol;
    const entry *own = entry_of(r->index, s);
    const variable *base = NULL;

    for (size_t i = 0; i < s->inside_count && !own->unknown; i++)
        if (!variable_in_field(s->inside[i]) &&
            (!base || ranking_compare(r, s->inside[i], base) > 0))
            base = s->inside[i];
    if (base)
        return (position){v, base, base->symbol, entry_of(r->index, base->symbol)};
    return (position){v, NULL, s, own};
}

static size_t level_of(const ranking *r, const position *p)
{
    size_t above_constants = LEVEL_BLOCKS + 4 * r->index->constant_blocks;

    if (p->entry->unknown)
        return LEVEL_BLOCKS + 4 * (r->block_count - 1 - p->entry->block);
    switch (p->anchor->kind) {
    case SYMBOL_PARAMETER:
        return LEVEL_PARAMETER;
    case SYMBOL_DERIVATION:
        return LEVEL_DERIVATION;
    case SYMBOL_ELEMENTARY:
        return p->anchor->internal         ? LEVEL_INTERNAL
               : p->anchor->is_coefficient ? LEVEL_COEFFICIENT
                                           : LEVEL_ELEMENTARY;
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

static int compare_numbers(wide a, wide b)
{
    return (a > b) - (a < b);
}

static long order_of(const position *p)
{
    return p->variable->order + (p->base ? p->base->order : 0);
}

static long power_of(const position *p, const symbol *derivation)
{
    return variable_power(p->variable, derivation) +
           (p->base ? variable_power(p->base, derivation) : 0);
}

static int compare_exponents(const ranking *r, const position *a, const position *b, bool reversed)
{
    int sign = 0;

    for (size_t i = 0, n = r->derivation_count; i < n && !sign; i++) {
        const symbol *by = r->derivations[reversed ? n - 1 - i : i];

        sign = compare_numbers(power_of(a, by), power_of(b, by));
    }
    return reversed ? -sign : sign;
}

/* Highest are internal symbols, by their numbers, and then the alphabetically first name. */
static int compare_names(const symbol *a, const symbol *b)
{
    if (a->internal != b->internal)
        return a->internal - b->internal;
    if (a->number != b->number)
        return compare_numbers(b->number, a->number);
    return a == b ? 0 : name_compare(b->name, a->name);
}

/* A function's name is longer than those of the functions inside it, so it ranks above them. */
static int compare_functions(const symbol *a, const symbol *b)
{
    int sign = compare_numbers(strlen(a->name), strlen(b->name));

    return sign ? sign : compare_names(a, b);
}

/* With the same anchor, a function ranks above a plain derivative. */
static int compare_offsets(const position *a, const position *b)
{
    if (a->base && b->base)
        return compare_functions(a->variable->symbol, b->variable->symbol);
    return !b->base - !a->base;
}

static int compare_weights(const ranking *r, const position *a, const position *b)
{
    const ranking_block *block = &r->blocks[a->entry->block];
    const wide *row = r->index->weights[a->entry->block];
    size_t n = r->derivation_count;
    wide difference = 0;

    for (size_t i = 0; i < block->row_count && !difference; i++, row += n + block->count) {
        difference = row[n + a->entry->place] - row[n + b->entry->place];
        for (size_t j = 0; j < n; j++)
            if (row[j])
                difference +=
                    row[j] * (power_of(a, r->derivations[j]) - power_of(b, r->derivations[j]));
    }
    return compare_numbers(difference, 0);
}

static int compare_named(const ranking *r, const position *a, const position *b)
{
    block_kind kind = r->blocks[a->entry->block].kind;
    int sign = kind == BLOCK_MATRIX ? compare_weights(r, a, b)
               : kind == BLOCK_LEX  ? compare_exponents(r, a, b, false)
                                    : compare_numbers(order_of(a), order_of(b));

    if (!sign)
        sign = compare_numbers(b->entry->place, a->entry->place);
    if (!sign)
        sign = compare_offsets(a, b);
    return sign ? sign : compare_exponents(r, a, b, kind == BLOCK_REVLEX);
}

static size_t place_of_derivation(const ranking *r, const symbol *derivation)
{
    size_t place = 0;

    while (place < r->derivation_count && r->derivations[place] != derivation)
        place++;
    return place;
}

static int compare_left_out(const ranking *r, const position *a, const position *b)
{
    symbol_kind kind = a->anchor->kind;
    int sign = kind == SYMBOL_DERIVATION ? compare_numbers(place_of_derivation(r, b->anchor),
                                                           place_of_derivation(r, a->anchor))
                                         : compare_numbers(order_of(a), order_of(b));

    if (!sign && (kind == SYMBOL_ARBITRARY || kind == SYMBOL_ELEMENTARY))
        sign = compare_functions(a->anchor, b->anchor);
    if (!sign)
        sign = compare_names(a->anchor, b->anchor);
    if (!sign)
        sign = compare_offsets(a, b);
    return sign ? sign : compare_exponents(r, a, b, false);
}

int ranking_compare(const ranking *r, const variable *v, const variable *w)
{
    if (v == w)
        return 0;

    position a = position_of(r, v), b = position_of(r, w);
    int sign = compare_numbers(level_of(r, &a), level_of(r, &b));

    if (!sign)
        sign = a.entry->unknown ? compare_named(r, &a, &b) : compare_left_out(r, &a, &b);

    /* Variables that no workspace holds together may still tie; this makes the order total. */
    if (!sign)
        sign = compare_numbers(v->hash, w->hash);
    return sign ? sign : compare_numbers(v->pooled.birth, w->pooled.birth);
}

/* qsort passes nothing but the items to its comparison. */
typedef struct {
    const ranking *ranking;
    const variable *variable;
} ranked;

static int highest_first(const void *first, const void *second)
{
    const ranked *a = first, *b = second;

    return ranking_compare(a->ranking, b->variable, a->variable);
}

void ranking_sort(const ranking *r, const variable **variables, size_t count)
{
    LOCAL ranked *pairs = allocate(count, sizeof *pairs);

    for (size_t i = 0; i < count; i++)
        pairs[i] = (ranked){r, variables[i]};
    qsort(pairs, count, sizeof *pairs, highest_first);
    for (size_t i = 0; i < count; i++)
        variables[i] = pairs[i].variable;
}
