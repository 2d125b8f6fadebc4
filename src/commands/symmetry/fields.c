#include "commands/symmetry/fields.h"

#include "commands/symmetry/problem.h"

static const variable *derivative_in(fraction a)
{
    local_variables all = {0};

    poly_include_leaves(&all, a.numerator);
    poly_include_leaves(&all, a.denominator);
    for (size_t i = 0; i < all.length; i++)
        if (variable_is_jet(all.items[i]) && all.items[i]->order)
            return all.items[i];
    return NULL;
}

bool call_read_field(fraction_list *out, call *c, const argument *at, const value *v,
                     const variable_list *axes, bool is_point)
{
    local_value names = value_variables(axes, c->ranking);

    if (!call_check_plain(c))
        return false;
    if (v->kind != VALUE_LIST || v->length != axes->length)
        return call_fail(c, at, "a vector field is a list with a component for each of %s",
                         call_show(c, names));
    for (size_t i = 0; i < v->length; i++) {
        if (v->items[i]->kind != VALUE_EXPRESSION)
            return call_fail(c, at, "a component is an expression, not %s",
                             value_noun(v->items[i]));
        if (is_point && derivative_in(v->items[i]->fraction))
            return call_fail(c, at, "%s takes fields without derivatives, and this holds %s",
                             c->command->name,
                             call_show_variable(c, derivative_in(v->items[i]->fraction)));
        fraction_list_push(out, fraction_rerank(v->items[i]->fraction, c->ranking));
    }
    return true;
}

value *field_value(const fraction_list *field, const variable_list *own, const variable_list *axes)
{
    value *list = value_list();

    for (size_t i = 0; i < axes->length; i++) {
        size_t place = variable_list_index(own, axes->items[i]);

        value_push(list, place < own->length
                             ? value_take_fraction(fraction_copy(field->items[place]))
                             : value_integer(0));
    }
    return list;
}
