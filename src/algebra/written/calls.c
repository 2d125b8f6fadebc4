#include "algebra/written/calls.h"

#include "algebra/function/formula.h"
#include "algebra/function/table.h"
#include "algebra/model/operations.h"

typedef struct {
    variable_image *leaf;
    void *context;
} spelling;

static gate_id spelled_fraction(circuit *to, fraction a, variable_image *leaf, void *context)
{
    local_circuit plain = {0};

    return cone_spell(to, &plain, circuit_fraction(&plain, a), leaf, context);
}

static gate_id spelled(circuit *to, const variable *v, void *context)
{
    const spelling *s = context;
    const function *w = function_of(v->symbol);

    if (!w && s->leaf)
        return s->leaf(to, v, s->context);
    if (!w || !w->arity || w->kind == FUNCTION_ARBITRARY)
        return circuit_variable(to, v);

    gate_id a = spelled_fraction(to, w->arguments[0], s->leaf, s->context);

    if (w->kind != FUNCTION_POWER)
        return circuit_call(to, w->kind, a);
    return circuit_raise(to, a, spelled_fraction(to, w->arguments[1], s->leaf, s->context));
}

gate_id cone_spell(circuit *to, const circuit *from, gate_id root, variable_image *leaf,
                   void *context)
{
    return cone_copy(to, from, root, spelled, &(spelling){leaf, context});
}

/* The formulas of the table */

static const ranking *bare_ranking(void)
{
    return ranking_get(NULL, 0, NULL, 0, NULL);
}

static fraction placeholder(void)
{
    return fraction_from_variable(variable_of(symbol_internal("argument", SYMBOL_PARAMETER, 0)),
                                  bare_ranking());
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the type is that of variable_image */
static gate_id the_argument(circuit *to, const variable *v, void *context)
{
    (void)to;
    (void)v;
    return *(const gate_id *)context;
}

gate_id circuit_apply(circuit *c, function_kind kind, gate_id a)
{
    const char *definition = function_row_of(kind)->definition;

    if (!definition)
        return circuit_call(c, kind, a);

    local_fraction argument = placeholder();
    local_fraction formula = formula_at(definition, argument, bare_ranking());

    return spelled_fraction(c, formula, the_argument, &a);
}

gate_id circuit_slope(circuit *c, function_kind kind, gate_id a)
{
    local_fraction argument = placeholder();
    local_fraction formula = formula_for(function_row_of(kind)->slope,
                                         function_elementary(kind, &argument), bare_ranking());

    return spelled_fraction(c, formula, the_argument, &a);
}

gate_id circuit_pi(circuit *c)
{
    return circuit_variable(c, variable_of(function_elementary(FUNCTION_PI, NULL)->symbol));
}
