#include "algebra/decompose/aspect.h"

#include <math.h>

#include "algebra/decompose/constraints.h"
#include "algebra/poly/terms.h"

enum {
    /* Too few derivatives are slower than too many, which wait until their weight is due. Rewritten
     * ones have no such weight. */
    MOST_ORDER = 10,
    MOST_REWRITTEN_ORDER = 4,

    LINEAR_PART_COST = 2000, /* of the longest equation that is solved for its leader */
    INVERTED_TERMS = 4,      /* of an inequation that gets a variable for its inverse; not tuned */
};

void aspect_clear(aspect *a)
{
    poly_list_clear(&a->generators);
    variable_list_clear(&a->inverses);
    variable_list_clear(&a->nonzero);
    poly_release(a->assumed);
    origin_clear(&a->origin);
    scaling_clear(&a->scaling);
    variable_list_clear(&a->from);
    variable_list_clear(&a->to);
}

static void add_inverse(aspect *a, const poly *h)
{
    const symbol *z = symbol_internal("inverse", SYMBOL_CONSTANT, a->inverses.length);
    local_poly product = poly_shift(h, variable_of(z), 1, a->ranking);
    local_poly one = poly_integer(1);

    PUSH(&a->inverses, variable_of(z));
    for (size_t i = 0; poly_length(h) == 1 && i < poly_variable_count(h); i++)
        variable_list_include(&a->nonzero, poly_variable(h, i));
    poly_list_push(&a->generators, poly_sub(product, one));
}

static void rename_as(aspect *a, const variable *old, symbol_kind kind)
{
    PUSH(&a->to, variable_of(symbol_internal("renamed", kind, a->from.length)));
    PUSH(&a->from, old);
}

/* The choices go from the lowest u_x up. */
static bool choose_moving(aspect *a, const variable_list *occurring, size_t choice)
{
    const ranking *r = a->ranking;
    local_variables choices = {0};

    for (size_t i = occurring->length; i-- > 0;)
        for (size_t k = r->derivation_count; k-- > 0;) {
            const variable *u = occurring->items[i];

            if (!u->order && u->symbol->kind == SYMBOL_UNKNOWN &&
                !variable_list_contains(occurring, variable_of(r->derivations[k])))
                PUSH(&choices, variable_diff(u, r->derivations[k], 1));
        }
    if (!choices.length)
        return false;

    const variable *u_x = choices.items[choice % choices.length];

    a->assumed = poly_from_variable(u_x, r);
    add_inverse(a, a->assumed);
    return true;
}

/* Appends the equations that follow without a split, with the given ones. */
static void complete_linear_part(poly_system *out, const problem *p, double work)
{
    search shared = problem_search(p, p->ranking, true, work);
    local_decomposition found = {0};

    shared.never_splits = true;
    shared.most_cost = LINEAR_PART_COST;
    if (search_run(&found, &shared, p->system, WORK_UNLIMITED) && !found.cases.length &&
        found.unfinished.length == 1)
        poly_system_extend(out, found.unfinished.items);
    else
        poly_system_extend(out, p->system);
}

static void add_constraints(aspect *a, const problem *p, aspect_kind kind, double work)
{
    bool rewrites = kind == ASPECT_REWRITTEN;
    constraint_plan plan = {rewrites ? RULES_SOLVED : RULES_VANISHING,
                            rewrites ? MOST_REWRITTEN_ORDER : MOST_ORDER, (size_t)sqrt(work)};

    system_constraints(&a->generators, p, &plan, problem_budget(p, work));
    if (kind != ASPECT_MOVING)
        a->origin = origin_move(&a->generators, &p->system->equations, p->ranking);
    for (size_t i = 0; i < p->system->inequations.length; i++) {
        local_poly h = poly_rerank(p->system->inequations.items[i], p->ranking);

        if (!poly_in_field(h) && poly_length(h) <= INVERTED_TERMS && origin_keeps(&a->origin, h))
            add_inverse(a, h);
    }
}

/* Sets coefficients to 1 where a scaling allows, and renames the others as the kind asks. */
static void settle_coefficients(aspect *a, const variable_list *occurring, aspect_kind kind)
{
    const variable *u = kind == ASPECT_MOVING ? variable_of(poly_leader(a->assumed)->symbol) : NULL;
    local_variables coefficients = {0};

    for (size_t i = 0; i < occurring->length; i++)
        if (variable_in_field(occurring->items[i]) || occurring->items[i] == u)
            PUSH(&coefficients, occurring->items[i]);
    a->scaling = scaling_fix(&a->generators, &coefficients, &a->nonzero, a->ranking);
    for (size_t i = 0; i < coefficients.length; i++) {
        const variable *v = coefficients.items[i];

        if ((v == u || kind == ASPECT_SYMBOLIC) && !variable_list_contains(&a->scaling.fixed, v))
            rename_as(a, v, v == u ? SYMBOL_PARAMETER : SYMBOL_CONSTANT);
    }
    for (size_t i = 0; a->from.length && i < a->generators.length; i++)
        poly_set(&a->generators.items[i],
                 poly_renamed(a->generators.items[i], &a->from, &a->to, a->ranking));
}

static void assume_spare(aspect *a, const variable_list *occurring)
{
    local_polys generators = {0};

    poly_list_extend(&generators, &a->generators);
    settle_coefficients(a, occurring, ASPECT_REWRITTEN);

    const variable *v = scaling_spare(&a->scaling);

    scaling_clear(&a->scaling);
    poly_list_move(&a->generators, &generators);
    if (!v)
        return;
    a->assumed = poly_from_variable(v, a->ranking);
    if (origin_keeps(&a->origin, a->assumed))
        add_inverse(a, a->assumed);
    else
        poly_set(&a->assumed, NULL);
}

bool aspect_of(aspect *out, const problem *p, aspect_kind kind, size_t choice, double work)
{
    local_system system = {0};
    local_variables occurring = {0};

    *out = (aspect){.order = kind == ASPECT_REWRITTEN ? ORDER_DEGREVLEX : ORDER_WDEGREVLEX,
                    .ranking = p->ranking};
    if (kind == ASPECT_REWRITTEN)
        complete_linear_part(&system, p, work);
    else
        poly_system_extend(&system, p->system);
    add_constraints(out, &(problem){&system, p->ranking, p->options}, kind, work);
    poly_list_variables(&occurring, &out->generators, p->ranking);
    if (kind == ASPECT_MOVING && !choose_moving(out, &occurring, choice))
        return false;
    if (kind == ASPECT_REWRITTEN && choice % 2 == 0)
        assume_spare(out, &occurring);
    settle_coefficients(out, &occurring, kind);
    return kind != ASPECT_SYMBOLIC || out->from.length;
}

poly *aspect_consequence(const aspect *a, const poly *member)
{
    local_poly renamed = poly_renamed(member, &a->to, &a->from, a->ranking);
    local_poly scaled = scaling_restore(&a->scaling, renamed);

    return origin_restore(&a->origin, scaled);
}
