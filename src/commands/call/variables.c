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
