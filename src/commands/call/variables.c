#include "commands/call/variables.h"

static bool add_variable(variable_list *out, call *c, const argument *a, const value *item)
{
    const variable *v = value_get_variable(item);

    if (!v)
        return call_fail(c, a, "expected derivatives, parameters or independent variables, not %s",
                         call_show(c, item));
    if (variable_list_contains(out, v))
        return call_fail(c, a, "%s is listed twice", call_show(c, item));
    PUSH(out, v);
    return true;
}

bool call_read_variables(variable_list *out, call *c, const argument *a)
{
    if (a->value->kind != VALUE_LIST)
        return add_variable(out, c, a, a->value);
    for (size_t i = 0; i < a->value->length; i++)
        if (!add_variable(out, c, a, a->value->items[i]))
            return false;
    return true;
}

bool call_read_ring_variables(variable_list *out, call *c, const argument *a)
{
    if (!call_read_variables(out, c, a))
        return false;
    for (size_t i = 0; i < out->length; i++)
        if (out->items[i]->symbol->kind == SYMBOL_ELEMENTARY &&
            !variable_is_coefficient(out->items[i]))
            return call_fail(c, a,
                             "%s is a function, and no variable of a ring\n"
                             "name it as a new unknown",
                             call_show_variable(c, out->items[i]));
        else if (variable_is_coefficient(out->items[i]))
            return call_fail(c, a, "%s is a coefficient, and no variable of a ring\n%s",
                             call_show_variable(c, out->items[i]),
                             out->items[i]->symbol->kind == SYMBOL_PARAMETER
                                 ? "to make it one, declare it as a constant"
                                 : "");
    return true;
}
