/* Schreyer's resolution. The leading monomials of a level follow from those of the level below
 * alone, and each relation is then one reduction to zero (La Scala and Stillman). */
#include "algebra/module/ways.h"

#include "base/report.h"
#include "base/threshold.h"

/* The monomials that reductions may leave in a table before they are forgotten. From 1000 to 100000
 * it hardly moves the time on adjacent minors and permanents. */
#define MAX_PASSING THRESHOLD(10000, 0)

void schreyer_clear(schreyer_frame *f)
{
    for (schreyer_level *level = f->items; level < ITEMS_END(f); level++) {
        for (size_t i = 0; i < level->length; i++)
            sparse_clear(&level->items[i].image);
        free(level->items);
        monomials_clear(&level->table);
    }
    free(f->items);
}

static void add_element(schreyer_level *level, const schreyer_level *below, monomial lead)
{
    monomial_table *t = &level->table;

    monomials_add_component(t, 0, monomial_from_model(t, &below->table, lead));
    PUSH(level, (schreyer_element){lead});
}

/* By increasing degree, and then decreasing. For a stable ideal this order gives the minimal
 * resolution (Eliahou and Kervaire). */
static void arrange(const monomial_table *t, monomial_list *leads)
{
    LOCAL monomial *sorted = duplicate(leads->items, leads->length, sizeof *sorted);
    size_t next = 0;

    monomials_sort(t, sorted, leads->length);
    for (size_t end = leads->length, start = end; end > 0; end = start) {
        while (start && monomial_sugar(t, sorted[start - 1]) == monomial_sugar(t, sorted[end - 1]))
            start--;
        for (size_t i = start; i < end; i++)
            leads->items[next++] = sorted[i];
    }
}

static void fill_first_level(schreyer_level *level, schreyer_level *ring, const poly_list *reduced)
{
    monomial_table *t = &ring->table;
    LOCAL sparse *images = allocate(reduced->length, sizeof *images);
    monomial_list leads = {0};

    for (size_t i = 0; i < reduced->length; i++) {
        local_sparse f = vectors_read(t, reduced->items[i]);

        sparse_append_multiple(&images[i], t, t->components.items[0], &f);
        PUSH(&leads, sparse_lead(&images[i]));
    }

    LOCAL size_t *places = allocate(t->count, sizeof *places);

    for (size_t i = 0; i < leads.length; i++)
        places[leads.items[i]] = i;
    arrange(t, &leads);
    for (size_t i = 0; i < leads.length; i++) {
        add_element(level, ring, leads.items[i]);
        level->items[i].image = images[places[leads.items[i]]];
    }
    free(leads.items);
}

/* Reduction */

/* The images of a level. Terms in a component where none leads are left out: they cancel in the
 * end, and cause no step. */
typedef struct {
    sparse terms;
    int64_t size;
} reducer;

typedef struct {
    monomial_table *table; /* of the level below */
    const schreyer_level *level;
    size_t *starts; /* those that lead in component c are from starts[c] to starts[c + 1] */
    reducer *reducers;
    accumulator sum;
} reduction;

static void reduction_start(reduction *r, const schreyer_level *level, schreyer_level *below)
{
    monomial_table *t = &below->table;

    *r = (reduction){t,
                     level,
                     allocate(below->length + 2, sizeof *r->starts),
                     allocate(level->length, sizeof *r->reducers),
                     {t, .recording = true}};
    for (size_t i = 0; i < level->length; i++)
        r->starts[monomial_component(t, level->items[i].lead) + 1]++;
    for (size_t c = 0; c <= below->length; c++)
        r->starts[c + 1] += r->starts[c];
    for (size_t i = 0; i < level->length; i++) {
        const sparse *image = &level->items[i].image;

        for (const sparse_term *term = image->items; term < ITEMS_END(image); term++) {
            uint32_t c = monomial_component(t, term->monomial);

            if (r->starts[c] < r->starts[c + 1])
                PUSH(&r->reducers[i].terms, *term);
        }
        r->reducers[i].size = sparse_size(&r->reducers[i].terms);
    }
}

/* The reducers borrow their coefficients. */
static void reduction_clear(reduction *r)
{
    for (size_t i = 0; i < r->level->length; i++)
        free(r->reducers[i].terms.items);
    free(r->reducers);
    free(r->starts);
    accumulator_clear(&r->sum);
}

/* It takes the first divisor. For the multiple of a pair, that comes before the later element. */
static void reduce_top(reduction *r, monomial top)
{
    uint32_t c = monomial_component(r->table, top);

    work_add((int64_t)(r->starts[c + 1] - r->starts[c]) / 4);
    for (size_t i = r->starts[c]; i < r->starts[c + 1]; i++)
        if (monomial_divides(r->table, r->level->items[i].lead, top)) {
            accumulator_cancel(&r->sum, &r->reducers[i].terms, r->reducers[i].size, i);
            return;
        }
    accumulator_keep(&r->sum);
}

static monomial placed(schreyer_level *level, const reduction *r, monomial factor, size_t i)
{
    monomial_table *t = &level->table;

    return monomial_mul(t, monomial_from_model(t, r->table, factor), t->components.items[i]);
}

/* The relation that factor times element i leads. The steps come in Schreyer's order. */
static sparse relation(schreyer_level *level, reduction *r, monomial factor, size_t i)
{
    accumulator *sum = &r->sum;
    local_scalar content = {0};

    accumulator_load(sum, factor, &r->reducers[i].terms);
    for (monomial top; accumulator_top(sum, &top);)
        reduce_top(r, top);
    accumulator_settle_steps(sum);

    size_t length = sum->steps.length + 1;
    sparse f = {allocate(length, sizeof *f.items), length, length};

    f.items[0] = (sparse_term){scalar_move(&sum->multiplier), placed(level, r, factor, i)};
    for (size_t k = 1; k < length; k++) {
        accumulator_step *step = &sum->steps.items[k - 1];

        f.items[k] = (sparse_term){scalar_move(&step->quotient.coefficient),
                                   placed(level, r, step->quotient.monomial, step->origin)};
        scalar_neg(&f.items[k].coefficient);
    }
    sparse_remove_content(&content, &f);
    return f;
}

/* Levels */

/* The minimal factors that make the lead of element i a multiple of an earlier one. */
static void find_factors(monomial_list *out, reduction *r, size_t i)
{
    monomial_table *t = r->table;
    monomial lead = r->level->items[i].lead;

    out->length = 0;
    for (size_t j = r->starts[monomial_component(t, lead)]; j < i; j++)
        monomials_include_minimal(
            out, t, monomial_div(t, monomial_lcm(t, lead, r->level->items[j].lead), lead));
    arrange(t, out);
}

static void fill_level(schreyer_level *next, schreyer_level *level, schreyer_level *below)
{
    SCOPED(reduction_clear) reduction r;
    monomial_list factors = {0};
    size_t lasting = below->table.count;

    reduction_start(&r, level, below);
    for (size_t i = 0; i < level->length; i++) {
        if (below->table.count > lasting + MAX_PASSING)
            monomials_truncate(&below->table, lasting);
        find_factors(&factors, &r, i);
        for (size_t k = 0; k < factors.length; k++) {
            sparse image = relation(level, &r, factors.items[k], i);

            add_element(next, level, sparse_lead(&image));
            next->items[next->length - 1].image = image;
        }
    }
    free(factors.items);
}

schreyer_frame schreyer_resolution(const poly_list *reduced, bool homogeneous, const ranking *r)
{
    local_monomials plain = vectors_table(reduced, !homogeneous, r);
    schreyer_frame f = {0};

    PUSH(&f, (schreyer_level){monomials_like(&plain)});
    add_element(f.items, f.items, MONOMIAL_ONE);
    while (f.items[f.length - 1].length) {
        PUSH(&f, (schreyer_level){monomials_like(&plain)});

        schreyer_level *next = &f.items[f.length - 1];

        if (f.length == 2)
            fill_first_level(next, next - 1, reduced);
        else
            fill_level(next, next - 1, next - 2);
        trace("level %zu of the frame has %zu elements", f.length - 1, next->length);
    }
    return f;
}
