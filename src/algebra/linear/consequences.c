#include "algebra/linear/consequences.h"

#include "algebra/linear/echelon.h"

struct linear_consequences {
    echelon set;
};

static row row_of(const echelon *e, const poly *f)
{
    local_poly sorted = poly_rerank(f, e->ranking);
    row out = row_from_poly(sorted, e->field);

    row_simplify(&out, e->field, e->ranking);
    return out;
}

linear_consequences *linear_consequences_new(const poly_list *basis, const coefficient_field *field,
                                             const ranking *r)
{
    linear_consequences *c = duplicate(&(linear_consequences){{r, field}}, 1, sizeof *c);

    for (size_t i = 0; i < basis->length; i++) {
        row f = row_of(&c->set, basis->items[i]);

        echelon_make_primitive(&c->set, &f);
        echelon_insert(&c->set, f);
    }
    return c;
}

void linear_consequences_free_at(linear_consequences **slot)
{
    if (*slot)
        echelon_clear(&(*slot)->set);
    free(*slot);
}

bool linear_follows(linear_consequences *c, const poly *f)
{
    local_row rest = row_of(&c->set, f);

    echelon_reduce(&c->set, &rest);
    return !rest.length && !c->set.unproved;
}

/* Rows for Gaussian elimination. The pivot of each stands first, whatever its rank. */
typedef struct {
    row *items;
    size_t length, capacity;
} pivot_rows;

static void pivot_rows_clear(pivot_rows *rows)
{
    for (size_t i = 0; i < rows->length; i++)
        row_clear(&rows->items[i]);
    free(rows->items);
}

static void cancel_pivot(const echelon *e, row *f, const row *by)
{
    LOCAL const row **divisors = allocate(f->length, sizeof *divisors);
    local_row old = *f;

    for (size_t i = 0; i < old.length; i++)
        divisors[i] = old.items[i].variable == by->items[0].variable ? by : NULL;
    *f = row_eliminate(&old, divisors, e->ranking);
    row_simplify(f, e->field, e->ranking);
}

/* Moves to the front an entry that depends on x and is no derivative of `copy`, if f has one. */
static bool choose_pivot(row *f, const symbol *copy, const symbol *x)
{
    for (entry *e = f->items; e != ITEMS_END(f); e++)
        if (e->variable->symbol != copy && symbol_depends_on(e->variable->symbol, x)) {
            entry first = f->items[0];

            f->items[0] = *e;
            *e = first;
            return true;
        }
    return false;
}

/* The normal forms of the derivatives of unknown - copy are eliminated against each other. */
poly *linear_ordinary_equation(linear_consequences *c, const symbol *unknown, const symbol *copy,
                               const symbol *x, long most, work_budget budget)
{
    echelon *e = &c->set;
    SCOPED(pivot_rows_clear) pivot_rows rows = {0};
    local_poly original = poly_from_variable(variable_of(unknown), e->ranking);
    local_poly difference = poly_from_variable(variable_of(copy), e->ranking);

    poly_set(&difference, poly_sub(original, difference));
    for (long order = 0; order <= most && !budget_is_spent(budget); order++) {
        local_row f = order ? echelon_diff(e, &rows.items[order - 1], x) : row_of(e, difference);

        echelon_reduce(e, &f);
        for (size_t i = 0; i < rows.length && !budget_is_spent(budget); i++)
            cancel_pivot(e, &f, &rows.items[i]);
        if (budget_is_spent(budget) || !row_make_primitive(&f, e->field, e->ranking) || e->unproved)
            return NULL;
        if (!choose_pivot(&f, copy, x))
            return row_to_poly(&f, e->ranking);
        PUSH(&rows, f);
        f = (row){0};
    }
    return NULL;
}
