#include "algebra/identify/knowledge.h"

#include "algebra/poly/gcd.h"
#include "algebra/poly/modular.h"
#include "base/report.h"

void knowledge_clear(knowledge *k)
{
    trajectory_clear(&k->at);
    free(k->verdicts);
    table_clear(&k->pinned);
    free(k->traced);
    free(k->generic);
    poly_list_clear(&k->facts);
    poly_list_clear(&k->nonzero);
}

bool is_pinned(const knowledge *k, const variable *v)
{
    return k->traced[quantity_index(v)] || table_has_pointer(&k->pinned, v);
}

static void pin(knowledge *k, const variable *v)
{
    size_t index = quantity_index(v);

    if (!table_include_pointer(&k->pinned, v) || v->order)
        return;
    k->traced[index] |= k->generic[index];
    k->version += quantity_is_unknown(&k->study->quantities.items[index]);
}

bool pin_by(knowledge *k, const poly *f)
{
    if (poly_variable_count(f) != 1 || poly_variable_degree(f, 0) != 1)
        return false;
    pin(k, poly_variable(f, 0));
    return true;
}

poly *with_pins(knowledge *k, const poly *f)
{
    LOCAL residue_image *images = allocate(poly_variable_count(f), sizeof *images);

    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *v = poly_variable(f, i);

        images[i] = is_pinned(k, v) ? (residue_image){NULL, trajectory_value(&k->at, v)}
                                    : (residue_image){v, 1};
    }
    return poly_specialized(f, images, k->at.mod, k->study->ranking);
}

ulong value_of(knowledge *k, const poly *f)
{
    LOCAL ulong *values = allocate(poly_variable_count(f), sizeof *values);

    for (size_t i = 0; i < poly_variable_count(f); i++)
        values[i] = trajectory_value(&k->at, poly_variable(f, i));
    return poly_evaluate(f, values, k->at.mod);
}

poly *simplified(knowledge *k, const poly *f)
{
    local_poly g = with_pins(k, f);
    local_poly content = poly_is_zero(g) ? poly_integer(1) : poly_term_content(g);

    return value_of(k, content) ? poly_divide_exactly(g, content) : poly_ref(g);
}

poly *equation_of_value(knowledge *k, fraction a)
{
    local_poly above = poly_integer((slong)value_of(k, a.numerator));
    local_poly below = poly_integer((slong)value_of(k, a.denominator));
    local_poly difference = poly_cross(a.numerator, below, a.denominator, above);

    return simplified(k, difference);
}

bool add_gradient_of(row_space *span, knowledge *k, const poly *f)
{
    LOCAL ulong *row = allocate(span->width, sizeof *row);

    for (size_t i = 0; i < poly_variable_count(f); i++) {
        local_poly partial = poly_partial(f, poly_variable(f, i));

        row[quantity_index(poly_variable(f, i))] = value_of(k, partial);
    }
    return row_space_add(span, row) < span->width;
}

bool knowledge_is_complete(knowledge *k)
{
    const plan *p = k->plan;
    size_t open = 0, open_shown = 0;

    for (size_t i = 0; i < p->goals.length; i++) {
        if (k->verdicts[i] != IDENTIFIABLE_UNDECIDED)
            continue;

        local_poly rest = equation_of_value(k, p->equations->values.items[p->goals.items[i]]);

        k->verdicts[i] = poly_is_zero(rest) ? IDENTIFIABLE_GLOBALLY : IDENTIFIABLE_UNDECIDED;
        open += !poly_is_zero(rest);
        open_shown += !poly_is_zero(rest) && i < p->shown;
    }
    if (p->shown) {
        progress.done += progress.waiting - (long)open_shown;
        progress.waiting = (long)open_shown;
    }
    return !open;
}

/* At the start */

static bool knows_a_state(const plan *p, const study *s)
{
    local_variables inside = {0};
    bool found = s->has_starts;

    circuit_variables(&inside, &s->circuit, p->known.items, p->known.length);
    for (size_t i = 0; i < inside.length; i++)
        found |= !variable_in_field(inside.items[i]);
    return found;
}

/* What the data give at a generic time, they give at all times. That does not hold for what they
 * give only together with a first value. So the parameters are fixed first. */
static void fix_free_variables(knowledge *k)
{
    const study *s = k->study;
    local_row_space span = sensitivity_span(k->plan->ranks, &k->plan->known, true);
    bool any_time = !knows_a_state(k->plan, s);

    for (size_t i = 0; i < span.width; i++)
        if (s->quantities.items[i].role == ROLE_PARAMETER) {
            k->generic[i] = true;
            if (row_space_add_unit(&span, i))
                pin(k, s->quantities.items[i].variable);
        }
    for (size_t i = 0; any_time && i < span.width; i++)
        k->generic[i] |= s->quantities.items[i].rate != NO_GATE && row_space_has_unit(&span, i);
    for (size_t i = 0; i < span.width; i++)
        if (s->quantities.items[i].role == ROLE_STATE && row_space_add_unit(&span, i))
            pin(k, s->quantities.items[i].variable);
}

static void add_fact(knowledge *k, fraction a)
{
    local_poly f = equation_of_value(k, a);

    if (!poly_is_zero(f) && !pin_by(k, f))
        poly_list_append(&k->facts, f);
}

static void add_first_facts(knowledge *k)
{
    const study *s = k->study;
    const fraction *values = k->plan->equations->values.items;

    for (size_t i = 0; i < k->plan->known.length; i++)
        add_fact(k, values[k->plan->known.items[i]]);
    for (const tie *t = s->ties.items; t < ITEMS_END(&s->ties); t++)
        if (t->identity != NO_GATE)
            add_fact(k, values[t->identity]);
    for (const quantity *x = s->quantities.items; x < ITEMS_END(&s->quantities); x++) {
        local_fraction gap =
            x->start == NO_GATE ? (fraction){0} : fraction_sub(values[x->gate], values[x->start]);

        if (gap.numerator)
            add_fact(k, gap);
        if (x->role == ROLE_PART)
            poly_list_append(&k->facts,
                             study_equation(k->plan->equations, quantity_index(x->variable), 0));
    }
}

bool knowledge_draw(knowledge *k, const plan *p, uint64_t seed)
{
    const study *s = p->equations->study;

    *k = (knowledge){p, s, .verdicts = allocate(p->goals.length, sizeof *k->verdicts),
                     .traced = allocate(s->quantities.length, sizeof *k->traced),
                     .generic = allocate(s->quantities.length, sizeof *k->generic)};
    for (size_t i = 0; i < p->goals.length; i++)
        k->verdicts[i] = IDENTIFIABLE_UNDECIDED;
    if (!trajectory_draw(&k->at, s, 0, seed))
        return false;
    for (size_t i = 0; i < s->quantities.length; i++)
        k->traced[i] =
            s->quantities.items[i].role == ROLE_INPUT || s->quantities.items[i].role == ROLE_OUTPUT;
    poly_list_extend(&k->nonzero, &p->equations->denominators);
    fix_free_variables(k);
    add_first_facts(k);
    return true;
}
