#include "algebra/mansfield/guide.h"

#include "algebra/decompose/decompose.h"
#include "algebra/mansfield/consequences.h"
#include "algebra/mansfield/generators.h"
#include "algebra/ritt/reduce.h"
#include "base/report.h"

/* None of these is tuned. */
enum {
    MAX_ROUNDS = 8,  /* of derivatives, for one member */
    RULE_ROUNDS = 4, /* before a new rule is taken, whose factor makes later members longer */
    MAX_POWER = 3,   /* of the factor that a graded basis tries */
};

void guide_clear(guide *g)
{
    decomposition_clear(&g->radical);
    poly_list_clear(&g->members);
}

way_status guide_find_cases(guide *g, work_budget budget)
{
    decomposition_clear(&g->radical);
    rosenfeld_groebner(&g->radical, &(poly_system){.equations = *g->generators}, g->ranking,
                       &(decompose_options){.budget = budget});
    if (g->radical.exhausted)
        return WAY_PAUSED;
    g->has_cases = true;
    poly_list_extend(&g->members, g->generators);
    if (!g->radical.cases.length)
        poly_list_push(&g->members, poly_integer(1));
    generators_simplify(&g->members);
    return WAY_ENDED;
}

/* A product of equations of the other cases, which makes f vanish on them. */
static poly *separator(const chain_list *cases, const poly *f)
{
    poly *product = poly_integer(1);

    for (size_t i = 1; i < cases->length; i++) {
        const poly_list *equations = chain_elements(cases->items[i]);
        local_poly multiple = poly_mul(product, f);

        for (size_t k = 0; k < equations->length; k++) {
            const poly *e = equations->items[k];

            if (!chain_is_unit(cases->items[0], e))
                continue;
            if (!chain_contains(cases->items[i], multiple))
                poly_set(&product, poly_mul(product, e));
            break;
        }
    }
    return product;
}

/* NULL if it finds none among the constraints' algebraic consequences, or the budget runs out. */
static poly *graded_multiple(const consequences *c, const poly *f, const chain_list *cases,
                             work_budget budget)
{
    local_basis b = basis_of(&c->constraints, &(basis_options){chain_ranking(c->component),
                                                               ORDER_DEGREVLEX, .budget = budget});
    local_poly factor = separator(cases, f);
    local_poly multiple = poly_ref(f);

    for (int power = 0; b && power <= MAX_POWER && !budget_is_spent(budget); power++) {
        local_poly rest = basis_remainder(b, multiple);

        if (poly_is_zero(rest))
            return poly_ref(multiple);
        if (poly_is_one(factor))
            break;
        poly_set(&multiple, poly_mul(multiple, factor));
    }
    return NULL;
}

/* These win when they have added to the members. */

static way_status failure(work_budget budget)
{
    return budget_is_spent(budget) ? WAY_PAUSED : WAY_ENDED;
}

/* The multiple of f may be NULL. It is of no use if its factor has raised the rank. */
static way_status add_member(guide *g, const poly *multiple, const poly *f, work_budget budget)
{
    if (!multiple)
        return failure(budget);
    if (poly_compare_rank(multiple, f))
        return WAY_ENDED;
    trace("a member in %s, %zu terms", poly_leader(f)->label, poly_length(multiple));
    poly_list_append(&g->members, multiple);
    return WAY_WON;
}

static way_status add_consequence(guide *g, consequences *c, const poly *f, work_budget budget)
{
    local_poly multiple = consequences_multiple(c, f);

    return add_member(g, multiple, f, budget);
}

static way_status by_graded_bases(guide *g, consequences *c, const poly *f, work_budget budget)
{
    for (long round = 0; round <= MAX_ROUNDS && !budget_is_spent(budget); round++) {
        if (round == g->graded_rounds) {
            local_poly multiple = graded_multiple(c, f, &g->radical.cases, budget);

            if (multiple || budget_is_spent(budget))
                return add_member(g, multiple, f, budget);
            g->graded_rounds++;
        }
        if (!c->waiting.length)
            break;
        consequences_extend(c, budget);
    }
    return failure(budget);
}

/* Where the ideal has a multiple root along the highest case, it holds no multiple of some
 * equation. But if no constraint waits, the leading monomial of any reduced member is a multiple of
 * one in their lex basis. So it is enough that none of those is reduced. */
static way_status add_lex_basis(guide *g, consequences *c, work_budget budget)
{
    local_polys lex = {0};
    way_status status = consequences_lex_basis(&lex, c, budget) ? WAY_WON : failure(budget);

    for (size_t i = 0; i < lex.length && status == WAY_WON; i++)
        if (!generators_cover(&g->members, lex.items[i]))
            status = add_consequence(g, c, lex.items[i], budget);
    generators_normalize(&g->members);
    g->is_basis = status == WAY_WON;
    return status;
}

static way_status by_local_bases(guide *g, consequences *c, const poly *f, work_budget budget)
{
    for (long round = 0; round <= MAX_ROUNDS && !budget_is_spent(budget); round++) {
        local_poly multiple = consequences_multiple(c, f);

        if (multiple || budget_is_spent(budget))
            return add_member(g, multiple, f, budget);
        if (!c->waiting.length)
            return add_lex_basis(g, c, budget);

        local_poly rule = round >= RULE_ROUNDS ? consequences_new_rule(c) : NULL;

        if (rule)
            return add_consequence(g, c, rule, budget);
        consequences_extend(c, budget);
    }
    return failure(budget);
}

static way_status find_multiple(guide *g, const poly *equation, guide_method method,
                                work_budget budget)
{
    const variable *bound = method == GUIDE_LOCAL ? poly_leader(equation) : NULL;
    local_consequences c = consequences_of(&g->members, g->radical.cases.items[0], bound, budget);
    local_poly f = ritt_remainder(equation, &c.rules, NULL);

    if (poly_compare_rank(f, equation))
        return WAY_ENDED;
    return bound ? by_local_bases(g, &c, f, budget) : by_graded_bases(g, &c, f, budget);
}

/* The lowest equation of the highest case whose rank no member has; NULL if there is none. */
static const poly *first_missing(const guide *g)
{
    const poly_list *equations = chain_elements(g->radical.cases.items[0]);

    for (size_t i = 0; i < equations->length; i++)
        if (!generators_cover(&g->members, equations->items[i]))
            return equations->items[i];
    return NULL;
}

way_status guide_find_members(guide *g, guide_method method, work_budget budget)
{
    if (!g->has_cases)
        return WAY_PAUSED;
    for (const poly *f; g->radical.cases.length && (f = first_missing(g));) {
        way_status status = find_multiple(g, f, method, budget);

        if (status != WAY_WON || g->is_basis)
            return status;
        generators_simplify(&g->members);
        g->graded_rounds = 0;
    }
    return WAY_WON;
}
