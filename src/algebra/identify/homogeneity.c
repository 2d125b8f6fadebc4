#include "algebra/identify/homogeneity.h"

#include "algebra/poly/coefficients.h"

/* Appends a polynomial that is homogeneous exactly if a weighs nothing. The unit is a variable that
 * weighs nothing, and keeps terms from cancelling. */
static void add_invariant(poly_list *out, fraction a, const variable *unit, const ranking *r)
{
    local_poly below = poly_shift(a.denominator, unit, 1, r);

    poly_list_push(out, poly_sub(below, a.numerator));
}

static void add_invariant_gates(poly_list *out, const study_equations *e, const gate_list *gates,
                                const variable *unit)
{
    for (size_t i = 0; i < gates->length; i++)
        add_invariant(out, e->values.items[gates->items[i]], unit, e->study->ranking);
}

/* The exponent of a symbolic power; else NO_GATE. */
static gate_id exponent_of(const tie *t)
{
    return t->plain.arguments.length == 2 && !t->is_root ? t->plain.arguments.items[1] : NO_GATE;
}

static poly *support_in(const poly *f, const variable_list *variables)
{
    local_polys monomials = {0};

    poly_collect(NULL, &monomials, f, variables);
    return poly_sum(&monomials);
}

/* Moves the variables of a symbol: itself, and its derivatives. */
static void move_symbol(variable_list *to, variable_list *from, const symbol *s)
{
    for (size_t i = from->length; i-- > 0;)
        if (from->items[i]->symbol == s) {
            PUSH(to, from->items[i]);
            variable_list_remove(from, from->items[i]);
        }
}

/* The power x^n weighs n times as much as x. So a polynomial must be homogeneous in the powers with
 * each exponent, given the weights of their bases, and apart from that in the other variables. */
static void separate_powers(poly_list *conditions, const study_equations *e)
{
    const study *s = e->study;
    local_variables others = {0};
    local_polys parts = {0};

    poly_list_variables(&others, conditions, s->ranking);
    for (const tie *t = s->ties.items; t < ITEMS_END(&s->ties); t++) {
        local_variables powers = {0};

        if (exponent_of(t) == NO_GATE)
            continue;
        for (const tie *other = s->ties.items; other < ITEMS_END(&s->ties); other++)
            if (exponent_of(other) == exponent_of(t))
                move_symbol(&powers, &others, s->quantities.items[other->value].variable->symbol);
        for (size_t i = 0; powers.length && i < conditions->length; i++)
            poly_list_push(&parts, support_in(conditions->items[i], &powers));
    }
    for (size_t i = 0; parts.length && i < conditions->length; i++)
        poly_set(&conditions->items[i], support_in(conditions->items[i], &others));
    poly_list_extend(conditions, &parts);
}

static bool holds_tie(const study_equations *e, fraction a)
{
    for (const tie *t = e->study->ties.items; t < ITEMS_END(&e->study->ties); t++)
        if (fraction_holds(a, e->study->quantities.items[t->value].variable))
            return true;
    return false;
}

/* The factor of a scaling is positive, so it goes through a root, abs and sign. A link gives a
 * symbolic power the weight of its base. */
static void add_tie_conditions(poly_list *out, poly_list *links, const study_equations *e,
                               const tie *t, const variable *unit)
{
    const ranking *r = e->study->ranking;
    const fraction *values = e->values.items;

    if (t->is_root || t->branch != NO_GATE) {
        poly_list_append(out, values[t->identity].numerator);
        poly_list_append(out, values[t->plain.arguments.items[0]].numerator);
        poly_list_append(out, values[t->plain.arguments.items[0]].denominator);
    } else if (exponent_of(t) != NO_GATE && !holds_tie(e, values[t->plain.arguments.items[0]])) {
        local_fraction ratio =
            fraction_div(values[t->plain.arguments.items[0]], values[t->plain.values.items[0]]);

        add_invariant(links, ratio, unit, r);
        add_invariant(out, values[exponent_of(t)], unit, r);
    } else {
        add_invariant_gates(out, e, &t->plain.arguments, unit);
        add_invariant_gates(out, e, &t->plain.values, unit);
    }
}

/* The derivative of x^n by n brings in log(x), which the model need not hold. The arguments of a
 * tie hold only earlier ones. */
static void add_needed_ties(poly_list *out, poly_list *links, const study_equations *e,
                            const variable *unit)
{
    const study *s = e->study;
    local_gates roots = {0};

    study_moving_gates(&roots, s);
    gate_list_extend(&roots, &s->known);
    for (const quantity *x = s->quantities.items; x < ITEMS_END(&s->quantities); x++)
        if (x->start != NO_GATE)
            PUSH(&roots, x->start);
    for (size_t i = s->ties.length; i-- > 0;) {
        const tie *t = &s->ties.items[i];
        LOCAL bool *needed = circuit_needed(&s->circuit, roots.items, roots.length);

        if (needed[s->quantities.items[t->value].gate]) {
            add_tie_conditions(out, links, e, t, unit);
            gate_list_extend(&roots, &t->plain.arguments);
        }
    }
}

void homogeneous_conditions(poly_list *out, study_equations *e)
{
    const study *s = e->study;
    const variable *unit = variable_of(symbol_internal("unit", SYMBOL_UNKNOWN, 0));
    local_polys links = {0};
    local_fraction one = fraction_integer(1);
    local_fraction pace =
        fraction_from_variable(variable_diff(unit, s->ranking->derivations[0], 1), s->ranking);

    add_invariant(out, one, unit, s->ranking);
    add_invariant(out, pace, unit, s->ranking);
    add_invariant_gates(out, e, &s->known, unit);
    for (size_t i = s->quantities.length; i-- > 0;) {
        const quantity *x = &s->quantities.items[i];
        local_fraction itself = fraction_from_variable(x->variable, s->ranking);
        local_fraction ratio =
            x->start == NO_GATE ? (fraction){0} : fraction_div(e->values.items[x->start], itself);

        if (x->role == ROLE_OUTPUT || x->role == ROLE_INPUT)
            add_invariant(out, itself, unit, s->ranking);
        if (ratio.numerator)
            add_invariant(out, ratio, unit, s->ranking);
        if (e->sides.items[i].numerator)
            poly_list_append(out, study_equation(e, i, 0));
    }
    add_needed_ties(out, &links, e, unit);
    separate_powers(out, e);
    poly_list_extend(out, &links);
}
