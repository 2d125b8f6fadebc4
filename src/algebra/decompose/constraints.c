#include "algebra/decompose/constraints.h"

#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "algebra/ritt/coherence.h"
#include "algebra/ritt/prolongation.h"

enum {
    LONGEST_PART = 8 /* a polynomial with more than this part of all terms is left out */
};

typedef struct {
    reducer set;
    poly_list nonzero; /* irreducible */
} rules;

static void rules_clear(rules *r)
{
    reducer_clear(&r->set);
    poly_list_clear(&r->nonzero);
}

static bool can_be_rule(const rules *r, const poly *f, rule_choice choice)
{
    local_poly initial = poly_initial(f);
    local_poly open = poly_without_factors(initial, &r->nonzero);

    if (poly_leading_degree(f) != 1 || !poly_in_field(open) ||
        (choice == RULES_VANISHING && poly_length(f) > 1))
        return false;

    const variable *v = poly_leader(f);
    leader_index kin = leader_index_of(&r->set.leaders, v->symbol);

    for (size_t i = 0; i < kin.length; i++)
        if (variable_divides(v, kin.items[i].variable) ||
            variable_divides(kin.items[i].variable, v))
            return false;
    return true;
}

static void add_conditions(poly_list *out, reducer *set)
{
    for (size_t i = 0; i < set->elements.length; i++) {
        const symbol *unknown = poly_leader(set->elements.items[i])->symbol;

        ritt_ignored_derivatives(out, set->elements.items[i]);
        for (size_t k = 0; k < i && reducer_affords(set, 0); k++)
            if (poly_leader(set->elements.items[k])->symbol == unknown && !reducer_skips(set, i, k))
                poly_list_push(out, reducer_delta(set, i, k));
    }
}

/* 0 if the rules have run out of work, or have no solution. */
static poly *rewrite(void *context, const poly *f)
{
    rules *r = context;
    local_poly rest = reducer_affords(&r->set, 0) ? reducer_remainder(&r->set, f, NULL) : NULL;

    if (!rest || r->set.status != REDUCER_OPEN || poly_is_zero(rest))
        return poly_integer(0);
    poly_set(&rest, poly_without_factors(rest, &r->nonzero));
    return poly_primitive(rest);
}

static bool is_short(const void *plan, const poly *f)
{
    return poly_length(f) <= ((const constraint_plan *)plan)->terms / LONGEST_PART;
}

void system_constraints(poly_list *out, const problem *p, const constraint_plan *plan,
                        work_budget budget)
{
    SCOPED(rules_clear) rules r = {{.budget = budget}};
    local_system given = {0};
    local_polys others = {0};

    poly_list_rerank(&given.equations, &p->system->equations, p->ranking);
    poly_list_rerank(&given.inequations, &p->system->inequations, p->ranking);
    poly_list_sort(&given.equations, poly_compare_length);
    for (size_t i = 0; i < given.inequations.length; i++)
        if (is_short(plan, given.inequations.items[i]))
            poly_include_factors(&r.nonzero, given.inequations.items[i]);
    for (size_t i = 0; i < given.equations.length && is_short(plan, given.equations.items[i]); i++)
        if (can_be_rule(&r, given.equations.items[i], plan->rules))
            reducer_insert(&r.set, given.equations.items[i]);
        else
            poly_list_append(&others, given.equations.items[i]);
    add_conditions(&others, &r.set);

    local_prolongation all = {&others, p->ranking, is_short, plan, rewrite, &r};
    size_t terms = 0;

    for (long order = 0; order <= plan->order && terms <= plan->terms; order++) {
        if (!prolongation_extend(&all, order))
            break;
        for (size_t i = all.newest; i < all.length; i++)
            if (poly_list_include(out, all.items[i].polynomial))
                terms += poly_length(all.items[i].polynomial);
    }
}
