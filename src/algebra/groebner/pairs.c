/* The queue of critical pairs, and the criteria that remove most of them. */
#include "algebra/groebner/engine.h"

#include "base/heap.h"

enum {
    SETTLED = -1 /* in place of the sugar of a pair that is known to reduce to 0 */
};

static bool precedes(const void *first, const void *second, const void *context)
{
    const basis_pair *p = first, *q = second;
    const basis *b = context;

    if (b->by_sugar && p->sugar != q->sugar)
        return p->sugar < q->sugar;
    if (p->lcm != q->lcm)
        return monomial_compare(&b->table, p->lcm, q->lcm) < 0;
    return p->second != q->second ? p->second > q->second : p->first < q->first;
}

void pairs_push(basis *b, basis_pair pair)
{
    PUSH(&b->pairs, pair);
    heap_grow(b->pairs.items, b->pairs.length - 1, (heap_order){sizeof pair, precedes, b});
}

basis_pair pairs_pop(basis *b)
{
    heap_shrink(b->pairs.items, b->pairs.length, (heap_order){sizeof(basis_pair), precedes, b});
    return b->pairs.items[--b->pairs.length];
}

static bool within_bounds(const basis *b, monomial m)
{
    const monomial_table *t = &b->table;

    if (monomial_block(t, m) < b->paired_block)
        return false;
    for (size_t i = 0; i < t->options.bound_count; i++) {
        const weight_bound *bound = &t->options.bounds[i];
        slong weight = 0;

        for (size_t j = 0; j < t->variables.length; j++) {
            slong exponent = (slong)monomial_exponent(t, m, j);

            if (exponent)
                weight += exponent * bound->weigh(t->variables.items[j], bound->context);
        }
        if (weight > bound->limit)
            return false;
    }
    return true;
}

/* Whether the pair follows from those of its elements with the one that this monomial leads. */
static bool is_chained(basis *b, const basis_pair *p, monomial lead)
{
    const monomial_table *t = &b->table;

    return p->second != NO_ELEMENT && monomial_divides(t, lead, p->lcm) &&
           !monomial_is_lcm(t, p->lcm, lead, b->elements.items[p->first].lead) &&
           !monomial_is_lcm(t, p->lcm, lead, b->elements.items[p->second].lead);
}

static void drop_chained(basis *b, monomial lead)
{
    pair_list *pairs = &b->pairs;

    work_add((int64_t)pairs->length / 4);
    for (size_t i = pairs->length; i-- > 0;)
        while (i < pairs->length && is_chained(b, &pairs->items[i], lead)) {
            heap_remove(pairs->items, pairs->length--, i,
                        (heap_order){sizeof(basis_pair), precedes, b});
            work_add(4 + (int64_t)b->table.words);
        }
}

/* A family is a set of homogeneous generators that is a Groebner basis. An element with the leading
 * monomial of one of them differs from it by what reduces to 0 once its degree is complete, so it
 * can stand for it in pairs of higher degree. Where polynomials are among vectors, the product of
 * each with the unit vector must lie in the module of every family, but for polynomials. */
static uint8_t families_of(const basis *b, monomial lead)
{
    uint8_t families = 0;

    if (!monomial_component(&b->table, lead))
        return UINT8_MAX;
    for (size_t i = 0; i < b->generators.length; i++)
        if (b->generators.items[i].lead == lead)
            families |= b->generators.items[i].families;
    work_add((int64_t)b->generators.length / 8);
    return families;
}

static basis_pair pair_of(basis *b, uint32_t first, uint32_t second)
{
    monomial_table *t = &b->table;
    const basis_element *f = &b->elements.items[first], *g = &b->elements.items[second];
    monomial lcm = monomial_lcm(t, f->lead, g->lead);
    slong excess =
        FLINT_MAX(f->sugar - monomial_sugar(t, f->lead), g->sugar - monomial_sugar(t, g->lead));

    work_add(4 + (int64_t)t->words);
    if (f->families & g->families && monomial_component(t, lcm) && lcm != f->lead)
        return (basis_pair){first, second, lcm, SETTLED};
    return (basis_pair){first, second, lcm, monomial_sugar(t, lcm) + excess};
}

/* Keeps in the list only pairs whose multiple is minimal, and one for each multiple. */
static void include_minimal(basis *b, pair_list *list, basis_pair p)
{
    size_t kept = 0;

    work_add((int64_t)list->length / 2);
    for (size_t i = 0; i < list->length; i++) {
        basis_pair *q = &list->items[i];

        if (q->lcm == p.lcm && p.sugar < q->sugar)
            *q = p;
        if (monomial_divides(&b->table, q->lcm, p.lcm))
            return;
    }
    for (size_t i = 0; i < list->length; i++)
        if (!monomial_divides(&b->table, p.lcm, list->items[i].lcm))
            list->items[kept++] = list->items[i];
    list->length = kept;
    PUSH(list, p);
}

/* Whether one of these leading monomials, which are coprime to the new one, divides the pair's
 * multiple. */
static bool follows_from_coprime(const basis *b, const basis_pair *p, const monomial_list *coprime)
{
    for (size_t i = 0; i < coprime->length; i++)
        if (monomial_divides(&b->table, coprime->items[i], p->lcm))
            return true;
    return false;
}

/* Most minimal multiples are the new leading monomial times one variable. Those are found first,
 * and the bit by which their masks exceed it then rules out most elements at once. It looks at the
 * elements that lead in one component, and returns those bits. */
static uint64_t find_minimal_in(basis *b, pair_list *fresh, monomial_list *coprime,
                                uint32_t component, uint64_t ruled_out)
{
    const monomial_table *t = &b->table;
    uint32_t last = b->elements.length - 1;
    monomial lead = b->elements.items[last].lead;
    uint64_t own = t->facts[lead].mask;

    for (int pass = 0; pass < 2; pass++)
        for (uint32_t i = 0; i < last; i++) {
            const basis_element *e = &b->elements.items[i];
            uint64_t excess = t->facts[e->lead].mask & ~own;
            bool is_near = !(excess & (excess - 1));

            if (e->retired || is_near == pass || monomial_component(t, e->lead) != component)
                continue;
            if (monomials_coprime(t, e->lead, lead)) {
                PUSH(coprime, e->lead);
            } else if (is_near || !(excess & ruled_out)) {
                basis_pair p = pair_of(b, i, last);

                include_minimal(b, fresh, p);
                if (monomial_masks_are_exact(t) &&
                    monomial_sugar(t, p.lcm) == monomial_sugar(t, lead) + 1)
                    ruled_out |= excess;
                if (p.lcm != lead && monomial_sugar(t, p.lcm) == monomial_sugar(t, lead))
                    ruled_out = UINT64_MAX;
            }
        }
    work_add(last / 2);
    return ruled_out;
}

/* Elements without a component have pairs with those in the only one, and no others do. */
static void find_minimal(basis *b, pair_list *fresh, monomial_list *coprime)
{
    const monomial_table *t = &b->table;
    uint32_t own = monomial_component(t, b->elements.items[b->elements.length - 1].lead);
    uint64_t ruled_out = find_minimal_in(b, fresh, coprime, own, 0);

    if (t->components.length == 1)
        find_minimal_in(b, fresh, coprime, !own, ruled_out);
}

void pairs_update(basis *b)
{
    monomial lead = b->elements.items[b->elements.length - 1].lead;
    monomial_list coprime = {0};
    pair_list fresh = {0};

    b->elements.items[b->elements.length - 1].families = b->has_families ? families_of(b, lead) : 0;
    drop_chained(b, lead);
    find_minimal(b, &fresh, &coprime);
    for (basis_element *e = b->elements.items; e + 1 < ITEMS_END(&b->elements); e++)
        e->retired = e->retired || monomial_divides(&b->table, lead, e->lead);
    for (size_t i = 0; i < fresh.length; i++) {
        if (fresh.items[i].sugar == SETTLED || follows_from_coprime(b, &fresh.items[i], &coprime))
            continue;

        /* The remainder of this pair replaces a retired element, so no bound may drop it. */
        if (b->elements.items[fresh.items[i].first].retired || within_bounds(b, fresh.items[i].lcm))
            pairs_push(b, fresh.items[i]);
        else
            b->truncated = true;
    }
    free(fresh.items);
    free(coprime.items);
    if (lead == MONOMIAL_ONE) {
        b->pairs.length = 0;
        b->truncated = false;
    }
}

void basis_restart(basis *b)
{
    size_t count = b->elements.length, terms;

    if (basis_size(b, &terms) < count)
        b->divisors.length = b->masks.length = 0;
    b->pairs.length = b->elements.length = 0;
    b->has_families = false;
    for (size_t i = 0; i < b->generators.length; i++) {
        const basis_element *e = &b->generators.items[i];

        pairs_push(b, (basis_pair){i, NO_ELEMENT, e->lead, e->sugar});
    }
    for (size_t i = 0; i < count; i++) {
        basis_element e = b->elements.items[i];

        if (e.retired) {
            sparse_clear(&e.terms);
            continue;
        }
        e.sugar = sparse_sugar(&b->table, &e.terms);
        PUSH(&b->elements, e);
        pairs_update(b);
    }
}
