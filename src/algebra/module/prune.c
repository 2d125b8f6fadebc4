/* A unit in row i and column j of a matrix cancels that row against row j of the matrix before. The
 * other rows lose their entries in column j, and the next matrix loses column i. */
#include "algebra/module/ways.h"

#include "algebra/poly/gcd.h"

static const poly *entry_at(const poly_row *row, size_t column)
{
    for (size_t i = 0; i < row->length; i++)
        if (row->items[i].column == column)
            return row->items[i].value;
    return NULL;
}

/* a*f - b*g */
static poly_row crossed(const poly *a, const poly_row *f, const poly *b, const poly_row *g)
{
    local_poly zero = poly_integer(0);
    poly_row out = {0};

    for (size_t i = 0, j = 0; i < f->length || j < g->length;) {
        bool in_f = i < f->length && (j == g->length || f->items[i].column <= g->items[j].column);
        bool in_g = j < g->length && (!in_f || f->items[i].column == g->items[j].column);
        row_entry left = in_f ? f->items[i++] : (row_entry){SIZE_MAX, zero};
        row_entry right = in_g ? g->items[j++] : (row_entry){SIZE_MAX, zero};
        local_poly value = poly_cross(a, left.value, b, right.value);

        if (!poly_is_zero(value))
            PUSH(&out, (row_entry){FLINT_MIN(left.column, right.column), poly_ref(value)});
    }
    return out;
}

static void remove_row(poly_rows *rows, size_t index)
{
    poly_row_clear(&rows->items[index]);
    for (rows->length--; index < rows->length; index++)
        rows->items[index] = rows->items[index + 1];
}

static void remove_column(poly_rows *rows, size_t column)
{
    for (poly_row *row = rows->items; row < ITEMS_END(rows); row++) {
        size_t kept = 0;

        for (size_t i = 0; i < row->length; i++) {
            row_entry e = row->items[i];

            if (e.column == column)
                poly_release(e.value);
            else
                row->items[kept++] = (row_entry){e.column - (e.column > column), e.value};
        }
        row->length = kept;
    }
}

/* Divides all entries by what they share in the field. That changes no relation. */
static void remove_common_content(poly_rows *rows)
{
    local_poly common = poly_integer(0);

    for (const poly_row *row = rows->items; row < ITEMS_END(rows); row++)
        for (size_t i = 0; i < row->length && !poly_is_one(common); i++) {
            local_poly primitive = poly_primitive(row->items[i].value);
            local_poly content = poly_divide_exactly(row->items[i].value, primitive);

            poly_set(&common, poly_gcd(common, content));
        }
    for (poly_row *row = rows->items; row < ITEMS_END(rows) && !poly_is_one(common); row++)
        for (size_t i = 0; i < row->length; i++)
            poly_set(&row->items[i].value, poly_divide_exactly(row->items[i].value, common));
}

/* All rows are multiplied by the unit, so that their relations stay as they are. */
static void cancel(resolution *maps, size_t k, size_t index, size_t column)
{
    poly_rows *rows = &maps->items[k];
    const poly_row *pivot = &rows->items[index];
    const poly *unit = entry_at(pivot, column);

    for (poly_row *row = rows->items; row < ITEMS_END(rows); row++) {
        const poly *entry = entry_at(row, column);

        if (row == pivot || (!entry && poly_is_one(unit)))
            continue;

        local_poly_row old = *row;

        *row = crossed(unit, &old, entry ? entry : unit, entry ? pivot : &(poly_row){0});
    }
    remove_row(rows, index);
    remove_column(rows, column);
    remove_common_content(rows);
    remove_row(&maps->items[k - 1], column);
    if (k + 1 < maps->length)
        remove_column(&maps->items[k + 1], index);
}

/* It takes a unit of the shortest row that has one. */
static bool cancel_one(resolution *maps, size_t k)
{
    const poly_rows *rows = &maps->items[k];
    const poly_row *best = NULL;
    size_t column = 0;

    for (const poly_row *row = rows->items; row < ITEMS_END(rows); row++)
        for (size_t i = 0; i < row->length && (!best || row->length < best->length); i++)
            if (poly_in_field(row->items[i].value)) {
                best = row;
                column = row->items[i].column;
            }
    if (best)
        cancel(maps, k, best - rows->items, column);
    return best != NULL;
}

/* The whole matrix is multiplied by a common denominator, which changes no relation. */
static void reduce_entries(poly_rows *rows, const field_reduction *field)
{
    local_fractions forms = {0};
    local_poly common = poly_integer(1);
    size_t next = 0;

    for (const poly_row *row = rows->items; row < ITEMS_END(rows); row++)
        for (size_t i = 0; i < row->length; i++) {
            fraction_list_push(&forms, field->normal_form(row->items[i].value, field->context));
            poly_set(&common, poly_lcm(common, ITEMS_END(&forms)[-1].denominator));
        }
    for (poly_row *row = rows->items; row < ITEMS_END(rows); row++) {
        local_poly_row old = *row;

        *row = (poly_row){0};
        for (size_t i = 0; i < old.length && next < forms.length; i++) {
            fraction a = forms.items[next++];
            local_poly scale = poly_divide_exactly(common, a.denominator);

            if (!fraction_is_zero(a))
                PUSH(row, (row_entry){old.items[i].column, poly_mul(a.numerator, scale)});
        }
    }
    remove_common_content(rows);
}

void resolution_prune(resolution *maps, const field_reduction *field)
{
    for (size_t k = maps->length; k-- > 0;)
        do
            if (field)
                reduce_entries(&maps->items[k], field);
        while (k && cancel_one(maps, k));

    size_t length = 0;

    /* After a matrix without rows, the rest is exact by itself. */
    while (length < maps->length && maps->items[length].length)
        length++;
    while (maps->length > length)
        poly_rows_clear(&maps->items[--maps->length]);
}
