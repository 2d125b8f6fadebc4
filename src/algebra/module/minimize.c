/* From a graded resolution to the minimal one. Gaussian elimination on the constant entries pairs
 * pivots with the elements that they cancel. What is left of a map is a Schur complement: a
 * remainder by the images of the pivots, under an order that puts the cancelled elements first. */
#include "algebra/module/ways.h"

#include "base/report.h"

static schreyer_element *element_of(const schreyer_level *level, monomial m)
{
    return &level->items[monomial_component(&level->table, m) - 1];
}

/* Roles */

static sparse constant_part(const monomial_table *t, const sparse *f)
{
    sparse part = {0};

    for (const sparse_term *term = f->items; term < ITEMS_END(f); term++)
        if (term->monomial == monomial_unit(t, term->monomial)) {
            PUSH(&part, (sparse_term){.monomial = term->monomial});
            scalar_set(&part.items[part.length - 1].coefficient, &term->coefficient);
        }
    work_add((int64_t)f->length);
    return part;
}

static sparse primitive_rest(accumulator *sum)
{
    local_scalar content = {0};

    for (monomial top; accumulator_top(sum, &top);)
        accumulator_keep(sum);

    sparse rest = accumulator_remainder(sum);

    sparse_remove_content(&content, &rest);
    return rest;
}

/* The level above has its pivots already. */
static void find_pivots(schreyer_level *level, schreyer_level *below)
{
    local_accumulator sum = {&below->table};
    LOCAL sparse *echelon = allocate(level->length, sizeof *echelon);

    for (size_t i = 0; i < level->length; i++) {
        if (level->items[i].role == ROLE_CANCELLED)
            continue;

        local_sparse constants = constant_part(&below->table, &level->items[i].image);

        accumulator_load(&sum, MONOMIAL_ONE, &constants);
        for (monomial top; accumulator_top(&sum, &top);) {
            schreyer_element *e = element_of(below, top);

            if (e->role == ROLE_CANCELLED) {
                accumulator_cancel(&sum, &echelon[e->partner], sparse_size(&echelon[e->partner]),
                                   0);
                continue;
            }
            e->role = ROLE_CANCELLED;
            e->partner = i;
            level->items[i].role = ROLE_PIVOT;
            level->items[i].partner = e - below->items;
            echelon[i] = primitive_rest(&sum);
        }
    }
    for (size_t i = 0; i < level->length; i++)
        sparse_clear(&echelon[i]);
}

/* The complement */

/* A row of the result is the image of its element times this fraction. */
typedef struct {
    scalar numerator, denominator;
} row_scale;

typedef struct {
    row_scale *items;
    size_t length, capacity;
} scale_list;

static void scales_clear(scale_list *scales)
{
    for (size_t i = 0; i < scales->length; i++) {
        scalar_clear(&scales->items[i].numerator);
        scalar_clear(&scales->items[i].denominator);
    }
    free(scales->items);
}

typedef struct {
    schreyer_level *level, *below;
    monomial_table table; /* the minimal elements below, and then the cancelled ones, increasing */
    size_t width;         /* how many the first are */
    monomial *units; /* in that table, by element below; MONOMIAL_ONE for one that is left out */
    sparse *pivots;  /* by component, from 0 */
    int64_t *sizes;
    accumulator sum;
} complement;

/* Marks the pivots that the minimal elements need, directly or through other pivots. */
static bool *needed_pivots(const schreyer_level *level, const schreyer_level *below)
{
    bool *needed = allocate(level->length, sizeof *needed);
    LOCAL size_t *waiting = allocate(level->length, sizeof *waiting);
    size_t count = 0;

    for (size_t i = 0; i < level->length; i++)
        if (level->items[i].role == ROLE_MINIMAL)
            waiting[count++] = i;
    while (count) {
        const schreyer_element *e = &level->items[waiting[--count]];

        for (size_t j = 0; j < e->image.length; j++) {
            const schreyer_element *other = element_of(below, e->image.items[j].monomial);

            if (other->role == ROLE_CANCELLED && !needed[other->partner]) {
                needed[other->partner] = true;
                waiting[count++] = other->partner;
            }
        }
        work_add((int64_t)e->image.length);
    }
    return needed;
}

static void add_components(complement *c, const bool *needed)
{
    const schreyer_level *below = c->below;
    const monomial *own = below->table.components.items;
    monomial_list cancelled = {0};

    for (size_t i = 0; i < below->length; i++)
        if (below->items[i].role == ROLE_MINIMAL)
            c->units[i] = monomials_add_component(&c->table, 0, MONOMIAL_ONE);
        else if (below->items[i].role == ROLE_CANCELLED && needed[below->items[i].partner])
            PUSH(&cancelled, own[i]);
    c->width = c->table.components.length;
    monomials_sort(&below->table, cancelled.items, cancelled.length);
    for (size_t k = 1; k <= cancelled.length; k++)
        c->units[element_of(below, cancelled.items[cancelled.length - k]) - below->items] =
            monomials_add_component(&c->table, k, MONOMIAL_ONE);
    free(cancelled.items);
}

static void load_image(complement *c, const sparse *image)
{
    monomial_table *t = &c->below->table;
    LOCAL sparse_term *terms = allocate(image->length, sizeof *terms);
    size_t count = 0;

    for (const sparse_term *term = image->items; term < ITEMS_END(image); term++) {
        monomial unit = c->units[monomial_component(t, term->monomial) - 1];

        if (unit == MONOMIAL_ONE)
            continue;

        monomial m = monomial_div(t, term->monomial, monomial_unit(t, term->monomial));

        terms[count++] = (sparse_term){
            term->coefficient, monomial_mul(&c->table, monomial_from_model(&c->table, t, m), unit)};
    }
    accumulator_load(&c->sum, MONOMIAL_ONE, &(sparse){terms, count});
}

/* Goes on until the highest term is in a component without a pivot; false if none is left. */
static bool reduce_top(complement *c, monomial *top)
{
    while (accumulator_top(&c->sum, top)) {
        size_t k = monomial_component(&c->table, *top) - 1;

        if (!c->pivots[k].length)
            return true;
        accumulator_cancel(&c->sum, &c->pivots[k], c->sizes[k], 0);
    }
    return false;
}

static void take_pivot(complement *c, size_t k)
{
    sparse_clear(&c->pivots[k]);
    c->pivots[k] = primitive_rest(&c->sum);
    c->sizes[k] = sparse_size(&c->pivots[k]);
}

/* The steps of find_pivots, on whole images; then substitution from the lowest on. */
static void solve_pivots(complement *c, const bool *needed)
{
    monomial top;

    for (size_t i = 0; i < c->level->length; i++)
        if (needed[i]) {
            load_image(c, &c->level->items[i].image);
            REQUIRE(reduce_top(c, &top) && top == c->units[c->level->items[i].partner]);
            take_pivot(c, monomial_component(&c->table, top) - 1);
        }
    for (size_t k = c->width; k < c->table.components.length; k++) {
        accumulator_load(&c->sum, MONOMIAL_ONE, &c->pivots[k]);
        accumulator_keep(&c->sum);
        reduce_top(c, &top);
        take_pivot(c, k);
    }
}

/* Expresses f in the scaled rows below, and multiplies the numerator by what clears fractions. */
static void rescale(sparse *f, scalar *numerator, const monomial_table *t, const scale_list *scales)
{
    local_scalar multiple = SCALAR_ONE;
    local_scalar part = {0};

    for (size_t i = 0; i < f->length; i++) {
        const row_scale *s = &scales->items[monomial_component(t, f->items[i].monomial) - 1];

        if (scalar_divide(&part, &multiple, &s->numerator))
            continue;
        scalar_gcd(&part, &multiple, &s->numerator);
        scalar_divide_exactly(&part, &s->numerator, &part);
        scalar_mul(&multiple, &multiple, &part);
    }
    for (size_t i = 0; i < f->length; i++) {
        const row_scale *s = &scales->items[monomial_component(t, f->items[i].monomial) - 1];

        scalar_divide_exactly(&part, &multiple, &s->numerator);
        scalar_mul(&part, &part, &s->denominator);
        scalar_mul(&f->items[i].coefficient, &f->items[i].coefficient, &part);
    }
    scalar_mul(numerator, numerator, &multiple);
    work_add(8 * sparse_size(f));
}

static poly_row minimal_row(row_scale *scale, complement *c, const sparse *image,
                            const scale_list *below)
{
    local_scalar common = {0};

    load_image(c, image);
    for (monomial top; reduce_top(c, &top);)
        accumulator_keep(&c->sum);

    local_sparse f = accumulator_remainder(&c->sum);

    *scale = (row_scale){scalar_move(&c->sum.multiplier)};
    rescale(&f, &scale->numerator, &c->table, below);
    sparse_remove_content(&scale->denominator, &f);
    scalar_gcd(&common, &scale->numerator, &scale->denominator);
    scalar_divide_exactly(&scale->numerator, &scale->numerator, &common);
    scalar_divide_exactly(&scale->denominator, &scale->denominator, &common);

    poly_row row = vectors_row(&c->table, &f, 1);

    if (poly_row_make_positive(&row))
        scalar_neg(&scale->denominator);
    return row;
}

static void complement_clear(complement *c)
{
    for (size_t k = 0; k < c->below->length; k++)
        sparse_clear(&c->pivots[k]);
    accumulator_clear(&c->sum);
    monomials_clear(&c->table);
    free(c->units);
    free(c->pivots);
    free(c->sizes);
}

/* Replaces the scales of the level below by those of this one. */
static poly_rows minimal_rows(scale_list *scales, schreyer_level *level, schreyer_level *below)
{
    size_t count = below->length;
    SCOPED(complement_clear)
    complement c = {level,
                    below,
                    monomials_new(&below->table.options),
                    .units = allocate(count, sizeof *c.units),
                    .pivots = allocate(count, sizeof *c.pivots),
                    .sizes = allocate(count, sizeof *c.sizes)};
    SCOPED(scales_clear) scale_list old = *scales;
    LOCAL bool *needed = needed_pivots(level, below);
    poly_rows rows = {0};

    *scales = (scale_list){0};
    c.sum.table = &c.table;
    monomials_admit_variables(&c.table, &below->table.variables);
    add_components(&c, needed);
    solve_pivots(&c, needed);
    for (size_t i = 0; i < level->length; i++)
        if (level->items[i].role == ROLE_MINIMAL) {
            row_scale scale;

            PUSH(&rows, minimal_row(&scale, &c, &level->items[i].image, &old));
            PUSH(scales, scale);
        }
    return rows;
}

void schreyer_minimize(resolution *out, schreyer_frame *f)
{
    SCOPED(scales_clear) scale_list scales = {0};

    for (size_t k = f->length - 1; k > 1; k--)
        find_pivots(&f->items[k], &f->items[k - 1]);
    PUSH(&scales, (row_scale){SCALAR_ONE, SCALAR_ONE});
    for (size_t k = 1; k < f->length; k++) {
        poly_rows rows = minimal_rows(&scales, &f->items[k], &f->items[k - 1]);

        if (!rows.length)
            break;
        PUSH(out, rows);
    }
}
