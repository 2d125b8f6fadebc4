#include "algebra/variational/change.h"

#include "algebra/function/chain_rule.h"
#include "algebra/function/simplify.h"
#include "algebra/variational/dependence.h"

void change_clear(variable_change *c)
{
    variable_list_clear(&c->old);
    fraction_list_clear(&c->images);
    symbol_list_clear(&c->replaced);
    symbol_list_clear(&c->fresh);
    fraction_list_clear(&c->slopes);
    fraction_clear(&c->jacobian);
}

static fraction image_of_symbol(const variable_change *c, const symbol *s)
{
    return c->images.items[variable_list_index(&c->old, variable_of(s))];
}

/* Which derivations are fresh */

static bool mentions(const variable_list *list, const symbol *x)
{
    for (size_t i = 0; i < list->length; i++) {
        const variable *v = list->items[i];

        if (v->symbol == x || variable_power(v, x) ||
            (v->symbol->kind == SYMBOL_FUNCTION && symbol_depends_on(v->symbol, x)))
            return true;
    }
    return false;
}

static void offer(variable_change *c, const symbol *x)
{
    if (c->fresh.length < c->replaced.length)
        symbol_list_include(&c->fresh, x);
}

static void find_fresh(variable_change *c, const variable_list *used)
{
    local_variables given = {0};

    for (size_t i = 0; i < c->old.length; i++) {
        include_plain_variables(&given, c->images.items[i]);
        if (c->old.items[i]->symbol->kind == SYMBOL_DERIVATION)
            PUSH(&c->replaced, c->old.items[i]->symbol);
    }
    for (size_t i = 0; i < c->replaced.length; i++)
        if (mentions(&given, c->replaced.items[i]))
            offer(c, c->replaced.items[i]);

    size_t forced = c->fresh.length;

    for (size_t i = c->ranking->derivation_count; i--;) {
        const symbol *x = c->ranking->derivations[i];

        if (!mentions(&given, x) || mentions(used, x) || symbol_list_contains(&c->replaced, x))
            continue;
        if (c->fresh.length == c->replaced.length && c->fresh.length > forced)
            c->guessed = x;
        offer(c, x);
    }
    for (size_t i = 0; i < c->replaced.length; i++)
        offer(c, c->replaced.items[i]);
}

/* Elimination, with the identities of functions applied to each entry */

typedef struct {
    fraction_list entries; /* row by row */
    size_t height, width;
    const ranking *ranking;
} grid;

static void grid_clear(grid *g)
{
    fraction_list_clear(&g->entries);
}

static fraction *entry(const grid *g, size_t row, size_t column)
{
    return &g->entries.items[row * g->width + column];
}

/* Makes the entry 1, and the others in its column 0. */
static void pivot(grid *g, size_t row, size_t column)
{
    local_fraction divisor = fraction_copy(*entry(g, row, column));

    for (size_t k = 0; k < g->width; k++) {
        fraction_set(entry(g, row, k), fraction_div(*entry(g, row, k), divisor));
        fraction_tidy(entry(g, row, k), g->ranking);
    }
    for (size_t i = 0; i < g->height; i++) {
        local_fraction factor = fraction_copy(*entry(g, i, column));

        for (size_t k = 0; i != row && k < g->width; k++) {
            fraction_sub_product(entry(g, i, k), factor, *entry(g, row, k));
            fraction_tidy(entry(g, i, k), g->ranking);
        }
    }
}

/* Gives each row a pivot among so many first columns, and notes where. Returns the product of the
 * pivots, or {0} if the rows are dependent there. */
static fraction eliminate(size_t *places, grid *g, size_t columns)
{
    local_fraction product = fraction_integer(1);

    for (size_t i = 0; i < g->height; i++) {
        places[i] = 0;
        while (places[i] < columns && function_is_zero(*entry(g, i, places[i])))
            places[i]++;
        if (places[i] == columns)
            return (fraction){0};
        fraction_set(&product, fraction_mul(product, *entry(g, i, places[i])));
        pivot(g, i, places[i]);
    }
    fraction_tidy(&product, g->ranking);
    return fraction_copy(product);
}

static bool invert_jacobian(variable_change *c)
{
    size_t n = c->replaced.length;
    SCOPED(grid_clear) grid g = {.height = n, .width = 2 * n, .ranking = c->ranking};
    LOCAL size_t *places = allocate(n, sizeof *places);

    for (size_t i = 0; i < n; i++) {
        fraction x = image_of_symbol(c, c->replaced.items[i]);

        for (size_t k = 0; k < n; k++)
            fraction_list_push(&g.entries, function_diff(x, c->fresh.items[k], c->ranking));
        for (size_t k = 0; k < n; k++)
            fraction_list_push(&g.entries, fraction_integer(i == k));
    }
    c->jacobian = eliminate(places, &g, n);
    for (size_t fresh = 0; c->jacobian.numerator && fresh < n; fresh++)
        for (size_t i = 0; i < n; i++)
            for (size_t k = 0; places[i] == fresh && k < n; k++)
                fraction_list_push(&c->slopes, fraction_copy(*entry(&g, i, n + k)));
    return c->jacobian.numerator != NULL;
}

static bool varies(const symbol *s)
{
    return s->kind != SYMBOL_PARAMETER && s->kind != SYMBOL_CONSTANT;
}

/* Whether v is an old variable that is the same in the new ones. */
static bool stays(const variable_change *c, const variable *v, const variable_list *used)
{
    if (v->order || variable_list_contains(&c->old, v))
        return false;
    if (v->symbol->kind == SYMBOL_DERIVATION)
        return !symbol_list_contains(&c->fresh, v->symbol);
    for (size_t i = 0; i < used->length; i++)
        if (used->items[i]->symbol == v->symbol)
            return true;
    return false;
}

/* Whether the old variables can take any values. A function g(x) may be given a formula. */
static bool are_independent(const variable_change *c, const variable_list *used)
{
    local_fractions rows = {0};
    local_variables all = {0};
    local_variables columns = {0};

    for (size_t i = 0; i < c->old.length; i++) {
        const symbol *s = c->old.items[i]->symbol;

        if (s->kind == SYMBOL_UNKNOWN || s->kind == SYMBOL_DERIVATION) {
            fraction_list_push(&rows, fraction_copy(c->images.items[i]));
            include_plain_variables(&all, c->images.items[i]);
        }
    }
    for (size_t i = 0; i < all.length; i++)
        if (varies(all.items[i]->symbol) && !stays(c, all.items[i], used))
            PUSH(&columns, all.items[i]);

    SCOPED(grid_clear) grid g = {{0}, rows.length, columns.length, c->ranking};
    LOCAL size_t *places = allocate(rows.length, sizeof *places);

    for (size_t i = 0; i < rows.length; i++)
        for (size_t k = 0; k < columns.length; k++)
            fraction_list_push(
                &g.entries, function_diff_partially(rows.items[i], columns.items[k], c->ranking));

    local_fraction minor = eliminate(places, &g, columns.length);

    return minor.numerator != NULL;
}

static const symbol *stranded_function(const variable_change *c, const variable_list *used)
{
    for (size_t i = 0; i < used->length; i++) {
        const symbol *g = used->items[i]->symbol;

        if (g->kind != SYMBOL_FUNCTION || variable_list_contains(&c->old, variable_of(g)))
            continue;
        for (size_t k = 0; k < c->replaced.length; k++) {
            const symbol *x = c->replaced.items[k];

            if (symbol_depends_on(g, x) &&
                fraction_get_variable(image_of_symbol(c, x)) != variable_of(x))
                return g;
        }
    }
    return NULL;
}

change_fault change_prepare(variable_change *c, const variable_list *used)
{
    find_fresh(c, used);
    if (!invert_jacobian(c))
        return CHANGE_SINGULAR;
    if (!are_independent(c, used))
        return CHANGE_DEPENDENT;
    c->culprit = stranded_function(c, used);
    return c->culprit ? CHANGE_STRANDED : CHANGE_FINE;
}

/* The chain rule */

/* The derivative of a, which is in the new variables, by the replaced variable i. */
static fraction by_replaced(const variable_change *c, fraction a, size_t i)
{
    fraction sum = fraction_integer(0);

    for (size_t k = 0; k < c->fresh.length; k++) {
        local_fraction slope = function_diff(a, c->fresh.items[k], c->ranking);

        fraction_add_product(&sum, c->slopes.items[k * c->fresh.length + i], slope);
    }
    return sum;
}

/* A derivation that stays now holds the fresh variables fixed, and no longer the replaced ones. */
static fraction by_old(const variable_change *c, fraction a, const symbol *x)
{
    for (size_t i = 0; i < c->replaced.length; i++)
        if (c->replaced.items[i] == x)
            return by_replaced(c, a, i);

    fraction sum = function_diff(a, x, c->ranking);

    for (size_t i = 0; i < c->replaced.length; i++) {
        local_fraction drift =
            function_diff(image_of_symbol(c, c->replaced.items[i]), x, c->ranking);
        local_fraction slope = fraction_is_zero(drift) ? fraction_integer(0) : by_replaced(c, a, i);

        fraction_sub_product(&sum, drift, slope);
    }
    return sum;
}

static fraction image_of(const variable *v, const ranking *r, const void *context)
{
    variable_change *c = (variable_change *)context;

    if (function_of(v->symbol))
        return (fraction){0};

    const variable *reached = variable_of(v->symbol);
    size_t place = variable_list_index(&c->old, reached);
    fraction a = place < c->old.length ? fraction_copy(c->images.items[place])
                                       : fraction_from_variable(reached, r);

    while (reached != v) {
        const symbol *x = variable_step_toward(reached, v);

        reached = variable_diff(reached, x, 1);
        place = variable_list_index(&c->old, reached);
        if (place == c->old.length) {
            PUSH(&c->old, reached);
            fraction_list_push(&c->images, by_old(c, a, x));
            fraction_tidy(&c->images.items[place], r);
        }
        fraction_set(&a, fraction_copy(c->images.items[place]));
    }
    return a;
}

fraction change_apply(variable_change *c, fraction a)
{
    return function_substitute(a, image_of, c, c->ranking);
}
