#include "algebra/series/freedom.h"

void cone_list_clear(cone_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        symbol_list_clear(&list->items[i].derivations);
    free(list->items);
    *list = (cone_list){0};
}

void chain_unknowns(symbol_list *out, const chain *c)
{
    ranking_unknowns(out, chain_ranking(c));
    poly_list_unknowns(out, chain_elements(c), chain_ranking(c));
}

static void insert_cone(cone_list *out, const cone *part, const ranking *r)
{
    cone copy = {.apex = part->apex};
    size_t at = out->length;

    for (size_t i = 0; i < part->derivations.length; i++)
        PUSH(&copy.derivations, part->derivations.items[i]);
    PUSH(out, copy);
    for (; at && ranking_compare(r, out->items[at - 1].apex, copy.apex) > 0; at--)
        out->items[at] = out->items[at - 1];
    out->items[at] = copy;
}

/* Janet's decomposition into cones. `part` fixes the powers of the derivations before `index`, and
 * `leaders` are those that do not exceed them. Each power of the next derivation is treated apart,
 * up to the highest in a leader; from there on all behave alike, and form one cone. */
static void slice(cone_list *out, cone *part, const variable_list *leaders, size_t index,
                  const ranking *r)
{
    const variable *apex = part->apex;
    long highest = 0;

    for (size_t i = 0; i < leaders->length; i++)
        if (variable_divides(leaders->items[i], apex))
            return;
    if (index == r->derivation_count) {
        insert_cone(out, part, r);
        return;
    }

    const symbol *by = r->derivations[index];

    for (size_t i = 0; i < leaders->length; i++)
        highest = FLINT_MAX(highest, variable_power(leaders->items[i], by));
    for (long power = 0; power <= highest; power++) {
        local_variables allowed = {0};
        bool endless = power == highest && symbol_depends_on(apex->symbol, by);

        for (size_t i = 0; i < leaders->length; i++)
            if (variable_power(leaders->items[i], by) <= power)
                PUSH(&allowed, leaders->items[i]);
        part->apex = power ? variable_diff(apex, by, power) : apex;
        if (endless)
            PUSH(&part->derivations, by);
        slice(out, part, &allowed, index + 1, r);
        part->derivations.length -= endless;
    }
}

void chain_free_cones(cone_list *out, const chain *c)
{
    const poly_list *elements = chain_elements(c);
    local_symbols unknowns = {0};

    chain_unknowns(&unknowns, c);
    for (size_t i = 0; i < unknowns.length; i++) {
        local_variables leaders = {0};
        cone part = {.apex = variable_of(unknowns.items[i])};

        for (size_t k = 0; k < elements->length; k++)
            if (poly_leader(elements->items[k])->symbol == unknowns.items[i])
                PUSH(&leaders, poly_leader(elements->items[k]));
        slice(out, &part, &leaders, 0, chain_ranking(c));
        symbol_list_clear(&part.derivations);
    }
}

static const poly *first_disorderly(const poly_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        if (poly_order(list->items[i]) > poly_leader(list->items[i])->order)
            return list->items[i];
    return NULL;
}

const poly *chain_disorderly_element(const chain *c)
{
    return first_disorderly(chain_elements(c)) ? first_disorderly(chain_equations(c)) : NULL;
}

fraction chain_dimension_polynomial(const chain *c, const variable *s)
{
    local_cones cones = {0};
    local_poly bound = poly_from_variable(s, chain_ranking(c));
    fraction sum = fraction_integer(0);

    chain_free_cones(&cones, c);
    for (const cone *part = cones.items; part != ITEMS_END(&cones); part++) {
        local_fraction binomial = fraction_integer(1);

        /* With k derivations, a cone has binomial(s - order + k, k) derivatives up to order s. */
        for (slong k = 1; k <= (slong)part->derivations.length; k++) {
            local_poly up = poly_integer(k - part->apex->order);
            local_poly down = poly_integer(k);

            poly_set(&up, poly_add(bound, up));

            local_fraction ratio = fraction_new(up, down);

            fraction_set(&binomial, fraction_mul(binomial, ratio));
        }
        fraction_set(&sum, fraction_add(sum, binomial));
    }
    return sum;
}
