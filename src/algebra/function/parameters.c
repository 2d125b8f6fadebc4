#include "algebra/function/parameters.h"

#include "algebra/poly/terms.h"

void parameter_map_clear(parameter_map *map)
{
    extension_release(map->extension);
    variable_list_clear(&map->functions);
    variable_list_clear(&map->parameters);
}

parameter_map parameter_map_new(const function_list *rewritten, bool algebraic_too,
                                const ranking *r)
{
    parameter_map map = {extension_algebraic(rewritten, r)};
    local_functions generators = {0};

    extension_generators(&generators, map.extension);
    for (size_t i = 0; i < generators.length; i++) {
        const variable *v = variable_of(generators.items[i]->symbol);

        if (variable_is_coefficient(v) && (algebraic_too || !extension_degree(map.extension, v))) {
            PUSH(&map.functions, v);
            PUSH(&map.parameters,
                 variable_of(symbol_internal(v->symbol->name, SYMBOL_PARAMETER, 0)));
        }
    }
    return map;
}

static fraction renamed(fraction a, const variable_list *from, const variable_list *to,
                        const ranking *r)
{
    local_poly above = poly_renamed(a.numerator, from, to, r);
    local_poly below = poly_renamed(a.denominator, from, to, r);

    return fraction_new(above, below);
}

fraction parameter_map_apply(const parameter_map *map, fraction a)
{
    local_fraction b = extension_rewrite(map->extension, a);

    if (!b.numerator)
        return (fraction){0};
    fraction_set(&b, function_expand(b, map->extension->ranking));
    return renamed(b, &map->functions, &map->parameters, map->extension->ranking);
}

fraction parameter_map_undo(const parameter_map *map, fraction a)
{
    return renamed(a, &map->parameters, &map->functions, map->extension->ranking);
}

void parameter_map_identities(poly_list *out, const parameter_map *map)
{
    for (size_t i = 0; i < map->extension->identities.length; i++) {
        local_fraction a = fraction_from_poly(map->extension->identities.items[i]);

        fraction_set(&a, parameter_map_apply(map, a));
        poly_list_append(out, a.numerator);
    }
}

bool parameter_map_is_constant(const parameter_map *map, const function *w)
{
    local_fraction a = function_value(w, map->extension->ranking);

    for (size_t i = 0; i < w->inside.length; i++)
        if (w->inside.items[i]->symbol->kind != SYMBOL_PARAMETER)
            return false;
    fraction_set(&a, parameter_map_apply(map, a));
    return a.numerator && !fraction_has_function(a);
}
