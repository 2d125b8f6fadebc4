#include "algebra/mansfield/consequences.h"

#include "algebra/mansfield/generators.h"
#include "algebra/poly/terms.h"
#include "algebra/ritt/coherence.h"
#include "algebra/ritt/reduce.h"

void consequences_clear(consequences *c)
{
    poly_list_clear(&c->rules);
    poly_list_clear(&c->constraints);
    poly_list_clear(&c->waiting);
    basis_free(c->basis);
    variable_list_clear(&c->derivatives);
    variable_list_clear(&c->parameters);
}

static bool is_coefficient(const consequences *c, const variable *v)
{
    const poly_list *equations = chain_elements(c->component);

    if (variable_in_field(v))
        return true;
    for (size_t i = 0; i < equations->length; i++)
        if (variable_divides(poly_leader(equations->items[i]), v))
            return false;
    return c->bound && ranking_compare(chain_ranking(c->component), v, c->bound) < 0;
}

static poly *with_parameters(consequences *c, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *v = poly_variable(f, i);

        if (variable_in_field(v) || !is_coefficient(c, v) ||
            variable_list_contains(&c->derivatives, v))
            continue;
        PUSH(&c->derivatives, v);
        PUSH(&c->parameters,
             variable_of(symbol_internal("free", SYMBOL_PARAMETER, c->derivatives.length)));
    }
    return poly_renamed(f, &c->derivatives, &c->parameters, chain_ranking(c->component));
}

static poly *with_derivatives(const consequences *c, const poly *f)
{
    return poly_renamed(f, &c->parameters, &c->derivatives, chain_ranking(c->component));
}

static bool is_rule(const consequences *c, const poly *f)
{
    local_poly separant = poly_separant(f);

    for (size_t i = 0; i < poly_variable_count(separant); i++)
        if (!is_coefficient(c, poly_variable(separant, i)))
            return false;
    return !generators_divisor(&c->rules, f);
}

/* What follows algebraically from the others is left out, and so are its derivatives. */
static void add_constraint(consequences *c, const poly *f, work_budget budget)
{
    if (budget_is_spent(budget))
        return;

    local_poly rest = ritt_remainder(f, &c->rules, NULL);

    if (c->basis) {
        local_poly renamed = with_parameters(c, rest);
        local_poly left = basis_remainder(c->basis, renamed);

        if (poly_is_zero(left))
            return;
        basis_add(c->basis, renamed);
    }
    if (!poly_is_zero(rest) && poly_list_include(&c->constraints, rest))
        poly_list_append(&c->waiting, rest);
}

consequences consequences_of(const poly_list *members, const chain *component,
                             const variable *bound, work_budget budget)
{
    consequences c = {component, bound};
    local_polys others = {0};

    if (bound)
        c.basis = basis_new(&(basis_options){chain_ranking(component), ORDER_DEGREVLEX,
                                             .cofactors = true, .budget = budget});
    for (size_t i = 0; i < members->length; i++)
        poly_list_append(is_rule(&c, members->items[i]) ? &c.rules : &others, members->items[i]);
    ritt_conditions(&others, &c.rules);
    for (size_t i = 0; i < others.length; i++)
        add_constraint(&c, others.items[i], budget);
    if (c.basis)
        basis_complete(c.basis, budget);
    return c;
}

void consequences_extend(consequences *c, work_budget budget)
{
    const ranking *r = chain_ranking(c->component);
    local_polys old = {0};
    slong lowest = VARIABLE_MAX_ORDER;

    poly_list_move(&old, &c->waiting);
    for (size_t i = 0; i < old.length; i++)
        lowest = FLINT_MIN(lowest, poly_order(old.items[i]));
    for (size_t i = 0; i < old.length; i++) {
        if (poly_order(old.items[i]) > lowest) {
            poly_list_append(&c->waiting, old.items[i]);
            continue;
        }
        for (size_t k = 0; k < r->derivation_count; k++) {
            local_poly derivative = poly_diff(old.items[i], r->derivations[k]);

            add_constraint(c, derivative, budget);
        }
    }
    if (c->basis)
        basis_complete(c->basis, budget);
}

poly *consequences_multiple(consequences *c, const poly *f)
{
    local_poly renamed = with_parameters(c, f);
    local_poly rest = basis_remainder(c->basis, renamed);
    local_division d = {0};

    if (!poly_is_zero(rest))
        return NULL;
    basis_divide(&d, c->basis, renamed);
    if (!d.multiplier)
        return NULL;

    local_poly factor = with_derivatives(c, d.multiplier);

    return poly_mul(factor, f);
}

bool consequences_lex_basis(poly_list *out, consequences *c, work_budget budget)
{
    local_polys graded = {0};
    local_polys lex = {0};

    basis_elements(&graded, c->basis);
    if (!groebner_basis(&lex, &graded, ORDER_LEX, chain_ranking(c->component), budget))
        return false;
    for (size_t i = 0; i < lex.length; i++) {
        poly_list_push(out, with_derivatives(c, lex.items[i]));
        if (poly_leader(out->items[out->length - 1]) != poly_leader(lex.items[i]))
            return false;
    }
    return true;
}

poly *consequences_new_rule(consequences *c)
{
    local_polys elements = {0};

    basis_elements(&elements, c->basis);
    for (size_t i = 0; i < elements.length; i++) {
        local_poly f = with_derivatives(c, elements.items[i]);

        if (is_rule(c, f))
            return poly_ref(f);
    }
    return NULL;
}
