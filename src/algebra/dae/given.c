#include "algebra/dae/given.h"

bool variable_is_given(const variable *v)
{
    variable_list insides = variable_insides(&v);

    for (size_t i = 0; i < insides.length; i++)
        if (!variable_in_field(insides.items[i]) &&
            insides.items[i]->symbol->kind != SYMBOL_FUNCTION)
            return false;
    return true;
}

bool poly_is_given(const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (!variable_is_given(poly_variable(f, i)))
            return false;
    return true;
}

void poly_include_insides(variable_list *out, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *v = poly_variable(f, i);
        variable_list insides = variable_insides(&v);

        for (size_t k = 0; k < insides.length; k++)
            if (!variable_is_given(insides.items[k]))
                variable_list_include(out, insides.items[k]);
    }
}

/* The derivative of asin(x) brings in a root, and that of a root nothing new. */
extension *relations_for(const poly_list *list, const symbol *time, const ranking *r)
{
    local_functions found = {0};

    function_gather_list(&found, list);
    for (size_t i = 0; i < found.length; i++) {
        if (found.items[i]->kind == FUNCTION_ARBITRARY)
            continue;

        local_fraction w = function_value(found.items[i], r);
        local_fraction slope = function_diff(w, time, r);

        function_gather_fraction(&found, slope);
    }
    return found.length ? extension_algebraic(&found, r) : NULL;
}

fraction in_generators(const extension *e, fraction a)
{
    if (!e || !fraction_has_function(a))
        return fraction_copy(a);

    local_fraction rewritten = extension_rewrite(e, a);

    return rewritten.numerator ? function_expand(rewritten, e->ranking) : (fraction){0};
}
