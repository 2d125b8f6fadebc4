#include "algebra/function/signs.h"

#include "algebra/function/elementary.h"
#include "algebra/function/simplify.h"

void signs_clear(frozen_signs *s)
{
    fraction_list_clear(&s->arguments);
}

static const variable *stand_in(size_t i)
{
    return variable_of(symbol_internal("side", SYMBOL_PARAMETER, i));
}

static bool is_open_sign(const function *w)
{
    if (!w || (w->kind != FUNCTION_ABS && w->kind != FUNCTION_SIGN))
        return false;
    for (size_t i = 0; i < w->inside.length; i++)
        if (w->inside.items[i]->symbol->kind != SYMBOL_PARAMETER)
            return true;
    return false;
}

static fraction frozen(const variable *v, const ranking *r, const void *context)
{
    frozen_signs *s = (frozen_signs *)context;
    const function *w = function_of(v->symbol);
    size_t i = 0;

    if (!is_open_sign(w))
        return (fraction){0};
    while (i < s->arguments.length && !fraction_equal(s->arguments.items[i], w->arguments[0]))
        i++;
    if (i == s->arguments.length)
        fraction_list_push(&s->arguments, fraction_copy(w->arguments[0]));

    local_fraction side = fraction_from_variable(stand_in(i), r);
    local_fraction sign = function_at(FUNCTION_SIGN, side, r);
    local_fraction factor =
        w->kind == FUNCTION_ABS ? signs_freeze(s, w->arguments[0], r) : fraction_integer(1);

    return fraction_mul(sign, factor);
}

fraction signs_freeze(frozen_signs *s, fraction a, const ranking *r)
{
    local_functions all = {0};
    bool has_sign = false;

    function_gather_fraction(&all, a);
    for (size_t i = 0; i < all.length; i++)
        has_sign |= is_open_sign(all.items[i]);

    fraction b = has_sign ? function_substitute(a, frozen, s, r) : (fraction){0};

    return b.numerator ? b : fraction_copy(a);
}

static fraction thawed(const variable *v, const ranking *r, const void *context)
{
    const frozen_signs *s = context;

    for (size_t i = 0; i < s->arguments.length; i++)
        if (v == stand_in(i))
            return fraction_rerank(s->arguments.items[i], r);
    return (fraction){0};
}

fraction signs_thaw(const frozen_signs *s, fraction a, const ranking *r)
{
    fraction b = s->arguments.length ? function_substitute(a, thawed, s, r) : (fraction){0};

    return b.numerator ? b : fraction_copy(a);
}
