#include "algebra/written/rational.h"

#include "algebra/function/elementary.h"
#include "algebra/function/power.h"
#include "algebra/function/simplify.h"
#include "algebra/model/operations.h"

/* Takes over a, which may be {0}. */
static fraction simplified(fraction a, const ranking *r)
{
    if (a.numerator && fraction_has_function(a))
        fraction_set(&a, function_simplify(a, r));
    return a;
}

static fraction expanded(const circuit *c, gate_id root, const ranking *r)
{
    return simplified(cone_expand(NULL, c, root, SIZE_MAX, r), r);
}

/* The operands are gates of the rational circuit. */
static gate_id applied(circuit *c, const gate *g, const gate_id *images, const ranking *r)
{
    local_fraction a = expanded(c, images[g->left], r);
    local_fraction b =
        g->kind == GATE_RAISE ? expanded(c, images[g->right], r) : fraction_integer(1);

    if (!a.numerator || !b.numerator)
        return NO_GATE;
    if (g->kind == GATE_RAISE && fraction_is_zero(a) && poly_sign(b.numerator) < 0)
        return NO_GATE;

    local_fraction value = simplified(
        g->kind == GATE_RAISE ? function_power(a, b, r)
                              : function_apply((function_kind)fmpz_get_si(&g->integer), a, r),
        r);

    return value.numerator ? circuit_fraction(c, value) : NO_GATE;
}

/* Appends the roots in a rational circuit, and returns NO_GATE; or returns the culprit. */
static gate_id make_rational(gate_list *out, circuit *to, const circuit *from,
                             const gate_list *roots, const ranking *r)
{
    LOCAL bool *needed = circuit_needed(from, roots->items, roots->length);
    LOCAL gate_id *images = allocate(from->length, sizeof *images);

    for (gate_id id = 0; id < from->length; id++) {
        const gate *g = &from->items[id];

        if (!needed[id])
            continue;
        images[id] = gate_is_rational(g) ? gate_copy(to, g, images) : applied(to, g, images, r);
        if (images[id] == NO_GATE)
            return id;
    }
    for (size_t i = 0; i < roots->length; i++)
        PUSH(out, images[roots->items[i]]);
    return NO_GATE;
}

model *model_rational(gate_id *culprit, const model *m)
{
    local_gates roots = {0};
    local_gates sides = {0};

    if (circuit_is_rational(&m->circuit))
        return model_ref(m);

    local_model plain = model_like(m);

    model_roots(&roots, m);
    *culprit = make_rational(&sides, &plain->circuit, &m->circuit, &roots, m->ranking);
    if (*culprit != NO_GATE)
        return NULL;
    model_take_roots(plain, &sides);
    return model_ref(plain);
}

fraction written_expand(const circuit *c, gate_id root, const ranking *r)
{
    local_circuit plain = {0};
    local_gates side = {0};

    if (make_rational(&side, &plain, c, &(gate_list){&root, 1}, r) != NO_GATE)
        return (fraction){0};
    return expanded(&plain, side.items[0], r);
}
