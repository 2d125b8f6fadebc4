#include "algebra/series/ode.h"

#include "algebra/series/members.h"

/* After a normal form of more terms no higher one is sought: they grow fast. Not tuned. */
enum {
    LONG_NORMAL_FORM = 20
};

void ode_free(ode *system)
{
    if (!system)
        return;
    for (size_t i = 0; i < system->rows.length; i++)
        free(system->rows.items[i].partials.items);
    free(system->rows.items);
    symbol_list_clear(&system->unknowns);
    poly_list_clear(&system->polys);
    free(system);
}

long ode_column(const ode *system, const symbol *unknown)
{
    for (size_t i = 0; i < system->rows.length; i++)
        if (system->rows.items[i].unknown == unknown)
            return (long)i;
    return -1;
}

static bool varies_with(const symbol *s, const symbol *derivation)
{
    return s == derivation || (!symbol_in_field(s) && symbol_depends_on(s, derivation));
}

static bool poly_varies_with(const poly *f, const symbol *derivation)
{
    local_variables plain = {0};

    poly_plain_variables(&plain, f);
    for (size_t i = 0; i < plain.length; i++)
        if (varies_with(plain.items[i]->symbol, derivation))
            return true;
    return false;
}

/* The one derivation with which the equations or the unknowns vary; else NULL. */
static const symbol *only_derivation(const ode *system, const poly_list *equations)
{
    const symbol *found = NULL;

    for (size_t i = 0; i < system->ranking->derivation_count; i++) {
        const symbol *x = system->ranking->derivations[i];
        bool used = false;

        for (size_t k = 0; k < system->unknowns.length; k++)
            used = used || varies_with(system->unknowns.items[k], x);
        for (size_t k = 0; k < equations->length; k++)
            used = used || poly_varies_with(equations->items[k], x);
        if (used && found)
            return NULL;
        found = used ? x : found;
    }
    return found;
}

static bool add_equations(ode *system, const poly_list *equations)
{
    local_polys others = {0};

    for (size_t i = 0; i < equations->length; i++) {
        const poly *f = equations->items[i];
        bool implicit = variable_is_function(poly_leader(f));

        if (!implicit && varies_with(poly_leader(f)->symbol, system->derivation)) {
            PUSH(&system->rows, (ode_row){poly_leader(f)->symbol});
            poly_list_append(&system->polys, f);
        } else if (!implicit && poly_varies_with(f, system->derivation)) {
            return false;
        } else {
            poly_list_append(&others, f);
        }
    }
    poly_list_extend(&system->polys, &others);
    return true;
}

static void add_normal_forms(ode *system, const chain *c, const poly *f, long count)
{
    local_poly separant = poly_separant(f);

    for (long k = 1; k <= count && !poly_is_coefficient(separant); k++) {
        const variable *v = variable_diff(poly_leader(f), system->derivation, k);
        poly *solved = chain_solved_equation(c, system->start, v);

        if (!solved)
            return;
        poly_list_push(&system->polys, solved);
        if (poly_length(solved) > LONG_NORMAL_FORM)
            return;
    }
}

/* Appends the derivatives in f of the unknowns that have a row, and raises the order to theirs. */
static void take_derivatives(variable_list *out, ode *system, const poly *f)
{
    local_variables plain = {0};

    poly_plain_variables(&plain, f);
    for (size_t i = 0; i < plain.length; i++)
        if (ode_column(system, plain.items[i]->symbol) >= 0) {
            PUSH(out, plain.items[i]);
            system->order = FLINT_MAX(system->order, plain.items[i]->order);
        }
}

static void add_separant(ode *system, const poly *f)
{
    local_variables derivatives = {0};

    take_derivatives(&derivatives, system, f);
    if (variable_is_function(poly_leader(f)) || poly_varies_with(f, system->derivation))
        poly_list_push(&system->polys, poly_separant(f));
}

static void add_partials(ode *system, ode_row *row, const poly *f)
{
    local_fraction whole = fraction_from_poly(f);
    local_fraction common = fraction_integer(1);
    local_variables derivatives = {0};

    take_derivatives(&derivatives, system, f);
    for (size_t i = 0; i < derivatives.length; i++) {
        const variable *v = derivatives.items[i];
        local_fraction a = initial_values_partial(system->start, whole, v);

        fraction_set(&a, fraction_mul(a, common));
        poly_set(&common.numerator, poly_mul(common.numerator, a.denominator));
        for (poly **g = ITEMS_END(&system->polys) - i; g != ITEMS_END(&system->polys); g++)
            poly_set(g, poly_mul(*g, a.denominator));
        PUSH(&row->partials,
             (ode_partial){ode_column(system, v->symbol), v->order, system->polys.length});
        poly_list_append(&system->polys, a.numerator);
    }
}

static bool knows_arguments(initial_values *start, const chain *c)
{
    local_variables open = {0};

    initial_values_open_arguments(&open, start, c);
    return !open.length;
}

ode *ode_new(const chain *c, initial_values *start, long normal_forms)
{
    const poly_list *equations = chain_equations(c);
    ode *system = allocate(1, sizeof *system);

    *system = (ode){chain_ranking(c), .start = start};
    chain_plain_unknowns(&system->unknowns, c);
    system->derivation = only_derivation(system, equations);
    if (!system->derivation || !knows_arguments(start, c) || !add_equations(system, equations)) {
        ode_free(system);
        return NULL;
    }
    for (size_t i = 0; i < system->rows.length; i++)
        add_normal_forms(system, c, system->polys.items[i], normal_forms);
    for (size_t i = 0; i < equations->length; i++)
        chain_other_forms(&system->polys, c, start, equations->items[i]);
    system->members = system->polys.length;
    for (size_t i = 0; i < equations->length; i++)
        add_separant(system, equations->items[i]);
    system->separants = system->polys.length;
    for (size_t i = 0; i < system->rows.length; i++)
        add_partials(system, &system->rows.items[i], system->polys.items[i]);
    return system;
}
