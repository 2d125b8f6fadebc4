#include "algebra/split/thrift.h"

#include <math.h>

#include "algebra/poly/factor.h"

/* Each order of a leader brings more variables. Not tuned. */
#define COST_PER_ORDER 1.5

/* A branch that is set aside is easier if its nonlinear equations, and those with long initials,
 * have not yet reduced the others. Without this, the nonclassical symmetries of u_t = u_xx + f(u)
 * take over four times as long. */
#define CONSTRAINT_FACTOR 16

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

static double cost_of_adopting(const state *s, const poly *f)
{
    local_poly initial = poly_initial(f);
    local_poly open = poly_without_factors(initial, &s->nonzero);
    bool is_safe = coefficient_is_unit(s->search->options.coefficients, open);
    double degree = (double)poly_leading_degree(f);
    double cost = (double)poly_length(f) * degree * degree * order_cost(poly_leader(f)) *
                  (is_safe ? 1 : 1 + (double)poly_length(open));

    if (s->search->never_splits && (degree > 1 || !is_safe))
        return INFINITY;
    if (s->search->most_cost && degree > 1)
        cost *= CONSTRAINT_FACTOR;
    if (s->search->most_cost && !is_safe && poly_length(open) > 2)
        cost *= CONSTRAINT_FACTOR;
    return cost;
}

/* After a split on factors, each is weighed again. */
double adoption_cost(const state *s, const poly_list *factors)
{
    double cost = INFINITY, terms = 0;

    if (s->search->never_splits && factors->length > 1)
        return INFINITY;
    for (size_t i = 0; i < factors->length; i++) {
        cost = fmin(cost, cost_of_adopting(s, factors->items[i]));
        terms += i ? (double)poly_length(factors->items[i]) : 0;
    }
    return cost + terms;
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
