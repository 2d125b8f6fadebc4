/* Every component of one equation f is the general solution of an irreducible polynomial g. Write a
 * multiple of f as a polynomial in z = g and its derivatives, with coefficients reduced by g. Then
 * g is essential exactly when the part of lowest degree in them is one term c*z^q (Kolchin,
 * "Differential Algebra and Algebraic Groups", chapter IV). */
#include "algebra/chain/essential.h"

#include "algebra/chain/prime_components.h"
#include "algebra/chain/reducer.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/terms.h"
#include "base/report.h"

static bool is_free(const symbol *s, const ranking *r)
{
    return (s->kind == SYMBOL_UNKNOWN || s->kind == SYMBOL_FUNCTION) &&
           !ranking_ignored_derivations(NULL, r, s);
}

/* Lists the distinct primitive equations, but at most two. */
static void distinct_equations(poly_list *out, const poly_list *equations,
                               const coefficient_field *field, const ranking *r)
{
    for (size_t i = 0; i < equations->length && out->length < 2; i++) {
        local_poly f = poly_rerank(equations->items[i], r);

        poly_set(&f, poly_primitive(f));
        if (!coefficient_is_zero(field, f))
            poly_list_include(out, f);
    }
}

bool essential_test_applies(const poly_list *equations, const coefficient_field *field,
                            const ranking *r)
{
    local_variables all = {0};
    local_polys distinct = {0};

    distinct_equations(&distinct, equations, field, r);
    if (distinct.length > 1)
        return false;
    poly_list_variables(&all, equations, r);
    for (size_t i = 0; i < all.length; i++)
        if (!(field ? variable_is_coefficient : variable_in_field)(all.items[i]) &&
            !is_free(all.items[i]->symbol, r))
            return false;
    return !field || chain_is_prime(field->relations);
}

/* The terms of f whose degree in z and its derivatives is at most the bound. */
static poly *truncated(const poly *f, const symbol *z, slong bound)
{
    LOCAL bool *marked = allocate(poly_variable_count(f), sizeof *marked);

    for (size_t i = 0; i < poly_variable_count(f); i++)
        marked[i] = poly_variable(f, i)->symbol == z;
    return poly_graded_part(f, marked, 0, bound);
}

/* The remainder of f by g - z (Ritt's preparation), without the terms above that degree in z.
 * Division never lowers that degree, so they can be dropped at each step. */
static poly *prepared(const poly *f, reducer *set, const symbol *z, slong bound)
{
    poly *rest = poly_ref(f);

    for (const variable *v = NULL; (v = reducer_target(set, rest, v));) {
        poly_set(&rest, reducer_divide(set, rest, v, NULL));
        poly_set(&rest, truncated(rest, z, bound));
    }
    return rest;
}

/* The number of elements, at the start of c, that are relations among its coefficients. */
static size_t relation_count(const chain *c)
{
    size_t count = 0;

    while (count < chain_elements(c)->length &&
           poly_is_coefficient(chain_elements(c)->items[count]))
        count++;
    return count;
}

static bool is_essential(const chain *prime, const poly *f)
{
    const poly_list *elements = chain_elements(prime);
    local_reducer set = reducer_of(&(poly_list){elements->items, relation_count(prime), 0});
    local_poly rest = reducer_remainder(&set, f, NULL);

    if (set.elements.length == elements->length || poly_is_zero(rest))
        return true;

    /* Of this kind, z ranks below every unknown, so g - z has the leader of g. */
    const symbol *z = symbol_internal("z", SYMBOL_ELEMENTARY, 0);
    local_poly z_poly = poly_from_variable(variable_of(z), chain_ranking(prime));
    local_poly relation = poly_sub(elements->items[elements->length - 1], z_poly);
    local_poly start = poly_integer(0);
    local_poly lowest = poly_integer(0);

    reducer_insert(&set, relation);
    for (slong bound = 1; poly_is_zero(start); bound *= 2)
        poly_set(&start, prepared(f, &set, z, bound));
    for (slong degree = 1; poly_is_zero(lowest); degree++)
        poly_set(&lowest, truncated(start, z, degree));
    for (size_t i = 0; i < poly_variable_count(lowest); i++)
        if (poly_variable(lowest, i)->symbol == z && poly_variable(lowest, i)->order)
            return false;
    return true;
}

void essential_keep_components(chain_list *cases, const poly_list *equations,
                               const coefficient_field *field)
{
    local_chains candidates = {0};
    local_polys f = {0};

    if (!cases->length)
        return;
    distinct_equations(&f, equations, field, chain_ranking(cases->items[0]));
    if (!f.length)
        return;
    for (size_t i = 0; i < cases->length; i++)
        if (chain_elements(cases->items[i])->length <= relation_count(cases->items[i]) + 1)
            chain_primes(&candidates, cases->items[i]);
    chain_list_clear(cases);
    chain_list_tidy(&candidates);
    for (size_t i = 0; i < candidates.length; i++)
        /* No case lies in a later one, so the first is a component. */
        if (!i || is_essential(candidates.items[i], f.items[0]))
            chain_list_push(cases, chain_ref(candidates.items[i]));
        else
            trace(
                "the low power theorem drops a case with the leader %s",
                poly_leader(
                    chain_elements(candidates.items[i])->items[relation_count(candidates.items[i])])
                    ->label);
}
