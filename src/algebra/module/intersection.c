/* The module of all a*e and b*e + b, for a in A and b in B, holds just the polynomials that lie in
 * both ideals. Position over term finds their basis. Its products with e are in the module too, so
 * the engine may use them as reducers and in the product criterion.
 *
 * Bases under degrevlex, made homogeneous, are bases of the homogenized ideals, and those meet in
 * the homogenized intersection. So no degree falls. The module is the direct sum of A and B, which
 * gives its Hilbert series. */
#include "algebra/module/syzygy.h"

#include "algebra/groebner/attempt.h"
#include "algebra/module/vectors.h"
#include "algebra/poly/gcd.h"
#include "base/threshold.h"

/* The work that is done before Hilbert series are consulted. With none, intersections of the
 * minimal primes of adjacent minors take a fifth longer. */
#define UNGUIDED_WORK THRESHOLD(100000, 0)

/* While the elements have at most this size in the mean, the modular way stays out. It would double
 * the time on the minimal primes of permanents. */
#define SHORT_SIZE THRESHOLD(16, 0)

enum {
    FIRST_FAMILY = 1,
    SECOND_FAMILY = 2,
};

static bool has_divisor(const basis *b, monomial m, uint8_t family)
{
    work_add((int64_t)b->generators.length / 8);
    for (const basis_element *g = b->generators.items; g < ITEMS_END(&b->generators); g++)
        if (g->families == family && monomial_divides(&b->table, g->lead, m))
            return true;
    return false;
}

/* Whether the leading monomials allow that the ideal of one family lies in that of the other. */
static bool may_lie_in(const basis *b, uint8_t part, uint8_t whole)
{
    for (const basis_element *g = b->generators.items; g < ITEMS_END(&b->generators); g++)
        if (g->families == part && !has_divisor(b, g->lead, whole))
            return false;
    return true;
}

static bool lies_in(const poly_list *part, const poly_list *whole, const ranking *r)
{
    local_basis b = basis_extended(whole, &(poly_list){0}, &(basis_options){r, ORDER_DEGREVLEX});

    for (size_t i = 0; i < part->length; i++) {
        local_sparse f = sparse_from_poly(&b->table, part->items[i]);

        basis_reduce_aside(b, MONOMIAL_ONE, &f);
        if (b->aside.kept.length)
            return false;
    }
    return true;
}

static void add_family(basis *b, const poly_list *list, uint8_t family)
{
    monomial_table *t = &b->table;

    for (size_t i = 0; i < list->length; i++) {
        local_sparse f = vectors_read(t, list->items[i]);
        sparse vector = {0};

        sparse_append_multiple(&vector, t, t->components.items[0], &f);
        if (family == SECOND_FAMILY)
            sparse_append_multiple(&vector, t, MONOMIAL_ONE, &f);
        basis_add_terms(b, vector);
        b->generators.items[b->generators.length - 1].families = family;
    }
}

static basis *module_of(const poly_list *a, const poly_list *b, const ranking *r)
{
    local_polys both = {0};

    poly_list_extend(&both, a);
    poly_list_extend(&both, b);

    basis *m = basis_on(vectors_table(&both, true, r));

    monomials_add_component(&m->table, 1, MONOMIAL_ONE);
    m->has_families = true;
    add_family(m, a, FIRST_FAMILY);
    add_family(m, b, SECOND_FAMILY);
    return m;
}

/* False if a degree is too high for that. */
static bool add_numerator(fmpz_poly_t out, basis *m, uint8_t family)
{
    monomial_list leads = {0};

    for (const basis_element *g = m->generators.items; g < ITEMS_END(&m->generators); g++)
        if (g->sugar > MAX_HILBERT_DEGREE)
            return false;
    for (const basis_element *g = m->generators.items; g < ITEMS_END(&m->generators); g++)
        if (g->families == family)
            PUSH(&leads, g->lead);
    hilbert_add_ideal(out, m, leads);
    return true;
}

static bool has_short_elements(const basis *m)
{
    int64_t size = 0;

    for (size_t i = 0; i < m->elements.length; i++)
        size += m->elements.items[i].size;
    return size < SHORT_SIZE * (int64_t)m->elements.length;
}

/* Takes over m. */
static basis *completed(basis *m)
{
    fmpz_poly_t numerator;

    if (basis_complete(m, budget_of(UNGUIDED_WORK)))
        return m;
    fmpz_poly_init(numerator);
    if (add_numerator(numerator, m, FIRST_FAMILY) && add_numerator(numerator, m, SECOND_FAMILY))
        m->expected = numerator;
    while (has_short_elements(m) && !basis_complete(m, budget_of(UNGUIDED_WORK)))
        continue;
    if (!basis_is_complete(m))
        m = basis_completed(m, WAY_PLAIN | WAY_MODULAR);
    m->expected = NULL;
    fmpz_poly_clear(numerator);
    return m;
}

static void take_polynomials(poly_list *out, basis *m)
{
    size_t count;

    for (basis_element *e = m->elements.items; e < ITEMS_END(&m->elements); e++)
        e->retired = e->retired || monomial_component(&m->table, e->lead);
    basis_interreduce(m);

    LOCAL basis_element **sorted = basis_sorted_elements(m, &count);

    for (size_t i = 0; i < count; i++) {
        local_poly f = vectors_poly(&m->table, &sorted[i]->terms);

        poly_list_push(out, poly_positive(f));
    }
}

void module_intersection(poly_list *out, const poly_list *a, const poly_list *b, const ranking *r)
{
    local_basis m = module_of(a, b, r);

    if (may_lie_in(m, FIRST_FAMILY, SECOND_FAMILY) && lies_in(a, b, r)) {
        poly_list_rerank(out, a, r);
    } else if (may_lie_in(m, SECOND_FAMILY, FIRST_FAMILY) && lies_in(b, a, r)) {
        poly_list_rerank(out, b, r);
    } else {
        m = completed(m);
        take_polynomials(out, m);
    }
}
