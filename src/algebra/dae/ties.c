#include "algebra/dae/ties.h"

#include "algebra/dae/given.h"
#include "algebra/function/simplify.h"

void tie_list_clear(tie_list *ties)
{
    numbering_clear(&ties->tied);
    fraction_list_clear(&ties->values);
}

typedef struct {
    tie_list *ties;
    variety *variety;
    numbering arguments; /* the variables inside functions, but for parameters */
    numbering used;      /* in a value */
} tie_search;

static bool can_be_tied(const tie_search *s, const variable *x)
{
    return !variable_is_given(x) && numbering_has(&s->arguments, x) &&
           !numbering_has(&s->ties->tied, x) && !numbering_has(&s->used, x);
}

/* A value that moves independently of all arguments would change nothing. */
static bool is_telling(const tie_search *s, const variable *v)
{
    variable_list insides = variable_insides(&v);

    for (size_t i = 0; i < insides.length; i++)
        if (insides.items[i]->symbol->kind != SYMBOL_PARAMETER &&
            (insides.items[i] != v || !numbering_has(&s->arguments, v)))
            return false;
    return !numbering_has(&s->ties->tied, v);
}

/* f is linear. */
static void try_tie(tie_search *s, const poly *f)
{
    const variable *x = poly_variable(f, 0);

    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (!is_telling(s, poly_variable(f, i)))
            return;
    if (!can_be_tied(s, x))
        return;
    for (size_t i = 1; i < poly_variable_count(f); i++)
        numbering_include(&s->used, poly_variable(f, i));
    numbering_include(&s->ties->tied, x);
    fraction_list_push(&s->ties->values, poly_linear_root(f, x));
}

static void try_difference(tie_search *s, const variable *x, const variable *other)
{
    local_poly f = poly_from_variable(x, s->variety->ranking);
    local_poly g = other ? poly_from_variable(other, s->variety->ranking) : poly_integer(0);
    local_poly difference = poly_sub(f, g);
    local_poly rest = variety_remainder(s->variety, difference, NULL);

    if (poly_is_zero(rest))
        try_tie(s, difference);
}

static void tie_equal_values(tie_search *s)
{
    const variable_list *arguments = &s->arguments.variables;
    modular_point *p = &s->variety->point;
    LOCAL ulong *values = allocate(arguments->length, sizeof *values);

    for (size_t i = 0; i < arguments->length; i++) {
        size_t place = point_place(p, arguments->items[i]), same = 0;

        values[i] = p->values.items[place];
        while (values[same] != values[i])
            same++;
        if (!values[i] || same < i)
            try_difference(s, arguments->items[i], values[i] ? arguments->items[same] : NULL);
    }
}

static bool is_linear_but_for_numbers(const poly *f)
{
    for (size_t i = 1; i < poly_variable_count(f); i++)
        if (!variable_is_given(poly_variable(f, i)))
            return poly_is_linear(f);
    return poly_leading_degree(f) == 1;
}

void ties_find(tie_list *out, variety *v, const extension *functions)
{
    tie_search s = {out, v};

    for (size_t i = 0; i < functions->members.length; i++) {
        const variable_list *inside = &functions->members.items[i]->inside;

        for (size_t k = 0; k < inside->length; k++)
            if (inside->items[k]->symbol->kind != SYMBOL_PARAMETER)
                numbering_include(&s.arguments, inside->items[k]);
    }
    for (const constraint *c = v->constraints.items; c < ITEMS_END(&v->constraints); c++)
        if (is_linear_but_for_numbers(c->equation))
            try_tie(&s, c->equation);
    tie_equal_values(&s);
    numbering_clear(&s.arguments);
    numbering_clear(&s.used);
}

static fraction tied_value(const variable *v, const ranking *r, const void *context)
{
    const tie_list *ties = context;
    size_t number = numbering_find(&ties->tied, v);

    (void)r;
    return number == NO_NUMBER ? (fraction){0} : fraction_copy(ties->values.items[number]);
}

static fraction tied_function(const variable *v, const ranking *r, const void *ties)
{
    local_fraction w = fraction_from_variable(v, r);

    return function_substitute(w, tied_value, ties, r);
}

poly *ties_apply(const tie_list *ties, const poly *f, const ranking *r)
{
    local_fraction a = fraction_from_poly(f);
    local_fraction image = function_map(a, tied_function, ties, r);

    return image.numerator ? poly_ref(image.numerator) : NULL;
}
