#include "algebra/ritt/prolongation.h"

const variable *operator_identity(void)
{
    return variable_of(symbol_internal("operator", SYMBOL_UNKNOWN, 0));
}

const variable *operator_from(const variable *v, const variable *w)
{
    const variable *by = operator_identity();

    for (const variable_step *s = w->steps; s < w->steps + w->step_count; s++)
        by = variable_diff(by, s->derivation, s->power - variable_power(v, s->derivation));
    return by;
}

void prolongation_clear(prolongation *p)
{
    for (size_t i = 0; i < p->length; i++)
        poly_release(p->items[i].polynomial);
    free(p->items);
}

static void offer(prolongation *p, derived d)
{
    if (p->simplify)
        poly_set(&d.polynomial, p->simplify(p->rules, d.polynomial));
    if (poly_is_zero(d.polynomial) || (p->admits && !p->admits(p->limits, d.polynomial)))
        poly_release(d.polynomial);
    else
        PUSH(p, d);
}

/* An operator is built from its first derivation to its last, and so only once. */
static void offer_derivatives(prolongation *p, derived d)
{
    for (size_t k = p->ranking->derivation_count; k-- > 0;) {
        const symbol *by = p->ranking->derivations[k];

        offer(p, (derived){poly_diff(d.polynomial, by), d.index, variable_diff(d.by, by, 1)});
        if (variable_power(d.by, by))
            return;
    }
}

bool prolongation_extend(prolongation *p, long order)
{
    while (p->next_order <= order) {
        size_t end = p->length;

        for (size_t i = 0; !p->next_order && i < p->generators->length; i++)
            offer(p, (derived){poly_ref(p->generators->items[i]), i, operator_identity()});
        for (size_t i = p->newest; i < end; i++)
            offer_derivatives(p, p->items[i]);
        p->newest = end;
        p->next_order++;
        if (p->length == end)
            return false;
    }
    return true;
}

void prolongation_polys(poly_list *out, const prolongation *p, size_t first)
{
    for (size_t i = first; i < p->length; i++)
        poly_list_append(out, p->items[i].polynomial);
}

bool prolongation_basis(poly_list *elements, const prolongation *p, monomial_order order,
                        work_budget budget)
{
    local_polys input = {0};

    poly_list_move(&input, elements);
    prolongation_polys(&input, p, input.length ? p->newest : 0);
    return groebner_basis(elements, &input, order, p->ranking, budget);
}
