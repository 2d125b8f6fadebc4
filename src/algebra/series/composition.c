#include "algebra/series/composition.h"

#include "algebra/series/freedom.h"

bool chain_holds_function(const chain *c)
{
    const poly_list *elements = chain_elements(c);

    for (size_t i = 0; i < elements->length; i++)
        for (size_t k = 0; k < poly_variable_count(elements->items[i]); k++)
            if (variable_is_function(poly_variable(elements->items[i], k)))
                return true;
    return false;
}

void poly_plain_variables(variable_list *out, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *v = poly_variable(f, i);

        if (!variable_is_function(v))
            variable_list_include(out, v);
        for (size_t k = 0; k < v->symbol->inside_count; k++)
            variable_list_include(out, v->symbol->inside[k]);
    }
}

void chain_plain_unknowns(symbol_list *out, const chain *c)
{
    local_symbols all = {0};

    chain_unknowns(&all, c);
    for (size_t i = 0; i < all.length; i++)
        if (!variable_is_function(variable_of(all.items[i])))
            PUSH(out, all.items[i]);
    for (size_t i = 0; i < all.length; i++)
        for (size_t k = 0; k < all.items[i]->inside_count; k++)
            if (!variable_in_field(all.items[i]->inside[k]))
                symbol_list_include(out, all.items[i]->inside[k]->symbol);
}

void composition_clear(composition *all)
{
    for (size_t i = 0; i < all->length; i++) {
        taylor_free(all->items[i].expansion);
        taylor_free(all->items[i].denominator);
    }
    free(all->items);
}

static composition_rule rule_for(composition *all, const symbol *w, const symbol *derivation)
{
    composition_rule made = {variable_diff(variable_of(w), derivation, 1)};

    for (size_t i = 0; i < all->length; i++)
        if (all->items[i].leader == made.leader)
            return all->items[i];

    local_fraction right = all->calculus->rule(all->calculus, w, derivation);
    local_poly f = poly_shift(right.denominator, made.leader, 1, all->ranking);

    poly_set(&f, poly_sub(f, right.numerator));
    if (!fraction_is_zero(right)) {
        made.expansion = taylor_new(f, all->ranking, all->source, all->context);
        made.denominator = taylor_new(right.denominator, all->ranking, all->source, all->context);
        taylor_set_leader(made.expansion, made.leader);
    }
    PUSH(all, made);
    return made;
}

fraction composition_value(fraction *divisor, composition *all, const variable *v)
{
    *divisor = fraction_integer(1);
    if (!v->order)
        return all->calculus->value(all->calculus, v->symbol, all->source, all->context);

    composition_rule by = rule_for(all, v->symbol, v->steps[0].derivation);

    if (!by.expansion)
        return fraction_integer(0);
    fraction_set(divisor, fraction_neg(taylor_derivative(by.denominator, NULL, 0)));
    return taylor_rest(by.expansion, v);
}

fraction composition_fail(composition *all, const variable *v)
{
    if (!all->calculus->singular)
        all->calculus->singular = v->symbol;
    return fraction_integer(0);
}

void composition_forget(composition *all, const variable *v)
{
    for (size_t i = 0; i < all->length; i++)
        if (all->items[i].expansion)
            taylor_forget(all->items[i].expansion, v);
}
