#include "algebra/matrix/sparse.h"

#include "algebra/matrix/matrix.h"
#include "base/report.h"

void sparse_vector_clear(sparse_vector *v)
{
    for (size_t i = 0; i < v->length; i++)
        fraction_clear(&v->items[i].exact);
    free(v->items);
    *v = (sparse_vector){0};
}

void sparse_vector_announce(row_basis *b, const sparse_vector *v)
{
    for (size_t i = 0; i < v->length; i++)
        row_basis_expect(b, v->items[i].column);
}

bool sparse_vector_join(row_basis *b, const sparse_vector *v, size_t label,
                        residue_row *combination)
{
    local_residue_row row = {0};

    for (size_t i = 0; i < v->length; i++)
        PUSH(&row, (residue_entry){v->items[i].column, v->items[i].value});
    return row_basis_add(b, &row, label, combination);
}

void sparse_system_clear(sparse_system *s)
{
    for (size_t i = 0; i < s->length; i++) {
        sparse_vector_clear(&s->items[i].left);
        fraction_clear(&s->items[i].rest);
    }
    free(s->items);
    fraction_list_clear(&s->pivots);
}

/* The equations before `done` have their pivots, each as its first entry. */
typedef struct {
    sparse_system *system;
    size_t done;
    size_t *counts; /* by column, of the entries in the other equations */
    bool too_long;
} elimination;

static fraction finished(elimination *e, fraction a, size_t column)
{
    const sparse_system *s = e->system;

    e->too_long = e->too_long || (s->most_terms && fraction_length(a) > s->most_terms);
    return s->shorten ? s->shorten(a, column, s->context) : a;
}

/* Least fill comes first, and then numbers. Short pivots keep exact results short. Where names are
 * given the pivots stay as divisors, and long ones, as on a diagonal, vanish less often. */
static bool is_better(const elimination *e, const sparse_entry *a, const sparse_entry *b)
{
    bool is_number = fraction_get_fmpq(NULL, a->exact);

    if (is_number != fraction_get_fmpq(NULL, b->exact))
        return is_number;
    return e->system->shorten ? fraction_length(a->exact) > fraction_length(b->exact)
                              : fraction_length(a->exact) < fraction_length(b->exact);
}

#define SWAP_ITEMS(type, a, b)                                                                     \
    do {                                                                                           \
        type held = (a);                                                                           \
        (a) = (b);                                                                                 \
        (b) = held;                                                                                \
    } while (0)

static void choose_pivot(elimination *e)
{
    sparse_system *s = e->system;
    sparse_entry *best = NULL;
    size_t least = SIZE_MAX, row = 0;

    for (size_t i = e->done; i < s->length && least; i++) {
        const sparse_vector *left = &s->items[i].left;

        for (sparse_entry *a = left->items; a < ITEMS_END(left); a++) {
            size_t fill = (left->length - 1) * (e->counts[a->column] - 1);

            if (a->value && (!best || fill < least || (fill == least && is_better(e, a, best)))) {
                best = a;
                least = fill;
                row = i;
            }
        }
    }
    REQUIRE(best);
    SWAP_ITEMS(sparse_entry, *best, s->items[row].left.items[0]);
    SWAP_ITEMS(sparse_equation, s->items[row], s->items[e->done]);
}

static sparse_entry *entry_at(const sparse_vector *v, size_t column)
{
    for (sparse_entry *a = v->items; a < ITEMS_END(v); a++)
        if (a->column == column)
            return a;
    return NULL;
}

static void remove_entry(elimination *e, sparse_vector *v, sparse_entry *a)
{
    e->counts[a->column]--;
    fraction_clear(&a->exact);
    *a = v->items[--v->length];
}

static void subtract_product(fraction *slot, elimination *e, fraction a, fraction b)
{
    if (fraction_is_zero(b))
        return;

    local_fraction product = fraction_mul(a, b);

    fraction_set(slot, finished(e, fraction_sub(*slot, product), e->system->width));
}

static void eliminate(elimination *e, sparse_equation *q, const sparse_equation *by)
{
    const sparse_entry *pivot = by->left.items;
    sparse_entry *own = entry_at(&q->left, pivot->column);
    nmod_t mod = e->system->mod;

    if (!own)
        return;

    local_fraction factor = finished(e, fraction_div(own->exact, pivot->exact), e->system->width);
    ulong value = nmod_div(own->value, pivot->value, mod);

    remove_entry(e, &q->left, own);
    for (const sparse_entry *b = pivot + 1; b < ITEMS_END(&by->left) && !e->too_long; b++) {
        sparse_entry *a = entry_at(&q->left, b->column);

        if (!a) {
            PUSH(&q->left, (sparse_entry){b->column, fraction_integer(0), 0});
            a = &q->left.items[q->left.length - 1];
            e->counts[b->column]++;
        }
        a->value = nmod_sub(a->value, nmod_mul(value, b->value, mod), mod);
        subtract_product(&a->exact, e, factor, b->exact);
        if (fraction_is_zero(a->exact))
            remove_entry(e, &q->left, a);
    }
    subtract_product(&q->rest, e, factor, by->rest);
}

static void take_pivot(elimination *e)
{
    sparse_system *s = e->system;

    choose_pivot(e);

    const sparse_equation *by = &s->items[e->done++];
    size_t column = by->left.items[0].column;

    for (size_t i = 0; i < by->left.length; i++)
        e->counts[by->left.items[i].column]--;
    for (size_t i = e->done; i < s->length && e->counts[column] && !e->too_long; i++)
        eliminate(e, &s->items[i], by);
    fraction_list_push(&s->pivots, fraction_copy(by->left.items[0].exact));
}

static void substitute_back(fraction *x, elimination *e, const sparse_equation *q)
{
    const sparse_entry *pivot = q->left.items;
    local_fraction sum = fraction_neg(q->rest);

    for (const sparse_entry *a = pivot + 1; a < ITEMS_END(&q->left); a++)
        fraction_sub_product(&sum, a->exact, x[a->column]);
    x[pivot->column] = finished(e, fraction_div(sum, pivot->exact), pivot->column);
}

bool sparse_solve(fraction_list *out, sparse_system *s)
{
    LOCAL size_t *counts = allocate(s->width, sizeof *counts);
    LOCAL fraction *x = allocate(s->width, sizeof *x);
    elimination e = {s, 0, counts};

    for (const sparse_equation *q = s->items; q < ITEMS_END(s); q++)
        for (size_t i = 0; i < q->left.length; i++)
            counts[q->left.items[i].column]++;
    while (e.done < s->width && !e.too_long)
        take_pivot(&e);
    for (size_t i = e.done; i-- > 0 && !e.too_long;)
        substitute_back(x, &e, &s->items[i]);
    for (size_t i = 0; i < s->width; i++)
        if (e.too_long)
            fraction_clear(&x[i]);
        else
            fraction_list_push(out, x[i]);
    return !e.too_long;
}

/* Dependencies */

typedef struct {
    const sparse_entry *entry;
    size_t vector;
} placed_entry;

static int by_column(const void *first, const void *second)
{
    const placed_entry *a = first, *b = second;

    if (a->entry->column != b->entry->column)
        return a->entry->column < b->entry->column ? -1 : 1;
    return (a->vector > b->vector) - (a->vector < b->vector);
}

/* An equation for each column, with the factor 1 for the last vector. */
static void transpose(sparse_system *s, const sparse_vector *const *vectors)
{
    size_t total = 0, count = 0;

    for (size_t i = 0; i <= s->width; i++)
        total += vectors[i]->length;

    LOCAL placed_entry *all = allocate(total, sizeof *all);

    for (size_t i = 0; i <= s->width; i++)
        for (size_t k = 0; k < vectors[i]->length; k++)
            all[count++] = (placed_entry){&vectors[i]->items[k], i};
    qsort(all, total, sizeof *all, by_column);
    for (size_t i = 0; i < total; i++) {
        const sparse_entry *a = all[i].entry;

        if (!i || all[i - 1].entry->column != a->column)
            PUSH(s, (sparse_equation){.rest = fraction_integer(0)});

        sparse_equation *q = &s->items[s->length - 1];

        if (all[i].vector == s->width)
            fraction_set(&q->rest, fraction_copy(a->exact));
        else
            PUSH(&q->left, (sparse_entry){all[i].vector, fraction_copy(a->exact), a->value});
    }
}

static size_t equation_size(const sparse_equation *q)
{
    size_t size = fraction_length(q->rest);

    for (size_t i = 0; i < q->left.length; i++)
        size += fraction_length(q->left.items[i].exact) + 1;
    return size;
}

static int by_size(const void *first, const void *second)
{
    const residue_entry *a = first, *b = second;

    if (a->value != b->value)
        return a->value < b->value ? -1 : 1;
    return (a->column > b->column) - (a->column < b->column);
}

/* Keeps the shortest equations that determine the unknowns. */
static void drop_surplus(sparse_system *s)
{
    LOCAL residue_entry *order = allocate(s->length, sizeof *order);
    LOCAL sparse_equation *all = s->items;
    local_row_basis basis = row_basis_new(s->width, s->mod);
    size_t count = s->length;

    for (size_t i = 0; i < count; i++) {
        order[i] = (residue_entry){i, equation_size(&all[i])};
        sparse_vector_announce(&basis, &all[i].left);
    }
    qsort(order, count, sizeof *order, by_size);
    *s = (sparse_system){s->width, s->mod};
    for (size_t i = 0; i < count; i++) {
        sparse_equation *q = &all[order[i].column];

        if (basis.length < s->width && sparse_vector_join(&basis, &q->left, i, NULL)) {
            PUSH(s, *q);
        } else {
            sparse_vector_clear(&q->left);
            fraction_clear(&q->rest);
        }
    }
}

bool sparse_dependency(poly_list *out, const sparse_vector *const *vectors, size_t count,
                       size_t most_terms, nmod_t mod)
{
    local_sparse_system s = {count - 1, mod};
    local_fractions factors = {0};

    transpose(&s, vectors);
    if (s.length > s.width)
        drop_surplus(&s);
    s.most_terms = most_terms;
    if (!sparse_solve(&factors, &s))
        return false;
    fraction_list_push(&factors, fraction_integer(1));
    vector_primitive(out, factors.items, count);
    return true;
}
