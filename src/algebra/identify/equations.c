#include "algebra/identify/equations.h"

#include "algebra/poly/factor.h"
#include "algebra/poly/pseudo_division.h"
#include "base/report.h"
#include "base/threshold.h"

/* The terms of a product or a quotient, above which its operands get names. Not tuned. */
#define MAX_EXPANDED_TERMS THRESHOLD(300, 12)

enum {
    MAX_DIFFERENTIATED_TERMS = 20000 /* a cap on time: no basis is found for longer equations */
};

void study_equations_clear(study_equations *e)
{
    for (size_t i = 0; i < e->sides.length; i++)
        poly_list_clear(&e->derivatives[i]);
    free(e->derivatives);
    fraction_list_clear(&e->values);
    fraction_list_clear(&e->sides);
    poly_list_clear(&e->denominators);
}

/* So many fractions {0}. */
static fraction_list blanks(size_t count)
{
    return (fraction_list){allocate(count, sizeof(fraction)), count, count};
}

static void name_part(study_equations *e, gate_id g)
{
    fraction *a = g == NO_GATE ? NULL : &e->values.items[g];

    if (!a || (poly_length(a->numerator) <= 1 && poly_length(a->denominator) == 1))
        return;

    size_t index = study_add(e->study, ROLE_PART, g);

    fraction_list_push(&e->sides, fraction_copy(*a));
    fraction_set(
        a, fraction_from_variable(e->study->quantities.items[index].variable, e->study->ranking));
}

/* A sum without a denominator to speak of is no longer than it was written. */
static bool is_plain_sum(const study_equations *e, const gate *g)
{
    return (g->kind == GATE_ADD || g->kind == GATE_SUB) &&
           poly_length(e->values.items[g->left].denominator) == 1 &&
           poly_length(e->values.items[g->right].denominator) == 1;
}

static void expand_gate(study_equations *e, gate_id id)
{
    const gate *g = &e->study->circuit.items[id];
    const ranking *r = e->study->ranking;
    fraction a =
        gate_expand(g, e->values.items, is_plain_sum(e, g) ? SIZE_MAX : MAX_EXPANDED_TERMS, r);

    if (!a.numerator) {
        name_part(e, g->left);
        name_part(e, g->right);
        a = gate_expand(g, e->values.items, SIZE_MAX, r);
    }
    REQUIRE(a.numerator);
    if (g->kind == GATE_DIV)
        poly_include_all_factors(&e->denominators, e->values.items[g->right].numerator);
    e->values.items[id] = a;
}

study_equations study_equations_of(study *s)
{
    study_equations e = {s, blanks(s->circuit.length), blanks(s->quantities.length)};
    local_gates roots = {0};

    study_all_gates(&roots, s);

    LOCAL bool *needed = circuit_needed(&s->circuit, roots.items, roots.length);

    for (gate_id id = 0; id < s->circuit.length; id++)
        if (needed[id])
            expand_gate(&e, id);
    for (size_t i = 0; i < s->quantities.length; i++) {
        const quantity *x = &s->quantities.items[i];

        if (x->role == ROLE_OUTPUT || x->rate != NO_GATE)
            e.sides.items[i] =
                fraction_copy(e.values.items[x->role == ROLE_OUTPUT ? x->gate : x->rate]);
    }
    e.derivatives = allocate(e.sides.length, sizeof *e.derivatives);
    return e;
}

/* The rate of a state such as the time is put in at once, so that its higher derivatives never
 * appear. */
static poly *next_derivative(study_equations *e, const poly *f)
{
    const symbol *time = e->study->ranking->derivations[0];
    poly *next = poly_diff(f, time);

    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *v = poly_variable(f, i);
        size_t index = quantity_index(v);
        fraction rate = e->sides.items[index];

        if (!v->order && e->study->quantities.items[index].role == ROLE_STATE &&
            poly_in_field(rate.numerator) && poly_is_integer(rate.denominator))
            poly_set(&next, poly_remainder(next, study_equation(e, index, 0),
                                           variable_diff(v, time, 1), NULL));
    }
    return next;
}

poly *quantity_equation(const study *s, const quantity *x, fraction side)
{
    const variable *v =
        variable_diff(x->variable, s->ranking->derivations[0], x->role == ROLE_STATE);
    local_poly left = poly_shift(side.denominator, v, 1, s->ranking);

    return poly_sub(left, side.numerator);
}

const poly *study_equation(study_equations *e, size_t index, size_t order)
{
    poly_list *known = &e->derivatives[index];

    if (!known->length)
        poly_list_push(known, quantity_equation(e->study, &e->study->quantities.items[index],
                                                e->sides.items[index]));
    while (known->length <= order) {
        const poly *last = known->items[known->length - 1];

        if (poly_length(last) > MAX_DIFFERENTIATED_TERMS)
            return NULL;
        poly_list_push(known, next_derivative(e, last));
    }
    return known->items[order];
}

bool add_equation(poly_list *list, study_equations *e, size_t index, size_t order)
{
    const poly *f = study_equation(e, index, order);

    if (f)
        poly_list_include(list, f);
    return f;
}

bool close_equations(poly_list *list, study_equations *e, const bool *given)
{
    SCOPED(table_clear) table seen = {0};

    for (size_t i = 0; i < list->length; i++)
        for (size_t k = 0; k < poly_variable_count(list->items[i]); k++) {
            const variable *v = poly_variable(list->items[i], k);
            size_t index = quantity_index(v);
            quantity_role role = e->study->quantities.items[index].role;
            bool has_equation = role == ROLE_PART || (role == ROLE_STATE && v->order);

            if (has_equation && !(given && given[index]) && table_include_pointer(&seen, v) &&
                !add_equation(list, e, index, v->order - (role == ROLE_STATE)))
                return false;
        }
    return true;
}
