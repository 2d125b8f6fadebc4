/* Polynomial i becomes the vector f[i]*e + e[i]. The component e comes first, and the others have
 * Schreyer's order. By his theorem, the pairs of the elements that lead in e give all relations. */
#include "algebra/module/syzygy.h"

#include "algebra/groebner/attempt.h"
#include "algebra/module/vectors.h"

/* The work for deciding whether a syzygy is redundant, where no minimal set is promised. A guard,
 * not tuned. */
#define PRUNING_WORK (WORK_PER_SECOND / 100)

enum {
    FIRST_ROW_COMPONENT = 2,
    PLAIN_SHARE = 3, /* against 1 for the homogeneous run, as for ideals */
};

static basis *module_of(const poly_list *list, bool homogenized, const ranking *r)
{
    basis *m = basis_on(vectors_table(list, homogenized, r));
    monomial_table *t = &m->table;
    monomial e = monomials_add_component(t, 1, MONOMIAL_ONE);

    m->paired_block = 1;
    for (size_t i = 0; i < list->length; i++) {
        local_sparse f = vectors_read(t, list->items[i]);
        monomial own = monomials_add_component(t, 0, f.length ? sparse_lead(&f) : MONOMIAL_ONE);
        sparse vector = {0};

        sparse_append_multiple(&vector, t, e, &f);
        PUSH(&vector, (sparse_term){SCALAR_ONE, own});
        basis_add_terms(m, vector);
    }
    return m;
}

/* The relations of the homogenized polynomials give those of the list, and often without swell. */

typedef struct {
    const poly_list *list;
    const ranking *ranking;
    basis *plain, *homogeneous;
} contest;

static way_status run_plain(void *context, work_budget turn)
{
    return basis_complete(((contest *)context)->plain, turn) ? WAY_WON : WAY_PAUSED;
}

static way_status run_homogeneous(void *context, work_budget turn)
{
    contest *c = context;

    if (!c->homogeneous)
        c->homogeneous = module_of(c->list, true, c->ranking);
    return basis_complete(c->homogeneous, turn) ? WAY_WON : WAY_PAUSED;
}

static double plain_handicap(void *context)
{
    return coefficient_size(((contest *)context)->plain);
}

static double homogeneous_handicap(void *context)
{
    return coefficient_size(((contest *)context)->homogeneous);
}

/* Adds to `out` the elements of m without a term in e. Its table has the same components. */
static void add_relations(basis *out, basis *m)
{
    monomial_table *t = &out->table;

    for (const basis_element *e = m->elements.items; e < ITEMS_END(&m->elements); e++) {
        if (e->retired || monomial_block(&m->table, e->lead))
            continue;

        local_poly_row row = vectors_row(&m->table, &e->terms, 1);
        sparse vector = {0};

        for (const row_entry *entry = row.items; entry < ITEMS_END(&row); entry++) {
            local_sparse f = sparse_from_poly(t, entry->value);

            sparse_append_multiple(&vector, t, t->components.items[entry->column], &f);
        }
        sparse_sort(t, &vector);
        basis_add_terms(out, vector);
    }
}

/* A run that has the relations as its generators. */
static basis *relations_of(const poly_list *list, bool homogeneous, const ranking *r)
{
    contest c = {list, r, module_of(list, false, r)};
    race ways = {&c, GROEBNER_TURN,
                 .ways = {{run_plain, PLAIN_SHARE, .handicap = plain_handicap},
                          {run_homogeneous, !homogeneous, .handicap = homogeneous_handicap}}};
    basis *relations = basis_like(c.plain);

    race_run(&ways, NO_BUDGET);
    add_relations(relations, basis_is_complete(c.plain) ? c.plain : c.homogeneous);
    basis_free(c.plain);
    basis_free(c.homogeneous);
    return relations;
}

static void append_row(poly_list *out, monomial_table *t, const sparse *f, size_t width)
{
    local_poly_row row = vectors_row(t, f, FIRST_ROW_COMPONENT);

    poly_row_make_positive(&row);
    poly_row_dense(out, &row, width);
}

/* The relations are taken from the lowest on, and kept unless they follow from those before. */
void module_syzygies(poly_list *out, const poly_list *list, const ranking *r)
{
    bool homogeneous = poly_list_all(list, poly_is_homogeneous);
    local_basis b = relations_of(list, homogeneous, r);
    LOCAL basis_pair *order = allocate(b->pairs.length, sizeof *order);
    size_t count = 0;

    while (b->pairs.length)
        order[count++] = pairs_pop(b);
    for (size_t i = 0; i < count; i++) {
        const sparse *relation = &b->generators.items[order[i].first].terms;

        if (homogeneous)
            basis_complete_up_to(b, order[i].sugar, NO_BUDGET);
        else
            basis_complete(b, budget_of(PRUNING_WORK));
        basis_reduce_aside(b, MONOMIAL_ONE, relation);
        if (!b->aside.kept.length)
            continue;
        append_row(out, &b->table, relation, list->length);
        pairs_push(b, order[i]);
    }
}
