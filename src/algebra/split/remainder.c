/* Reduction within a state, where factors that cannot vanish are dropped on the way. */
#include "algebra/split/state.h"

#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"

void state_open_factors(poly_list *out, const state *s, const poly *f)
{
    const coefficient_field *field = s->search->options.coefficients;
    local_poly rest = poly_without_factors(f, &s->nonzero);
    size_t start = out->length;

    poly_include_factors(out, rest);
    for (size_t i = out->length; field && i-- > start;)
        if (coefficient_is_unit(field, out->items[i]))
            poly_list_remove(out, i);
}

void state_assume(state *s, const poly *f)
{
    local_polys factors = {0};

    state_open_factors(&factors, s, f);
    poly_list_extend(&s->nonzero, &factors);
}

/* A remainder as a product: the factors still to be reduced, and those in the field. */
typedef struct {
    state *state;
    poly_list open, dropped;
} product;

static void product_clear(product *p)
{
    poly_list_clear(&p->open);
    poly_list_clear(&p->dropped);
}

static bool is_unit(const product *p, const poly *f)
{
    return coefficient_is_unit(p->state->search->options.coefficients, f);
}

/* Splits off what is cheap to find: variables, and contents in the leader. */
static void add_factor(product *p, const poly *f)
{
    if (poly_is_integer(f))
        return;
    if (is_unit(p, f)) {
        poly_list_append(&p->dropped, f);
        return;
    }

    local_poly term = poly_term_content(f);
    local_poly rest = poly_divide_exactly(f, term);

    for (size_t i = 0; i < poly_variable_count(term); i++) {
        local_poly base = poly_from_variable(poly_variable(term, i), poly_ranking(f));

        if (is_unit(p, base))
            poly_list_append(&p->dropped, base);
        else if (!poly_list_contains(&p->state->nonzero, base))
            poly_list_include(&p->open, base);
    }
    if (is_unit(p, rest)) {
        add_factor(p, rest);
        return;
    }

    local_poly primitive = NULL;
    local_poly content = poly_split_content(&primitive, rest, poly_leader(rest));

    add_factor(p, content);
    poly_set(&rest, poly_without_factors(primitive, &p->state->nonzero));
    if (is_unit(p, rest))
        add_factor(p, rest);
    else
        poly_list_include(&p->open, rest);
}

static bool holds_kind(const variable *v, symbol_kind kind)
{
    for (size_t i = 0; i < v->symbol->inside_count; i++)
        if (v->symbol->inside[i]->symbol->kind == kind)
            return true;
    return v->symbol->kind == kind;
}

void include_obstacle(poly_list *obstacles, const poly *nonzero)
{
    local_poly f = poly_ref(nonzero);
    bool has_parameter = false;

    for (size_t i = 0; i < poly_variable_count(nonzero); i++) {
        const variable *v = poly_variable(nonzero, i);

        if (holds_kind(v, SYMBOL_DERIVATION) && !holds_kind(v, SYMBOL_PARAMETER))
            poly_set(&f, poly_content(f, v));
    }
    for (size_t i = 0; i < poly_variable_count(f); i++)
        has_parameter |= holds_kind(poly_variable(f, i), SYMBOL_PARAMETER);

    poly_set(&f, poly_positive(f));
    if (has_parameter)
        poly_list_include(obstacles, f);
}

bool state_reduces_to_zero(poly_list *out, state *s, const poly *f, bool equation)
{
    SCOPED(product_clear) product p = {.state = s};

    if (poly_is_zero(f))
        return true;
    add_factor(&p, f);
    while (p.open.length) {
        poly_list_sort(&p.open, poly_compare);

        local_poly factor = poly_ref(p.open.items[0]);
        const variable *v = reducer_target(&s->set, factor, NULL);

        poly_list_remove(&p.open, 0);
        if (s->search->guide && equation && modular_zero_excludes(s->search->guide->zero, factor))
            continue;
        if (!v) {
            poly_list_include(out, factor);
            continue;
        }
        poly_set(&factor, reducer_divide(&s->set, factor, v, NULL));
        if (!state_is_open(s) || poly_is_zero(factor))
            return true;
        add_factor(&p, factor);
    }
    for (size_t i = 0; equation && !out->length && i < p.dropped.length; i++)
        include_obstacle(&s->obstacles, p.dropped.items[i]);
    return false;
}
