#include "commands/call/ideals.h"

#include "commands/call/convert.h"
#include "lang/expression.h"
#include "lang/ideal_arithmetic.h"
#include "lang/ideal_ring.h"

bool value_holds_ideal(const value *v)
{
    for (size_t i = 0; v->kind == VALUE_LIST && i < v->length; i++)
        if (v->items[i]->kind == VALUE_IDEAL)
            return true;
    return v->kind == VALUE_IDEAL;
}

value *call_read_generators(call *c, const argument *a)
{
    local_value equations = value_list();
    local_value generators = value_list();

    if (!call_split_system(equations, NULL, c, a, a->value))
        return NULL;
    for (size_t i = 0; i < equations->length; i++) {
        value_push(generators, expression_difference(equations->items[i]));
        if (!check_generator(c->evaluator, call_place(c, a), generators->items[i]))
            return NULL;
    }
    return value_ref(generators);
}

static value *ideal_of_list(call *c, const argument *a)
{
    local_variables ring = {0};

    if (value_holds_ideal(a->value))
        return call_fail(c, a,
                         "expected one ideal, not a list with ideals\n"
                         "write [%s(...) for J in L]; or ideal(L), for their sum",
                         c->command->name);
    if (a->value->kind != VALUE_LIST && a->value->kind != VALUE_EXPRESSION &&
        a->value->kind != VALUE_RELATION)
        return call_fail(
            c, a, "expected an ideal or a list of polynomials, not %s\n%s", value_noun(a->value),
            value_only_chain(a->value) ? "write ideal(...) for the ideal of its equations alone"
                                       : "");

    local_value generators = call_read_generators(c, a);

    ring_include_declared(&ring, c->evaluator->workspace, c->ranking);
    return generators ? value_ideal(generators, &ring, c->ranking) : NULL;
}

bool call_convert_ideal(call *c, argument *a)
{
    if (a->value->kind != VALUE_IDEAL) {
        value *j = ideal_of_list(c, a);

        if (!j)
            return false;
        value_set(&a->value, j);
    }
    relative_release(a->relative);
    a->relative = ideal_value_form(a->value->ideal, c->field);
    a->ideal = relative_flat(a->relative);
    return true;
}

value *call_ideal_value(call *c, const ideal *flat)
{
    local_relative j = relative_new(flat, &c->field->identities);

    return value_of_form(j, c->field);
}

bool call_check_new_to(call *c, const argument *s, const value *v)
{
    return !value_uses(v, s->variable->symbol) ||
           call_fail(c, s, "%s occurs in the polynomials\nuse a new name",
                     call_show_variable(c, s->variable));
}
