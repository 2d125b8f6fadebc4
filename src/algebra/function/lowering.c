#include "algebra/function/lowering.h"

#include "algebra/function/projection.h"
#include "algebra/ritt/reduce.h"

/* Of a new argument. A long one makes every later step swell. Not tuned. */
enum {
    MOST_TERMS = 64,
    MOST_REMAINDER_TERMS = 2 * MOST_TERMS
};

void view_clear(view *v)
{
    poly_list_clear(&v->own);
    function_list_clear(&v->asked);
}

view view_of(const extension *e, const chain *whole)
{
    view v = {e, whole};

    for (size_t i = 0; i < chain_elements(whole)->length; i++)
        if (!is_relation_element(e, chain_elements(whole)->items[i]))
            poly_list_append(&v.own, chain_elements(whole)->items[i]);
    return v;
}

static bool holds_leader(const view *v, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (variable_is_led(&v->own, poly_variable(f, i)))
            return true;
    return false;
}

static fraction in_generators(const view *v, fraction a)
{
    local_fraction b = extension_rewrite(v->extension, a);

    return fraction_rerank(b.numerator ? b : a, chain_ranking(v->whole));
}

bool view_is_reduced(const view *v, fraction a)
{
    local_fraction b = in_generators(v, a);

    return ritt_is_reduced(b.numerator, &v->own, REDUCE_FULL) &&
           ritt_is_reduced(b.denominator, &v->own, REDUCE_FULL);
}

bool view_is_constrained(const view *v, const function *w)
{
    local_fraction itself = function_value(w, chain_ranking(v->whole));

    fraction_set(&itself, in_generators(v, itself));
    return holds_leader(v, itself.numerator) || holds_leader(v, itself.denominator);
}

/* Whether the remainder of f is so long that its normal form is not worth the inversions. */
static bool swells(const view *v, const poly *f)
{
    local_poly multiplier = poly_integer(1);
    local_poly rest = chain_remainder(f, v->whole, &multiplier);

    return poly_length(rest) + poly_length(multiplier) > MOST_REMAINDER_TERMS;
}

fraction view_normal_argument(const view *v, fraction a)
{
    local_fraction b = in_generators(v, a);
    local_poly witness = NULL;
    local_fraction form = {0};

    if ((!holds_leader(v, b.numerator) && !holds_leader(v, b.denominator)) ||
        swells(v, b.numerator) || swells(v, b.denominator) ||
        !chain_normal_form(&form, b, v->whole, &witness) ||
        poly_has_function_derivative(form.numerator) ||
        poly_has_function_derivative(form.denominator))
        return (fraction){0};
    return extension_export(form, chain_ranking(v->whole));
}

/* The argument, among those of the first `count` members, that has this normal form; or NULL. */
static const fraction *equal_argument(const view *v, fraction form, size_t count, bool reduced_only)
{
    for (size_t i = 0; i < count; i++) {
        const function *w = v->extension->members.items[i];

        for (size_t k = 0; k < w->arity; k++) {
            if (reduced_only && !view_is_reduced(v, w->arguments[k]))
                continue;

            local_fraction other = view_normal_argument(v, w->arguments[k]);

            if (fraction_equal(form, other.numerator ? other : w->arguments[k]))
                return &w->arguments[k];
        }
    }
    return NULL;
}

fraction view_lowered(bool *shared, const view *v, fraction a, size_t place)
{
    size_t count = v->extension->members.length;
    local_fraction form = view_normal_argument(v, a);

    if (!form.numerator && place < count)
        return fraction_copy(a);
    if (!form.numerator)
        form = fraction_copy(a);

    bool reduced = view_is_reduced(v, a);
    const fraction *other = equal_argument(v, form, reduced ? place : count, place < count);

    *shared |= other != NULL;
    if (other)
        return fraction_copy(*other);
    return fraction_copy(reduced || fraction_length(form) > MOST_TERMS ? a : form);
}

static bool has_other_stem(const function_list *list, const function *w)
{
    for (size_t i = 0; i < list->length; i++)
        if (list->items[i]->declared == w->declared && list->items[i]->stem != w->stem)
            return true;
    return false;
}

bool view_may_follow(const view *v, const function *w)
{
    return !function_is_coefficient(w) &&
           (!function_at_own_arguments(w) || has_other_stem(&v->extension->members, w) ||
            has_other_stem(&v->asked, w));
}

static fraction followed(const variable *x, const ranking *r, const void *context)
{
    const view *v = context;
    const function *w = function_of(x->symbol);

    if (function_list_contains(&v->extension->members, w) || !view_may_follow(v, w) ||
        (w->stem && function_list_contains(&v->extension->members, w->stem)))
        return function_value(w, r);

    LOCAL fraction *arguments = allocate(w->arity, sizeof *arguments);
    bool defined = true, shared = false;

    for (size_t i = 0; defined && i < w->arity; i++) {
        local_fraction a = function_map(w->arguments[i], followed, v, r);
        local_fraction rewritten = a.numerator ? in_generators(v, a) : (fraction){0};

        defined = a.numerator && !chain_contains(v->whole, rewritten.denominator);
        if (defined)
            arguments[i] = view_lowered(&shared, v, a, v->extension->members.length);
    }

    fraction value = defined ? function_reapply(w, arguments, r) : (fraction){0};

    for (size_t i = 0; i < w->arity; i++)
        fraction_clear(&arguments[i]);
    return value;
}

fraction follow_expression(fraction a, const extension *e, const chain *whole)
{
    SCOPED(view_clear) view v = view_of(e, whole);

    function_gather_fraction(&v.asked, a);
    return function_map(a, followed, &v, chain_ranking(whole));
}
