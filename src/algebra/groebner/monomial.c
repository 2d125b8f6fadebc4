#include "algebra/groebner/monomial.h"

#include <string.h>

#include "base/random.h"
#include "base/report.h"

enum {
    FIRST_CAPACITY = 32, /* of a table, which then doubles; not tuned */
    SLOTS_EACH = 4,      /* of the hash table for each monomial, a power of 2; not tuned */
    MAX_PACKED = 16,     /* variables whose exponents make up the hash, with at least 4 bits each */
    MAX_ROWS = 4,        /* the most weights that weigh() stores */
};

/* The layout of keys */

const variable *homogenizer(void)
{
    return variable_of(symbol_internal("homogenizer", SYMBOL_ELEMENTARY, 0));
}

static bool is_reversed(monomial_order order)
{
    return order == ORDER_DEGREVLEX || order == ORDER_WDEGREVLEX;
}

/* Stores what the order compares before the exponents, and returns how many weights that is. */
static size_t weigh(uint64_t *weights, const basis_options *options, const variable *v)
{
    size_t count = 0;

    if (options->vectors)
        weights[count++] = 0;
    if (options->eliminated)
        weights[count++] = v && variable_list_contains(options->eliminated, v);
    if (options->order == ORDER_WDEGREVLEX)
        weights[count++] = v ? v->order : 0;
    if (options->order != ORDER_LEX)
        weights[count++] = options->order != ORDER_DEGLEX || v != homogenizer();
    return count;
}

static slong sugar_of(const basis_options *options, const variable *v)
{
    slong sugar = 0;

    for (size_t i = 0; i < options->bound_count; i++)
        sugar += options->bounds[i].weigh(v, options->bounds[i].context);
    if (!options->bound_count && options->order == ORDER_WDEGREVLEX)
        sugar = 1 + v->order;
    return FLINT_MAX(sugar, 1);
}

/* Fields count from the first half word after the weights. This map is its own inverse. */
static size_t field_of(const monomial_table *t, size_t column)
{
    return is_reversed(t->options.order) ? t->variables.length - 1 - column : column;
}

static ulong field_value(const monomial_table *t, const uint64_t *key, size_t field)
{
    return key[t->rows + field / 2] >> (field % 2 ? 0 : 32) & UINT32_MAX;
}

/* The bits that each variable has in a mask, and in a packed hash. */
static size_t mask_bits(const monomial_table *t)
{
    size_t count = t->variables.length;

    return count && count < 64 ? FLINT_MIN(64 / count, 32) : 1;
}

static void lay_out(monomial_table *t)
{
    uint64_t weights[MAX_ROWS];
    size_t count = t->variables.length, bits = mask_bits(t);

    t->rows = weigh(weights, &t->options, NULL);
    t->words = t->rows + (count + 1) / 2;
    t->ascending = is_reversed(t->options.order) ? t->rows : t->words;
    t->words += t->options.vectors;
    t->units = allocate(count * t->words, sizeof *t->units);
    t->unit_hashes = allocate(count, sizeof *t->unit_hashes);
    t->unit_sugars = allocate(count, sizeof *t->unit_sugars);
    t->distinct = count <= MAX_PACKED && !t->options.vectors ? UINT64_C(1) << bits : 0;
    for (size_t i = 0; i < count; i++) {
        const variable *v = t->variables.items[i];
        uint64_t *key = t->units + i * t->words;
        size_t field = field_of(t, i);

        weigh(key, &t->options, v);
        key[t->rows + field / 2] = UINT64_C(1) << (field % 2 ? 0 : 32);
        t->unit_hashes[i] = t->distinct ? (UINT64_C(1) << i * bits % 64) : random_mix(v->hash);
        t->unit_sugars[i] = sugar_of(&t->options, v);
    }
    t->keys = allocate(t->capacity * t->words, sizeof *t->keys);
    t->facts = allocate(t->capacity, sizeof *t->facts);
    t->hashes = allocate(t->capacity, sizeof *t->hashes);
    t->slots = allocate(SLOTS_EACH * t->capacity, sizeof *t->slots);
}

/* Interning */

static uint64_t *scratch(const monomial_table *t)
{
    return t->keys + t->count * t->words;
}

static size_t first_slot(const monomial_table *t, uint64_t hash)
{
    return ((hash ^ hash >> 29) * UINT64_C(0x9e3779b97f4a7c15) >> 32) &
           (SLOTS_EACH * t->capacity - 1);
}

static size_t next_slot(const monomial_table *t, size_t slot)
{
    return (slot + 1) & (SLOTS_EACH * t->capacity - 1);
}

static void enlarge(monomial_table *t)
{
    if (t->capacity > UINT32_MAX / 4)
        stop(STOP_LIMIT, "more than a billion monomials");
    t->capacity *= 2;
    t->keys = reallocate(t->keys, t->capacity * t->words, sizeof *t->keys);
    t->facts = reallocate(t->facts, t->capacity, sizeof *t->facts);
    t->hashes = reallocate(t->hashes, t->capacity, sizeof *t->hashes);
    free(t->slots);
    t->slots = allocate(SLOTS_EACH * t->capacity, sizeof *t->slots);
    for (monomial m = 0; m < t->count; m++) {
        size_t slot = first_slot(t, t->hashes[m]);

        while (t->slots[slot])
            slot = next_slot(t, slot);
        t->slots[slot] = m + 1;
    }
}

static monomial_facts describe(monomial_table *t, const uint64_t *key)
{
    size_t count = t->variables.length, bits = mask_bits(t);
    monomial_facts facts = {0};

    for (size_t field = 0; field < count; field++) {
        ulong exponent = field_value(t, key, field);

        if (!exponent)
            continue;
        if (exponent > POLY_MAX_DEGREE)
            stop(STOP_LIMIT, "a degree above %ld", POLY_MAX_DEGREE);
        facts.mask |= ((UINT64_C(1) << FLINT_MIN(exponent, bits)) - 1) << (field * bits % 64);
        facts.sugar += (slong)exponent * t->unit_sugars[field_of(t, field)];
        t->highest = FLINT_MAX(t->highest, exponent);
    }
    return facts;
}

static monomial add_scratch(monomial_table *t, uint64_t hash, size_t slot)
{
    monomial m = t->count++;

    t->facts[m] = describe(t, monomial_key(t, m));
    t->hashes[m] = hash;
    t->slots[slot] = m + 1;
    if (t->count == t->capacity)
        enlarge(t);
    return m;
}

/* The monomial whose key is in the scratch place. */
static inline monomial intern(monomial_table *t, uint64_t hash)
{
    const uint64_t *key = scratch(t);
    size_t slot = first_slot(t, hash);

    for (; t->slots[slot]; slot = next_slot(t, slot)) {
        monomial m = t->slots[slot] - 1;
        const uint64_t *other = monomial_key(t, m);
        size_t same = 0;

        while (same < t->words && key[same] == other[same])
            same++;
        if (same == t->words)
            return m;
    }
    return add_scratch(t, hash, slot);
}

/* Multiplies the scratch key by a power of a variable, and returns the power's hash. */
static uint64_t raise_scratch(monomial_table *t, size_t column, ulong exponent)
{
    const uint64_t *unit = t->units + column * t->words;
    uint64_t *key = scratch(t);
    size_t word = t->rows + field_of(t, column) / 2;

    for (size_t i = 0; i < t->rows; i++)
        key[i] += exponent * unit[i];
    key[word] += exponent * unit[word];
    return exponent * t->unit_hashes[column];
}

monomial monomial_from_exponents(monomial_table *t, const size_t *columns, const ulong *exponents,
                                 size_t count)
{
    uint64_t hash = 0;

    memset(scratch(t), 0, t->words * sizeof *t->keys);
    for (size_t i = 0; i < count; i++)
        if (exponents[i])
            hash += raise_scratch(t, columns[i], exponents[i]);
    return intern(t, hash);
}

/* Tables */

monomial_table monomials_new(const basis_options *options)
{
    monomial_table t = {.options = *options, .capacity = FIRST_CAPACITY};

    lay_out(&t);
    monomial_from_exponents(&t, NULL, NULL, 0);
    return t;
}

void monomials_clear(monomial_table *t)
{
    variable_list_clear(&t->variables);
    free(t->components.items);
    free(t->units);
    free(t->unit_hashes);
    free(t->unit_sugars);
    free(t->hashes);
    free(t->keys);
    free(t->facts);
    free(t->slots);
}

/* The latest monomial lies on the way to no other slot, so its own can simply be emptied. */
void monomials_truncate(monomial_table *t, size_t count)
{
    for (; t->count > count; t->count--) {
        size_t slot = first_slot(t, t->hashes[t->count - 1]);

        while (t->slots[slot] != t->count)
            slot = next_slot(t, slot);
        t->slots[slot] = 0;
    }
}

static void sort_variables(monomial_table *t)
{
    const variable_list *lowest = t->options.lowest;

    ranking_sort(t->options.ranking, t->variables.items, t->variables.length);
    for (size_t i = 0; lowest && i < lowest->length; i++)
        if (variable_list_contains(&t->variables, lowest->items[i])) {
            variable_list_remove(&t->variables, lowest->items[i]);
            PUSH(&t->variables, lowest->items[i]);
        }
}

void monomials_admit_variables(monomial_table *t, const variable_list *added)
{
    local_monomials old = *t;
    size_t count = old.variables.length;
    LOCAL size_t *columns = allocate(count, sizeof *columns);
    LOCAL ulong *exponents = allocate(count, sizeof *exponents);

    REQUIRE(!old.components.length);
    *t = (monomial_table){.options = old.options, .capacity = old.capacity};
    for (size_t i = 0; i < count + added->length; i++)
        PUSH(&t->variables, i < count ? old.variables.items[i] : added->items[i - count]);
    sort_variables(t);
    lay_out(t);
    for (size_t i = 0; i < count; i++)
        columns[i] = variable_list_index(&t->variables, old.variables.items[i]);
    for (monomial m = 0; m < old.count; m++) {
        for (size_t i = 0; i < count; i++)
            exponents[i] = monomial_exponent(&old, m, i);
        monomial_from_exponents(t, columns, exponents, count);
    }
}

void monomials_admit_list(monomial_table *t, const poly_list *list)
{
    local_variables added = {0};

    for (size_t i = 0; i < list->length; i++)
        for (size_t j = 0; j < poly_variable_count(list->items[i]); j++) {
            const variable *v = poly_variable(list->items[i], j);

            if (!variable_in_field(v) && !variable_list_contains(&t->variables, v))
                variable_list_include(&added, v);
        }
    if (added.length)
        monomials_admit_variables(t, &added);
}

void monomials_admit(monomial_table *t, const poly *f)
{
    monomials_admit_list(t, &(poly_list){(poly **)&f, 1, 0});
}

monomial monomials_add_component(monomial_table *t, ulong block, monomial shift)
{
    uint64_t *key = scratch(t), number = t->components.length + 1;
    uint64_t hash = t->hashes[shift] + random_mix(number);
    uint32_t former = monomial_component(t, shift);

    REQUIRE(t->options.vectors);
    memcpy(key, monomial_key(t, shift), t->words * sizeof *key);
    key[0] = block;
    key[t->words - 1] = (INT32_MAX - number) << 32 | number;

    monomial unit = intern(t, former ? hash - random_mix(former) : hash);

    PUSH(&t->components, unit);
    return unit;
}

monomial monomial_from_model(monomial_table *t, const monomial_table *model, monomial m)
{
    memcpy(scratch(t), monomial_key(model, m), t->words * sizeof *t->keys);
    return intern(t, model->hashes[m]);
}

monomial_table monomials_like(const monomial_table *model)
{
    monomial_table t = monomials_new(&model->options);

    monomials_admit_variables(&t, &model->variables);
    for (size_t i = 0; i < model->components.length; i++)
        PUSH(&t.components, monomial_from_model(&t, model, model->components.items[i]));
    return t;
}

/* Arithmetic */

monomial monomial_variable(monomial_table *t, size_t column)
{
    return monomial_from_exponents(t, &column, &(ulong){1}, 1);
}

ulong monomial_exponent(const monomial_table *t, monomial m, size_t column)
{
    return field_value(t, monomial_key(t, m), field_of(t, column));
}

/* The innermost step of a reduction. The product is mostly known, so it is not written out. Returns
 * its slot, which is free if it is new. */
static inline size_t product_slot(const monomial_table *t, monomial a, monomial b)
{
    const uint64_t *x = monomial_key(t, a), *y = monomial_key(t, b);
    size_t slot = first_slot(t, t->hashes[a] + t->hashes[b]), words = t->words;

    for (; t->slots[slot]; slot = next_slot(t, slot)) {
        const uint64_t *other = monomial_key(t, t->slots[slot] - 1);
        uint64_t difference = 0;

        for (size_t i = 0; i < words; i++)
            difference |= (x[i] + y[i]) ^ other[i];
        if (!difference)
            break;
    }
    return slot;
}

monomial monomial_mul(monomial_table *t, monomial a, monomial b)
{
    size_t slot = product_slot(t, a, b);

    if (t->slots[slot])
        return t->slots[slot] - 1;
    for (size_t i = 0; i < t->words; i++)
        scratch(t)[i] = monomial_key(t, a)[i] + monomial_key(t, b)[i];
    return add_scratch(t, t->hashes[a] + t->hashes[b], slot);
}

static ulong highest_exponent(const monomial_table *t, monomial m)
{
    ulong highest = 0;

    for (size_t field = 0; field < t->variables.length; field++)
        highest = FLINT_MAX(highest, field_value(t, monomial_key(t, m), field));
    return highest;
}

/* The first loop has no branch, so that its reads from memory overlap. */
void monomials_find_products(monomial *out, const monomial_table *t, monomial factor,
                             const monomial *in, size_t count)
{
    const uint64_t *hashes = t->hashes, hash = hashes[factor];
    bool by_hash = t->highest + highest_exponent(t, factor) < t->distinct;

    for (size_t i = 0; i < count; i++)
        out[i] = t->slots[first_slot(t, hash + hashes[in[i]])] - 1;
    for (size_t i = 0; i < count; i++)
        if (out[i] != NO_MONOMIAL && !(by_hash && hashes[out[i]] == hash + hashes[in[i]]))
            out[i] = t->slots[product_slot(t, factor, in[i])] - 1;
}

monomial monomial_div(monomial_table *t, monomial a, monomial b)
{
    const uint64_t *x = monomial_key(t, a), *y = monomial_key(t, b);
    uint64_t *key = scratch(t);

    for (size_t i = 0, words = t->words; i < words; i++)
        key[i] = x[i] - y[i];
    return intern(t, t->hashes[a] - t->hashes[b]);
}

monomial monomial_lcm(monomial_table *t, monomial a, monomial b)
{
    if (monomial_component(t, a) < monomial_component(t, b))
        return monomial_lcm(t, b, a);

    const uint64_t *x = monomial_key(t, a), *y = monomial_key(t, b);
    uint64_t hash = t->hashes[a];

    memcpy(scratch(t), x, t->words * sizeof *x);
    for (size_t field = 0; field < t->variables.length; field++) {
        ulong has = field_value(t, x, field), needs = field_value(t, y, field);

        if (needs > has)
            hash += raise_scratch(t, field_of(t, field), needs - has);
    }
    return intern(t, hash);
}

bool monomial_is_lcm(const monomial_table *t, monomial lcm, monomial a, monomial b)
{
    const uint64_t *x = monomial_key(t, a), *y = monomial_key(t, b), *z = monomial_key(t, lcm);

    if ((t->facts[a].mask | t->facts[b].mask) != t->facts[lcm].mask)
        return false;
    for (size_t i = 0; i < t->variables.length; i++)
        if (FLINT_MAX(field_value(t, x, i), field_value(t, y, i)) != field_value(t, z, i))
            return false;
    return (monomial_component(t, a) | monomial_component(t, b)) == monomial_component(t, lcm);
}

bool monomials_coprime(const monomial_table *t, monomial a, monomial b)
{
    bool apart = !(t->facts[a].mask & t->facts[b].mask);

    if (monomial_component(t, a) && monomial_component(t, b))
        return false;
    if (apart || monomial_masks_are_exact(t))
        return apart;
    for (size_t i = 0; i < t->variables.length; i++)
        if (monomial_exponent(t, a, i) && monomial_exponent(t, b, i))
            return false;
    return true;
}

void monomials_include_minimal(monomial_list *list, const monomial_table *t, monomial m)
{
    size_t kept = 0;

    work_add(8 + (int64_t)list->length / 2);
    for (size_t i = 0; i < list->length; i++)
        if (monomial_divides(t, list->items[i], m))
            return;
    for (size_t i = 0; i < list->length; i++)
        if (!monomial_divides(t, m, list->items[i]))
            list->items[kept++] = list->items[i];
    list->length = kept;
    PUSH(list, m);
}

static void merge_sort(const monomial_table *t, monomial *items, monomial *room, size_t count)
{
    size_t half = count / 2;

    if (count < 2)
        return;
    merge_sort(t, items, room, half);
    merge_sort(t, items + half, room, count - half);
    memcpy(room, items, half * sizeof *items);
    for (size_t i = 0, j = half, k = 0; i < half; k++) {
        bool left = j == count || monomial_compare(t, room[i], items[j]) > 0;

        items[k] = left ? room[i++] : items[j++];
    }
}

void monomials_sort(const monomial_table *t, monomial *items, size_t count)
{
    LOCAL monomial *room = allocate(count / 2, sizeof *room);

    merge_sort(t, items, room, count);
}
