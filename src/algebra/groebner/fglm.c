/* The monomials are visited in increasing lex order. One whose normal form is independent of the
 * earlier ones joins the staircase; any other is a corner, and its relation an element of the
 * basis.
 *
 * A normal form is a row in the columns of the products, after a first entry that is not read.
 * Relations are found in a matrix that goes on with a column for each step of the staircase and one
 * more, highest first. */
#include "algebra/groebner/fglm.h"

#include "algebra/groebner/macaulay.h"
#include "base/report.h"

enum {
    MAX_ZEROS = 4000 /* caps dense normal forms and relations, at 300 MB for one prime */
};

/* One walk through the monomials. */
typedef struct {
    const lane_moduli *moduli;
    entry_array *results;    /* the entries of the source, then those of the corners */
    entry_array entries;     /* of the forms and the pivots */
    sparse_matrix relations; /* whose rows are the normal forms of the staircase */
    sweeper sweeper;
} walk;

struct conversion {
    recipe recipe; /* first, so that its replay can find the rest */
    basis *source, *target;
    size_t zeros;
    bool unlucky;

    monomial_list standard;
    macaulay_builder builder;
    macaulay products; /* of each variable and each standard monomial */
    uint32_t *places;  /* by variable, and then by column of a form: that of their product */

    lane_moduli moduli;
    walk walk;
    candidate_list waiting, visited;
    monomial *columns; /* of the relations */
};

bool conversion_applies(basis *source)
{
    monomial_list standard = {0};

    if (source->table.variables.length && basis_is_zero_dimensional(source))
        basis_list_standard(&standard, source, MAX_ZEROS);
    free(standard.items);
    return standard.length && standard.length <= MAX_ZEROS;
}

/* Walking */

static size_t staircase_column(const conversion *c, size_t step)
{
    return c->products.matrix.width + c->zeros - step;
}

static void sweep(walk *w, const sparse_matrix *m, const entry_array *entries)
{
    lanes_sweep(&w->sweeper,
                &(pivot_rows){m->pivots, m->width, entries->items, entries->stride, w->moduli});
}

/* Adds the normal form of what is loaded to the staircase, or sets the relation of a corner. False
 * if the lanes disagree. */
static bool add_loaded(sparse_row *relation, walk *w, const conversion *c)
{
    sparse_matrix *m = &w->relations;
    const lane_vector *rest = &w->sweeper.rest;

    sweep(w, &c->products.matrix, w->results);

    sparse_row form = row_with_lead(&w->entries, 0, rest, 0);

    sweeper_load(&w->sweeper, &form, &w->entries, 0, NULL);
    sweeper_load_one(&w->sweeper, staircase_column(c, m->rows.length), w->entries.stride, 0);
    sweep(w, m, &w->entries);

    size_t first = rest->columns[0];
    bool is_corner = first >= c->products.matrix.width;
    sparse_row row = row_made_monic(is_corner ? w->results : &w->entries, rest, 0, w->moduli);

    *relation = is_corner ? row : (sparse_row){0};
    if (is_corner) {
        free(form.columns);
    } else {
        m->pivots[first] = row;
        PUSH(&m->rows, form);
    }
    return row.length;
}

static bool visit(sparse_row *relation, walk *w, const conversion *c, const candidate *next)
{
    sweeper_load(&w->sweeper, &w->relations.rows.items[next->step], &w->entries, 0,
                 c->places + next->variable * c->products.matrix.width);
    return add_loaded(relation, w, c);
}

/* A walk that has visited the monomial 1, which is the last of the products' columns. */
static walk walk_started(const conversion *c, entry_array *results, const lane_moduli *moduli)
{
    size_t width = staircase_column(c, 0) + 1;
    walk w = {moduli,
              results,
              {.stride = results->stride},
              {width, 0, allocate(width, sizeof(sparse_row))},
              sweeper_new(width)};
    sparse_row none;

    sweeper_load_one(&w.sweeper, c->products.matrix.width - 1, results->stride, 0);
    add_loaded(&none, &w, c);
    return w;
}

static void walk_clear(walk *w)
{
    free(w->entries.items);
    sparse_matrix_clear(&w->relations);
    sweeper_clear(&w->sweeper);
    *w = (walk){0};
}

static bool replay(const recipe *r, entry_array *entries, const lane_moduli *m)
{
    const conversion *c = (const conversion *)r;
    SCOPED(walk_clear) walk w = walk_started(c, entries, m);
    bool same = true;

    for (const candidate *next = c->visited.items; same && next < ITEMS_END(&c->visited); next++) {
        sparse_row relation;

        same = visit(&relation, &w, c, next) && rows_have_same_columns(&relation, &next->relation);
        free(relation.columns);
    }
    return same;
}

/* Learning */

static monomial product_of(basis *b, size_t column, monomial m)
{
    return monomial_mul(&b->table, m, monomial_variable(&b->table, column));
}

static bool is_walked(const conversion *c, size_t column)
{
    const monomial_table *t = &c->target->table;

    return !t->options.alone || t->variables.items[column] == t->options.alone;
}

conversion *conversion_new(basis *source, basis *target, sample at)
{
    conversion *c = allocate(1, sizeof *c);

    *c = (conversion){{.at = at, .entries = {.stride = 1}, .replay = replay}, source, target};
    c->moduli = lane_moduli_alike(at.prime);
    c->unlucky = !recipe_add_inputs(&c->recipe, &source->elements);
    c->builder = (macaulay_builder){source, &c->recipe.shapes};
    basis_list_standard(&c->standard, source, MAX_ZEROS);
    c->zeros = c->standard.length;

    macaulay_add_column(&c->builder, MONOMIAL_ONE);
    for (size_t i = 0; i < c->zeros; i++)
        for (size_t j = 0; j < source->table.variables.length; j++)
            if (is_walked(c, j))
                macaulay_add_column(&c->builder, product_of(source, j, c->standard.items[i]));
    return c;
}

void conversion_free(conversion *c)
{
    if (!c)
        return;
    for (size_t i = 0; i < c->visited.length; i++)
        free(c->visited.items[i].relation.columns);
    free(c->visited.items);
    free(c->waiting.items);
    free(c->standard.items);
    free(c->places);
    free(c->columns);
    walk_clear(&c->walk);
    macaulay_clear(&c->products);
    macaulay_builder_clear(&c->builder);
    recipe_clear(&c->recipe);
    free(c);
}

static void find_places(conversion *c)
{
    const macaulay *m = &c->products;
    size_t variables = c->source->table.variables.length;
    LOCAL uint32_t *columns = allocate(c->source->table.count, sizeof *columns);

    for (size_t i = 0; i < m->matrix.width; i++)
        columns[m->monomials[i]] = i;
    c->places = allocate(variables * m->matrix.width, sizeof *c->places);
    for (size_t j = 0; j < variables; j++)
        for (size_t i = m->matrix.known; is_walked(c, j) && i < m->matrix.width; i++)
            c->places[j * m->matrix.width + i] = columns[product_of(c->source, j, m->monomials[i])];
    c->columns = allocate(staircase_column(c, 0) + 1, sizeof *c->columns);
}

/* For the monomial that has just joined the staircase. */
static void add_candidates(conversion *c, monomial m)
{
    for (size_t j = 0; j < c->target->table.variables.length; j++)
        if (is_walked(c, j))
            PUSH(&c->waiting,
                 (candidate){product_of(c->target, j, m), c->walk.relations.rows.length - 1, j});
}

/* Of equal ones, that by the lowest variable is taken, whose products are mostly standard. */
static candidate take_lowest(conversion *c)
{
    candidate *all = c->waiting.items;
    size_t best = 0;

    for (size_t i = 1; i < c->waiting.length; i++) {
        int order = monomial_compare(&c->target->table, all[i].monomial, all[best].monomial);

        if (order < 0 || (order == 0 && all[i].variable > all[best].variable))
            best = i;
    }
    work_add((int64_t)c->waiting.length / 4);

    candidate lowest = all[best];

    all[best] = all[--c->waiting.length];
    return lowest;
}

static void visit_lowest(conversion *c)
{
    candidate next = take_lowest(c);
    size_t step = c->walk.relations.rows.length;

    if (basis_divisor(c->target, next.monomial) ||
        next.monomial == c->columns[staircase_column(c, step - 1)])
        return;
    c->columns[staircase_column(c, step)] = next.monomial;
    visit(&next.relation, &c->walk, c, &next);
    PUSH(&c->visited, next);
    if (next.relation.length)
        PUSH(&c->target->elements,
             (basis_element){.lead = next.monomial,
                             .origin = recipe_add_row(&c->recipe, &next.relation, c->columns)});
    else
        add_candidates(c, next.monomial);
}

way_status conversion_run(conversion *c, work_budget budget)
{
    if (c->unlucky)
        return WAY_ENDED;
    if (!c->places) {
        if (!macaulay_finish(&c->products, &c->builder, budget))
            return WAY_PAUSED;
        find_places(c);
        c->walk = walk_started(c, &c->recipe.entries, &c->moduli);
        add_candidates(c, MONOMIAL_ONE);
    }
    while (c->waiting.length) {
        if (budget_is_spent(budget))
            return WAY_PAUSED;
        visit_lowest(c);
    }
    REQUIRE(!c->walk.moduli || c->target->table.options.alone ||
            c->walk.relations.rows.length == c->zeros);
    walk_clear(&c->walk);
    return WAY_WON;
}

const recipe *conversion_recipe(const conversion *c)
{
    return &c->recipe;
}

const candidate_list *conversion_visits(const conversion *c)
{
    return &c->visited;
}
