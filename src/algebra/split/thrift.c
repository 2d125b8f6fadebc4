#include "algebra/split/thrift.h"

#include <math.h>

#include "algebra/poly/factor.h"

/* Each order of a leader brings more variables. Not tuned. */
#define COST_PER_ORDER 1.5

static double order_cost(const variable *leader)
{
    return leader ? pow(COST_PER_ORDER, (double)leader->order) : 1;
}

static double length_of(const state *s, const variable *leader)
{
    return (double)poly_length(s->set.elements.items[reducer_find(&s->set, leader)]);
}

double task_cost(const state *s, const task *t)
{
    if (t->kind == TASK_PAIR)
        return order_cost(t->leader) * (length_of(s, t->first) + length_of(s, t->second));
    if (t->element)
        return order_cost(t->leader) * (double)poly_length(t->f) * (double)poly_length(t->element);
    return (double)poly_length(t->f);
}

double adoption_cost(const state *s, const poly_list *factors)
{
    double cost = 0;

    for (size_t i = 0; i < factors->length; i++) {
        const poly *f = factors->items[i];
        local_poly initial = poly_initial(f);
        local_poly open = poly_without_factors(initial, &s->nonzero);
        bool is_safe = coefficient_is_unit(s->search->options.coefficients, open);
        double degree = (double)poly_leading_degree(f);

        if (s->search->never_splits && (i || degree > 1 || !is_safe))
            return INFINITY;
        cost += (double)poly_length(f) * degree * degree * order_cost(poly_leader(f)) *
                (is_safe ? 1 : 1 + (double)poly_length(open));
    }
    return cost;
}

void state_reprice(state *s)
{
    for (task *t = s->tasks.items; t != ITEMS_END(&s->tasks); t++)
        if (t->weighed && reducer_target(&s->set, t->f, NULL)) {
            t->weighed = false;
            t->cost = task_cost(s, t);
            s->tasks.heaped = 0;
        }
}
