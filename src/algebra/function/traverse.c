#include "algebra/function/traverse.h"

bool poly_has_function(const poly *f)
{
    for (size_t i = 0; functions_exist() && i < poly_variable_count(f); i++)
        if (function_of(poly_variable(f, i)->symbol))
            return true;
    return false;
}

bool poly_has_function_derivative(const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (poly_variable(f, i)->order && function_of(poly_variable(f, i)->symbol))
            return true;
    return false;
}

bool fraction_has_function(fraction a)
{
    return poly_has_function(a.numerator) || poly_has_function(a.denominator);
}

void poly_include_derivatives(variable_list *out, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const variable *x = poly_variable(f, i);
        const function *w = function_of(x->symbol);

        for (size_t k = 0; k < (w ? x->symbol->inside_count : 1); k++) {
            const variable *v = w ? w->inside.items[k] : x;

            if (!variable_in_field(v))
                variable_list_include(out, v);
        }
    }
}

void function_gather(function_list *out, const poly *f)
{
    for (size_t i = functions_exist() ? poly_variable_count(f) : 0; i-- > 0;) {
        const function *w = function_of(poly_variable(f, i)->symbol);

        if (!w || function_list_contains(out, w))
            continue;
        for (size_t k = 0; k < w->arity; k++)
            function_gather_fraction(out, w->arguments[k]);

        function_kind sine = function_sine(w->kind);

        if (w->kind == sine || w->kind == sine + 1) {
            PUSH(out, function_elementary(sine, w->arguments));
            PUSH(out, function_elementary(sine + 1, w->arguments));
        } else {
            PUSH(out, w);
        }
    }
}

void function_gather_fraction(function_list *out, fraction a)
{
    function_gather(out, a.numerator);
    function_gather(out, a.denominator);
}

void function_gather_list(function_list *out, const poly_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        function_gather(out, list->items[i]);
}

void function_gather_system(function_list *out, const poly_system *system)
{
    function_gather_list(out, &system->equations);
    function_gather_list(out, &system->inequations);
}

typedef struct {
    function_image *image;
    const void *context;
    const ranking *ranking;
    bool functions_only;
} substitution;

static fraction map_poly(const poly *f, const substitution *s)
{
    size_t count = poly_variable_count(f);
    LOCAL fraction *images = allocate(count, sizeof *images);
    bool defined = true;

    for (size_t i = 0; defined && i < count; i++) {
        const variable *v = poly_variable(f, i);

        images[i] = s->functions_only && !function_of(v->symbol)
                        ? fraction_from_variable(v, s->ranking)
                        : s->image(v, s->ranking, s->context);
        defined = images[i].numerator != NULL;
    }

    fraction result = defined ? poly_substitute(f, images) : (fraction){0};

    for (size_t i = 0; i < count; i++)
        fraction_clear(&images[i]);
    return result;
}

static fraction map_fraction(fraction a, const substitution *s)
{
    local_fraction above = map_poly(a.numerator, s);
    local_fraction below = map_poly(a.denominator, s);

    if (!above.numerator || !below.numerator || fraction_is_zero(below))
        return (fraction){0};
    return fraction_div(above, below);
}

fraction function_map(fraction a, function_image *image, const void *context, const ranking *r)
{
    if (!fraction_has_function(a))
        return fraction_rerank(a, r);
    return map_fraction(a, &(substitution){image, context, r, true});
}

fraction function_map_all(fraction a, function_image *image, const void *context, const ranking *r)
{
    return map_fraction(a, &(substitution){image, context, r, false});
}

variable_list variable_insides(const variable *const *v)
{
    const function *w = function_of((*v)->symbol);

    return w ? w->inside : (variable_list){(const variable **)v, 1, 1};
}

bool poly_encloses(const poly *f, const variable *v)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const function *w = function_of(poly_variable(f, i)->symbol);

        if (w && variable_list_contains(&w->inside, v))
            return true;
    }
    return false;
}
