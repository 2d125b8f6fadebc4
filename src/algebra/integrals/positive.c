/* The vectors without negative entries form a cone, whose extreme rays are those of minimal
 * support. Motzkin's double description finds them, column by column. The shortest that are
 * independent are taken, and the old basis supplies what they do not span. */
#include "algebra/integrals/positive.h"

#include "algebra/modular/row_basis.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/modular.h"
#include "base/budget.h"

/* The rays can be exponentially many. A column adds at most so many more than it removes, and the
 * search ends after this work. Neither is tuned. */
enum {
    MOST_NEW_RAYS = 50
};

#define RAYS_WORK WORK_PER_SECOND

void law_clear(law *v)
{
    for (size_t i = 0; i < v->length; i++)
        poly_release(v->items[i].coefficient);
    free(v->items);
    *v = (law){0};
}

void law_list_clear(law_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        law_clear(&list->items[i]);
    free(list->items);
    *list = (law_list){0};
}

static law law_copy(const law *v)
{
    law copy = {0};

    for (const law_entry *e = v->items; e < ITEMS_END(v); e++)
        PUSH(&copy, (law_entry){e->column, poly_ref(e->coefficient)});
    return copy;
}

/* 1 or -1 if all terms have that sign; else 0. */
static int sign_of(const poly *f)
{
    for (size_t i = 1; i < poly_length(f); i++)
        if (fmpz_sgn(poly_term_coefficient(f, i)) != poly_sign(f))
            return 0;
    return poly_sign(f);
}

static bool is_positive(const law *v)
{
    for (size_t i = 0; i < v->length; i++)
        if (sign_of(v->items[i].coefficient) <= 0)
            return false;
    return true;
}

static int by_column(const void *column, const void *entry)
{
    size_t a = *(const size_t *)column, b = ((const law_entry *)entry)->column;

    return (a > b) - (a < b);
}

static const poly *entry_at(const law *v, size_t column)
{
    const law_entry *e = bsearch(&column, v->items, v->length, sizeof *e, by_column);

    return e ? e->coefficient : NULL;
}

static void remove_content(law *v)
{
    local_polys all = {0};

    for (size_t i = 0; i < v->length; i++)
        poly_list_push(&all, v->items[i].coefficient);
    poly_list_remove_gcd(&all);
    for (size_t i = 0; i < v->length; i++)
        v->items[i].coefficient = poly_ref(all.items[i]);
}

/* The positive combination that is 0 in a column where a is positive and b negative. */
static law combined(const law *a, const law *b, size_t column)
{
    const poly *above = entry_at(a, column), *below = entry_at(b, column);
    const law_entry *x = a->items, *y = b->items;
    local_poly zero = poly_integer(0);
    law sum = {0};

    while (x < ITEMS_END(a) || y < ITEMS_END(b)) {
        size_t first = x < ITEMS_END(a) ? x->column : SIZE_MAX;
        size_t second = y < ITEMS_END(b) ? y->column : SIZE_MAX;
        const poly *own = first <= second ? x++->coefficient : zero;
        const poly *other = second <= first ? y++->coefficient : zero;
        local_poly entry = poly_cross(above, other, below, own);

        if (!poly_is_zero(entry))
            PUSH(&sum, (law_entry){FLINT_MIN(first, second), poly_ref(entry)});
    }
    remove_content(&sum);
    return sum;
}

/* The rays of the cone in which the settled columns are not negative. */
typedef struct {
    law_list rays;
    size_t width;
    bool *is_settled;
    size_t *marks, stamp;
    work_budget budget;
} cone_search;

static bool is_within_marks(const cone_search *s, const law *v)
{
    for (const law_entry *e = v->items; e < ITEMS_END(v); e++)
        if (s->is_settled[e->column] && s->marks[e->column] != s->stamp)
            return false;
    return true;
}

/* Two rays span a face unless the support of a third lies within theirs. */
static bool are_adjacent(cone_search *s, const law *a, const law *b)
{
    s->stamp++;
    for (size_t i = 0; i < a->length; i++)
        s->marks[a->items[i].column] = s->stamp;
    for (size_t i = 0; i < b->length; i++)
        s->marks[b->items[i].column] = s->stamp;
    work_add((int64_t)s->rays.length);
    for (const law *v = s->rays.items; v < ITEMS_END(&s->rays); v++)
        if (v != a && v != b && is_within_marks(s, v))
            return false;
    return true;
}

/* The column with a negative entry that gives the fewest pairs; the width if there is none. */
static size_t next_column(const cone_search *s)
{
    LOCAL size_t *above = allocate(s->width, sizeof *above);
    LOCAL size_t *below = allocate(s->width, sizeof *below);
    size_t best = s->width;

    for (const law *v = s->rays.items; v < ITEMS_END(&s->rays); v++) {
        for (const law_entry *e = v->items; e < ITEMS_END(v); e++)
            (sign_of(e->coefficient) > 0 ? above : below)[e->column]++;
        work_add((int64_t)v->length);
    }
    for (size_t i = 0; i < s->width; i++) {
        s->is_settled[i] = !below[i];
        if (below[i] && (best == s->width || above[i] * below[i] < above[best] * below[best]))
            best = i;
    }
    work_add((int64_t)s->width);
    return best;
}

static int by_length(const void *first, const void *second)
{
    const law *a = first, *b = second;

    if (a->length != b->length)
        return a->length < b->length ? -1 : 1;
    for (size_t i = 0; i < a->length; i++)
        if (a->items[i].column != b->items[i].column)
            return a->items[i].column < b->items[i].column ? -1 : 1;
    return 0;
}

static int sign_at(const law *v, size_t column)
{
    return entry_at(v, column) ? sign_of(entry_at(v, column)) : 0;
}

static void combine_pairs(law_list *out, cone_search *s, size_t column)
{
    for (const law *b = s->rays.items; b < ITEMS_END(&s->rays); b++)
        for (const law *a = sign_at(b, column) < 0 ? s->rays.items : ITEMS_END(&s->rays);
             a < ITEMS_END(&s->rays) && !budget_is_spent(s->budget); a++)
            if (sign_at(a, column) > 0 && are_adjacent(s, a, b))
                PUSH(out, combined(a, b, column));
    if (out->length)
        qsort(out->items, out->length, sizeof *out->items, by_length);
}

static void settle_column(cone_search *s, size_t column)
{
    local_laws fresh = {0};
    size_t before = s->rays.length;

    combine_pairs(&fresh, s, column);
    s->rays.length = 0;
    for (size_t i = 0; i < before; i++)
        if (entry_at(&s->rays.items[i], column) && sign_at(&s->rays.items[i], column) <= 0)
            law_clear(&s->rays.items[i]);
        else
            s->rays.items[s->rays.length++] = s->rays.items[i];
    for (size_t i = 0; i < fresh.length && s->rays.length < before + MOST_NEW_RAYS; i++)
        PUSH(&s->rays, law_copy(&fresh.items[i]));
}

/* Appends positive vectors in the span of the first `count`. */
static void find_rays(law_list *out, const law_list *basis, size_t count, size_t width)
{
    LOCAL bool *is_settled = allocate(width, sizeof *is_settled);
    LOCAL size_t *marks = allocate(width, sizeof *marks);
    cone_search s = {{0}, width, is_settled, marks, 0, budget_of(RAYS_WORK)};

    for (size_t i = 0; i < count; i++)
        PUSH(&s.rays, law_copy(&basis->items[i]));
    for (size_t column; !budget_is_spent(s.budget) && (column = next_column(&s)) < width;)
        settle_column(&s, column);
    for (size_t i = 0; i < s.rays.length; i++)
        if (is_positive(&s.rays.items[i]))
            PUSH(out, law_copy(&s.rays.items[i]));
    law_list_clear(&s.rays);
}

/* Appends the vectors that are independent of those before, the shortest first. */
static void take_independent(law_list *out, row_basis *span, law *vectors, size_t count)
{
    if (count)
        qsort(vectors, count, sizeof *vectors, by_length);
    for (size_t i = 0; i < count; i++) {
        local_residue_row row = {0};

        for (const law_entry *e = vectors[i].items; e < ITEMS_END(&vectors[i]); e++)
            PUSH(&row, (residue_entry){e->column, poly_value_at(e->coefficient, 0, span->mod)});
        if (row_basis_add(span, &row, 0, NULL))
            PUSH(out, law_copy(&vectors[i]));
    }
}

static size_t degree_of(const law *v, const size_t *degrees)
{
    return degrees[v->items[v->length - 1].column];
}

void laws_make_positive(law_list *basis, const size_t *degrees, size_t width)
{
    local_row_basis span = row_basis_new(width, modular_prime(0));
    local_laws chosen = {0};

    for (size_t first = 0, end = 0; first < basis->length; first = end) {
        local_laws rays = {0};

        while (end < basis->length &&
               degree_of(&basis->items[end], degrees) == degree_of(&basis->items[first], degrees))
            end++;
        find_rays(&rays, basis, end, width);
        take_independent(&chosen, &span, rays.items, rays.length);
        take_independent(&chosen, &span, basis->items + first, end - first);
    }

    /* Only by chance do independent vectors look dependent. */
    if (chosen.length == basis->length) {
        law_list_clear(basis);
        *basis = chosen;
        chosen = (law_list){0};
    }
}
