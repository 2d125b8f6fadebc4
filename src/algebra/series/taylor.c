#include "algebra/series/taylor.h"

#include <string.h>

#include "base/table.h"

typedef enum {
    NODE_CONSTANT,
    NODE_VARIABLE,
    NODE_SUM,
    NODE_PRODUCT,
} node_kind;

/* A part of the polynomial, in Horner's form. */
typedef struct node {
    node_kind kind;
    fraction constant;
    const variable *variable; /* if not NULL, the node is this to the exponent */
    slong exponent;
    struct node *left, *right;
    table known; /* the cached coefficients */
} node;

/* The value of one derivative of a node. A place is a multi-index, by derivation. */
typedef struct {
    fraction value; /* {0} if it is not known */
    size_t size;
    long place[];
} coefficient;

struct taylor {
    const ranking *ranking;
    const variable *leader;
    const variable *sought; /* the derivative being solved for, which is taken as 0 */
    taylor_source source;
    void *context;
    node *root;
    struct {
        node **items;
        size_t length, capacity;
    } nodes;
};

static node *add_node(taylor *series, node contents)
{
    PUSH(&series->nodes, duplicate(&contents, 1, sizeof contents));
    return series->nodes.items[series->nodes.length - 1];
}

static node *power_node(taylor *series, const variable *v, slong exponent)
{
    node power = {exponent > 1 ? NODE_PRODUCT : NODE_VARIABLE, .variable = v, .exponent = exponent};

    for (size_t i = 0; i < series->nodes.length; i++)
        if (series->nodes.items[i]->variable == v && series->nodes.items[i]->exponent == exponent)
            return series->nodes.items[i];
    if (exponent > 1) {
        power.left = power_node(series, v, exponent / 2);
        power.right = power_node(series, v, exponent - exponent / 2);
    }
    return add_node(series, power);
}

static node *poly_node(taylor *series, const poly *f)
{
    local_polys parts = {0};
    node *sum = NULL;

    if (poly_is_integer(f) || poly_variable(f, 0)->symbol->kind == SYMBOL_PARAMETER)
        return add_node(series, (node){NODE_CONSTANT, .constant = fraction_from_poly(f)});
    poly_coefficients(&parts, f, poly_variable(f, 0));
    for (size_t k = 0; k < parts.length; k++) {
        if (poly_is_zero(parts.items[k]))
            continue;

        node *term = poly_node(series, parts.items[k]);

        if (k) {
            node *power = power_node(series, poly_variable(f, 0), (slong)k);

            term = add_node(series, (node){NODE_PRODUCT, .left = term, .right = power});
        }
        sum = sum ? add_node(series, (node){NODE_SUM, .left = sum, .right = term}) : term;
    }
    return sum;
}

taylor *taylor_new(const poly *f, const ranking *r, taylor_source source, void *context)
{
    taylor *series = allocate(1, sizeof *series);

    *series = (taylor){r, poly_leader(f), .source = source, .context = context};
    series->root = poly_node(series, f);
    return series;
}

void taylor_set_leader(taylor *series, const variable *v)
{
    series->leader = v;
}

void taylor_free(taylor *series)
{
    if (!series)
        return;
    for (size_t i = 0; i < series->nodes.length; i++) {
        node *n = series->nodes.items[i];

        for (size_t k = 0; k < n->known.capacity; k++) {
            coefficient *entry = n->known.slots[k].item;

            if (entry)
                fraction_clear(&entry->value);
            free(entry);
        }
        table_clear(&n->known);
        fraction_clear(&n->constant);
        free(n);
    }
    free(series->nodes.items);
    free(series);
}

static bool has_place(const void *entry, const void *place)
{
    const coefficient *c = entry;

    return !memcmp(c->place, place, c->size);
}

/* Where the coefficient is kept; it never moves. */
static fraction *slot_of(const taylor *series, node *n, const long *place)
{
    size_t size = series->ranking->derivation_count * sizeof *place;
    uint64_t hash = 0;

    for (size_t i = 0; i < series->ranking->derivation_count; i++)
        hash = hash_combine(hash, (uint64_t)place[i]);

    coefficient *entry = table_find(&n->known, hash, has_place, place);

    if (!entry) {
        entry = allocate(1, sizeof *entry + size);
        entry->size = size;
        memcpy(entry->place, place, size);
        table_add(&n->known, hash, entry);
    }
    return &entry->value;
}

/* The factor of a term in Leibniz's rule. */
static fraction binomial(const taylor *series, const long *place, const long *low)
{
    fmpz_t product, part;

    fmpz_init_set_ui(product, 1);
    fmpz_init(part);
    for (size_t i = 0; i < series->ranking->derivation_count; i++) {
        fmpz_bin_uiui(part, place[i], low[i]);
        fmpz_mul(product, product, part);
    }

    fraction result = {poly_from_fmpz(product), poly_integer(1)};

    fmpz_clear(product);
    fmpz_clear(part);
    return result;
}

static long order_of(const taylor *series, const long *place)
{
    long order = 0;

    for (size_t i = 0; i < series->ranking->derivation_count; i++)
        order += place[i];
    return order;
}

static fraction variable_coefficient(taylor *series, const variable *v, const long *place)
{
    const ranking *r = series->ranking;

    for (size_t i = 0; i < r->derivation_count && v; i++) {
        if (place[i] && v->symbol == r->derivations[i])
            return fraction_integer(order_of(series, place) == 1);
        if (place[i])
            v = variable_diff(v, r->derivations[i], place[i]);
    }
    if (!v || v == series->sought)
        return fraction_integer(0);
    return fraction_copy(series->source(series->context, v));
}

static fraction coefficient_of(taylor *series, node *n, const long *place);

/* Counts `low` up through the places below `place`, and keeps `high` as their difference. */
static bool next_split(long *low, long *high, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (high[i]) {
            low[i]++;
            high[i]--;
            return true;
        }
        high[i] = low[i];
        low[i] = 0;
    }
    return false;
}

static fraction convolution(taylor *series, const node *n, const long *place)
{
    size_t count = series->ranking->derivation_count;
    LOCAL long *low = allocate(count, sizeof *low);
    LOCAL long *high = duplicate(place, count, sizeof *high);
    fraction sum = fraction_integer(0);

    do {
        local_fraction left = fraction_copy(coefficient_of(series, n->left, low));

        if (!fraction_is_zero(left)) {
            local_fraction term = binomial(series, place, low);

            fraction_set(&term, fraction_mul(term, left));
            fraction_set(&term, fraction_mul(term, coefficient_of(series, n->right, high)));
            fraction_set(&sum, fraction_add(sum, term));
        }
    } while (n->left->kind != NODE_CONSTANT && next_split(low, high, count));
    return sum;
}

static fraction compute(taylor *series, const node *n, const long *place)
{
    switch (n->kind) {
    case NODE_CONSTANT:
        return order_of(series, place) ? fraction_integer(0) : fraction_copy(n->constant);
    case NODE_VARIABLE:
        return variable_coefficient(series, n->variable, place);
    case NODE_PRODUCT:
        return convolution(series, n, place);
    default:
        break;
    }

    local_fraction left = fraction_copy(coefficient_of(series, n->left, place));

    return fraction_add(left, coefficient_of(series, n->right, place));
}

/* The result is borrowed until the next call. */
static fraction coefficient_of(taylor *series, node *n, const long *place)
{
    fraction *slot = slot_of(series, n, place);

    if (!slot->numerator)
        *slot = compute(series, n, place);
    return *slot;
}

fraction taylor_rest(taylor *series, const variable *w)
{
    const ranking *r = series->ranking;
    const variable *outer = series->sought;
    LOCAL long *place = allocate(r->derivation_count, sizeof *place);

    for (size_t i = 0; i < r->derivation_count; i++)
        place[i] = variable_power(w, r->derivations[i]) -
                   variable_power(series->leader, r->derivations[i]);
    series->sought = w;

    fraction rest = fraction_copy(coefficient_of(series, series->root, place));

    /* w was taken as 0, which affects only the coefficients at this place: forget them. */
    for (size_t i = 0; i < series->nodes.length; i++)
        fraction_set(slot_of(series, series->nodes.items[i], place), (fraction){0});
    series->sought = outer;
    return rest;
}

fraction taylor_derivative(taylor *series, const symbol *derivation, long order)
{
    const ranking *r = series->ranking;
    LOCAL long *place = allocate(r->derivation_count, sizeof *place);

    for (size_t i = 0; i < r->derivation_count; i++)
        place[i] = r->derivations[i] == derivation ? order : 0;
    return coefficient_of(series, series->root, place);
}

void taylor_forget(taylor *series, const variable *v)
{
    for (size_t i = 0; i < series->nodes.length; i++) {
        const table *known = &series->nodes.items[i]->known;

        for (size_t k = 0; k < known->capacity; k++) {
            coefficient *entry = known->slots[k].item;

            if (entry && entry->value.numerator && fraction_holds(entry->value, v))
                fraction_set(&entry->value, (fraction){0});
        }
    }
}
