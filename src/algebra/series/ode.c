#include "algebra/series/ode.h"

#include "algebra/series/regular.h"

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
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (varies_with(poly_variable(f, i)->symbol, derivation))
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
    local_polys of_constants = {0};

    for (size_t i = 0; i < equations->length; i++) {
        const poly *f = equations->items[i];

        if (varies_with(poly_leader(f)->symbol, system->derivation)) {
            PUSH(&system->rows, (ode_row){poly_leader(f)->symbol});
            poly_list_append(&system->polys, f);
        } else if (poly_varies_with(f, system->derivation)) {
            return false;
        } else {
            poly_list_append(&of_constants, f);
        }
    }
    poly_list_extend(&system->polys, &of_constants);
    return true;
}

static void add_normal_forms(ode *system, const chain *c, const poly *f, long count)
{
    local_poly separant = poly_separant(f);

    for (long k = 1; k <= count && poly_has_open_value(separant); k++)
        poly_list_push(
            &system->polys,
            chain_solved_equation(c, variable_diff(poly_leader(f), system->derivation, k)));
}

static void add_partials(ode *system, ode_row *row, const poly *f)
{
    row->separant = system->polys.length;
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *v = poly_variable(f, i);
        long column = ode_column(system, v->symbol);

        if (column < 0)
            continue;
        PUSH(&row->partials, (ode_partial){column, v->order, system->polys.length});
        poly_list_push(&system->polys, poly_partial(f, v));
        system->order = FLINT_MAX(system->order, v->order);
    }
}

ode *ode_new(const chain *c, initial_values *start, long normal_forms)
{
    ode *system = allocate(1, sizeof *system);

    *system = (ode){chain_ranking(c), .start = start};
    chain_unknowns(&system->unknowns, c);
    system->derivation = only_derivation(system, chain_equations(c));
    if (!system->derivation || !add_equations(system, chain_equations(c))) {
        ode_free(system);
        return NULL;
    }
    for (size_t i = 0; i < system->rows.length; i++)
        add_normal_forms(system, c, system->polys.items[i], normal_forms);
    system->members = system->polys.length;
    for (size_t i = 0; i < system->rows.length; i++)
        add_partials(system, &system->rows.items[i], system->polys.items[i]);
    return system;
}
