#include "algebra/linear/echelon.h"

#include "base/report.h"

void echelon_clear(echelon *e)
{
    for (size_t i = 0; i < e->pivots.capacity; i++)
        if (e->pivots.slots[i].item)
            row_clear(&((pivot *)e->pivots.slots[i].item)->row);
    for (size_t i = 0; i < e->unknowns.capacity; i++) {
        unknown_rows *f = e->unknowns.slots[i].item;

        if (f) {
            variable_list_clear(&f->leaders);
            variable_list_clear(&f->derived);
        }
    }
    table_free_items(&e->pivots);
    table_free_items(&e->unknowns);
}

static bool is_of_unknown(const void *item, const void *unknown)
{
    return ((const unknown_rows *)item)->unknown == unknown;
}

static unknown_rows *rows_of(echelon *e, const symbol *unknown)
{
    uint64_t hash = hash_string(unknown->name);
    unknown_rows *f = table_find(&e->unknowns, hash, is_of_unknown, unknown);

    if (!f) {
        f = duplicate(&(unknown_rows){.unknown = unknown}, 1, sizeof *f);
        table_add(&e->unknowns, hash, f);
    }
    return f;
}

const variable_list *echelon_leaders(echelon *e, const symbol *unknown)
{
    return &rows_of(e, unknown)->leaders;
}

static bool is_pivot_of(const void *item, const void *v)
{
    return ((const pivot *)item)->variable == v;
}

static pivot *pivot_of(echelon *e, const variable *v)
{
    pivot *p = table_find(&e->pivots, v->hash, is_pivot_of, v);

    if (!p) {
        p = duplicate(&(pivot){.variable = v}, 1, sizeof *p);
        table_add(&e->pivots, v->hash, p);
    }
    return p;
}

void echelon_make_primitive(echelon *e, row *f)
{
    e->unproved |= !row_make_primitive(f, e->field, e->ranking);
}

row echelon_diff(const echelon *e, const row *f, const symbol *derivation)
{
    row derivative = row_diff(f, derivation, e->ranking);

    row_simplify(&derivative, e->field, e->ranking);
    return derivative;
}

static row eliminate(const echelon *e, const row *f, const row *const *divisors)
{
    row rest = row_eliminate(f, divisors, e->ranking);

    row_simplify(&rest, e->field, e->ranking);
    return rest;
}

static const row *row_for(echelon *e, const variable *v);

static bool reduce_from(echelon *e, row *f, size_t start)
{
    LOCAL const row **divisors = allocate(f->length, sizeof *divisors);
    bool reducible = false;

    for (size_t i = f->length; i-- > start;) {
        divisors[i] = f->items[i].variable ? row_for(e, f->items[i].variable) : NULL;
        reducible |= divisors[i] != NULL;
    }
    if (e->paused)
        return false;
    if (reducible) {
        local_row old = *f;

        *f = eliminate(e, &old, divisors);
    }
    return reducible;
}

bool echelon_reduce(echelon *e, row *f)
{
    return reduce_from(e, f, 0);
}

/* A row led by w: the derivative of the row that is one step nearer to the leader `from`. */
static row prolong(echelon *e, const variable *from, const variable *w)
{
    const symbol *derivation = variable_step_toward(from, w);
    const row *nearer = row_for(e, variable_diff(w, derivation, -1));

    return e->paused ? (row){0} : echelon_diff(e, nearer, derivation);
}

/* The leader of the smallest element that has w as a derivative, or NULL. */
static const variable *ancestor(echelon *e, const variable *w)
{
    const variable_list *leaders = echelon_leaders(e, w->symbol);
    const variable *best = NULL;
    size_t least = SIZE_MAX;

    for (size_t i = 0; i < leaders->length; i++) {
        size_t size = variable_divides(leaders->items[i], w)
                          ? row_size(&pivot_of(e, leaders->items[i])->row)
                          : SIZE_MAX;

        if (size < least) {
            least = size;
            best = leaders->items[i];
        }
    }
    return best;
}

/* Makes the rows between a leader and w, lowest first, so that row_for does not recurse deeply. */
static void fill_path(echelon *e, const variable *leader, const variable *w)
{
    local_variables path = {0};

    while (w != leader && pivot_of(e, w)->age != e->age) {
        w = variable_diff(w, variable_step_toward(leader, w), -1);
        PUSH(&path, w);
    }
    while (path.length)
        row_for(e, path.items[--path.length]);
}

/* The reduced row that is led by v; NULL if v is neither a leader nor a derivative of one. */
static const row *row_for(echelon *e, const variable *v)
{
    pivot *p = pivot_of(e, v);

    if (p->age != e->age && !e->paused) {
        const variable *leader = p->row.length ? NULL : ancestor(e, v);

        if (leader) {
            fill_path(e, leader, v);
            p->row = prolong(e, leader, v);
            if (e->paused)
                return NULL;
            PUSH(&rows_of(e, v->symbol)->derived, v);
        }

        bool changed = reduce_from(e, &p->row, 1);

        if (e->paused)
            return NULL;
        if (changed)
            echelon_make_primitive(e, &p->row);
        p->age = e->age;
        e->paused = changed && budget_is_spent(e->budget);
    }
    return p->row.length ? &p->row : NULL;
}

void echelon_insert(echelon *e, row f)
{
    const variable *v = f.items[0].variable;
    variable_list *derived = &rows_of(e, v->symbol)->derived;
    pivot *p = pivot_of(e, v);

    REQUIRE(!p->row.length);
    for (size_t i = derived->length; i-- > 0;)
        if (variable_divides(v, derived->items[i])) {
            row_clear(&pivot_of(e, derived->items[i])->row);
            derived->items[i] = derived->items[--derived->length];
        }
    *p = (pivot){v, f, ++e->age};
    PUSH(&rows_of(e, v->symbol)->leaders, v);
}

row echelon_remove(echelon *e, const variable *leader)
{
    pivot *p = pivot_of(e, leader);
    row f = p->row;

    p->row = (row){0};
    variable_list_remove(&rows_of(e, leader->symbol)->leaders, leader);
    return f;
}

row echelon_delta(echelon *e, const variable *first, const variable *second)
{
    const variable *w = variable_common(first, second);
    local_row f = prolong(e, first, w);
    local_row g = prolong(e, second, w);
    LOCAL const row **divisors = allocate(f.length, sizeof *divisors);

    if (e->paused)
        return (row){0};
    divisors[0] = &g;
    return eliminate(e, &f, divisors);
}

void echelon_elements(poly_list *out, echelon *e)
{
    local_variables all = {0};

    for (size_t i = 0; i < e->unknowns.capacity; i++) {
        const unknown_rows *f = e->unknowns.slots[i].item;

        for (size_t k = 0; f && k < f->leaders.length; k++)
            PUSH(&all, f->leaders.items[k]);
    }
    ranking_sort(e->ranking, all.items, all.length);
    while (all.length)
        poly_list_push(out, row_to_poly(row_for(e, all.items[--all.length]), e->ranking));
}
