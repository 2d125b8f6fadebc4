#include "algebra/dae/first_order.h"

#include "algebra/dae/given.h"

void first_order_clear(first_order *s)
{
    poly_system_clear(&s->system);
    numbering_clear(&s->unknowns);
    free(s->orders);
    *s = (first_order){0};
}

static long top_order(const first_order *s, size_t unknown)
{
    long order = s->orders[unknown];

    return order ? order + (s->lift != LIFT_NONE) : 1 + (s->lift == LIFT_ALL);
}

const variable *first_order_top(const first_order *s, size_t unknown)
{
    return variable_diff(s->unknowns.variables.items[unknown], s->time, top_order(s, unknown));
}

size_t first_order_unknown(const first_order *s, const variable *v)
{
    if (v->symbol->kind != SYMBOL_UNKNOWN)
        return NO_NUMBER;
    return numbering_find(&s->unknowns, v->order ? variable_of(v->symbol) : v);
}

size_t first_order_column(const first_order *s, const variable *v)
{
    size_t unknown = v->order ? first_order_unknown(s, v) : NO_NUMBER;

    return unknown != NO_NUMBER && v->order == top_order(s, unknown) ? unknown : NO_NUMBER;
}

/* Includes the variables of the polynomials, with those inside a function in its place. */
static void include_leaves(numbering *out, const poly_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        for (size_t k = 0; k < poly_variable_count(list->items[i]); k++) {
            const variable *v = poly_variable(list->items[i], k);
            variable_list insides = variable_insides(&v);

            for (size_t j = 0; j < insides.length; j++)
                numbering_include(out, insides.items[j]);
        }
}

/* The first derivation by which anything is differentiated is the time. Any other one is returned.
 */
static const symbol *find_time(first_order *s, const variable_list *leaves)
{
    for (size_t i = 0; i < leaves->length; i++)
        for (size_t k = 0; k < leaves->items[i]->step_count; k++) {
            const symbol *derivation = leaves->items[i]->steps[k].derivation;

            s->time = s->time ? s->time : derivation;
            if (s->time != derivation)
                return derivation;
        }
    s->time = s->time ? s->time : s->ranking->derivations[0];
    for (size_t i = 0; i < leaves->length; i++) {
        const symbol *own = leaves->items[i]->symbol;

        if (own->kind == SYMBOL_DERIVATION && own != s->time)
            return own;
    }
    return NULL;
}

static void list_unknowns(first_order *s, const variable_list *leaves, size_t of_equations)
{
    for (int is_late = 0; is_late < 2; is_late++)
        for (size_t i = 0; i < leaves->length; i++)
            if (leaves->items[i]->symbol->kind == SYMBOL_UNKNOWN &&
                (is_late || leaves->items[i]->order))
                numbering_include(&s->unknowns, variable_of(leaves->items[i]->symbol));
    s->orders = allocate(s->unknowns.variables.length, sizeof *s->orders);
    for (size_t i = 0; i < of_equations; i++) {
        size_t unknown = first_order_unknown(s, leaves->items[i]);

        if (unknown != NO_NUMBER)
            s->orders[unknown] = FLINT_MAX(s->orders[unknown], leaves->items[i]->order);
    }
}

static bool has_top(const first_order *s, const variable *v)
{
    variable_list insides = variable_insides(&v);

    for (size_t i = 0; i < insides.length; i++)
        if (first_order_column(s, insides.items[i]) != NO_NUMBER)
            return true;
    return false;
}

static bool is_linear_in_tops(const first_order *s, const poly *f)
{
    LOCAL ulong *exponents = allocate(poly_variable_count(f), sizeof *exponents);
    LOCAL bool *is_top = allocate(poly_variable_count(f), sizeof *is_top);

    for (size_t i = 0; i < poly_variable_count(f); i++) {
        is_top[i] = has_top(s, poly_variable(f, i));
        if (is_top[i] && function_of(poly_variable(f, i)->symbol))
            return false;
    }
    for (size_t term = 0; term < poly_length(f); term++) {
        ulong degree = 0;

        poly_term_exponents(exponents, f, term);
        for (size_t i = 0; i < poly_variable_count(f); i++)
            degree += is_top[i] * exponents[i];
        if (degree > 1)
            return false;
    }
    return true;
}

/* An inequation can be kept only on states. */
static lifting_level least_lift(const first_order *s, const variable_list *of_inequations)
{
    for (size_t i = 0; i < of_inequations->length; i++)
        if (has_top(s, of_inequations->items[i]))
            return LIFT_ALL;
    for (size_t i = 0; i < s->system.equations.length; i++)
        if (!is_linear_in_tops(s, s->system.equations.items[i]))
            return LIFT_RATES;
    return LIFT_NONE;
}

shape_fault first_order_read(first_order *out, const variable **culprit, const poly_system *system,
                             const ranking *r)
{
    local_numbering leaves = {0};
    local_numbering of_inequations = {0};

    *out = (first_order){r};
    poly_list_rerank(&out->system.equations, &system->equations, r);
    poly_list_rerank(&out->system.inequations, &system->inequations, r);
    include_leaves(&leaves, &out->system.equations);

    size_t of_equations = leaves.variables.length;

    include_leaves(&leaves, &out->system.inequations);
    include_leaves(&of_inequations, &out->system.inequations);

    const symbol *second = find_time(out, &leaves.variables);

    *culprit = second ? variable_of(second) : NULL;
    if (second)
        return SHAPE_PARTIAL;
    list_unknowns(out, &leaves.variables, of_equations);
    for (size_t i = of_equations; i < leaves.variables.length; i++) {
        size_t unknown = first_order_unknown(out, *culprit = leaves.variables.items[i]);

        if (unknown != NO_NUMBER && (*culprit)->order > top_order(out, unknown))
            return SHAPE_INEQUATION;
    }
    out->lift = least_lift(out, &of_inequations.variables);
    return out->unknowns.variables.length ? SHAPE_FINE : SHAPE_NO_UNKNOWN;
}
