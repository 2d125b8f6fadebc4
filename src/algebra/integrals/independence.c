/* Exponentials of fractions are independent of the others. Logarithms of fractions, and their
 * powers by one exponent, are so unless a product of powers of those fractions is constant. Of any
 * other two that share a variable, nothing is known. */
#include "algebra/integrals/independence.h"

#include "algebra/function/table.h"
#include "algebra/modular/row_space.h"
#include "algebra/poly/modular.h"

static bool is_multiplicative(const function *w)
{
    return (w->kind == FUNCTION_LOG || w->kind == FUNCTION_POWER) &&
           !fraction_has_function(w->arguments[0]);
}

static bool is_settled(const function *w)
{
    return function_is_plain_exponential(w) || function_row_for(w)->identity ||
           is_multiplicative(w);
}

static bool is_constant(const function *w)
{
    for (size_t i = 0; i < w->inside.length; i++)
        if (w->inside.items[i]->symbol->kind != SYMBOL_PARAMETER)
            return false;
    return true;
}

static bool are_alike(const function *a, const function *b)
{
    return a->kind == b->kind && is_multiplicative(a) && is_multiplicative(b) &&
           is_constant(a) == is_constant(b) &&
           (a->kind == FUNCTION_LOG || fraction_equal(a->arguments[1], b->arguments[1]));
}

static bool share_variable(const function *a, const function *b)
{
    for (size_t i = 0; i < a->inside.length; i++)
        if (variable_list_contains(&b->inside, a->inside.items[i]))
            return true;
    return false;
}

/* The derivative of the logarithm of the argument, at the point of a seed and in a direction that
 * depends on it. Parameters move only if there is nothing else. */
static ulong logarithmic_slope(const function *w, uint64_t seed, nmod_t mod)
{
    ulong sum = 0, value = fraction_value_at(w->arguments[0], 2 * seed, mod);

    for (size_t i = 0; i < w->inside.length; i++) {
        local_fraction slope = fraction_partial(w->arguments[0], w->inside.items[i]);
        ulong along = modular_value(w->inside.items[i], 2 * seed + 1, mod);

        if (w->inside.items[i]->symbol->kind != SYMBOL_PARAMETER || is_constant(w))
            sum = nmod_add(sum, nmod_mul(along, fraction_value_at(slope, 2 * seed, mod), mod), mod);
    }
    return value ? nmod_div(sum, value, mod) : 0;
}

/* Whether the argument of w may be a product of powers of the others, up to a constant. */
static bool depends_on(const function *w, const function_list *others)
{
    local_row_space span = row_space_new(others->length + 1, modular_prime(0));
    LOCAL ulong *row = allocate(span.width, sizeof *row);
    bool is_new = true;

    for (size_t i = 0; i < span.width; i++) {
        for (size_t k = 0; k < span.width; k++)
            row[k] = logarithmic_slope(i < others->length ? others->items[i] : w, k, span.mod);
        is_new = row_space_add(&span, row) < span.width;
    }
    return !is_new;
}

static const function *partner_of(const function *w, const function_list *generators)
{
    local_functions alike = {0};

    for (size_t i = 0; i < generators->length; i++) {
        const function *other = generators->items[i];

        if (other == w || !share_variable(w, other))
            continue;
        if (!is_settled(w) && !is_settled(other))
            return other;
        if (are_alike(w, other))
            PUSH(&alike, other);
    }
    return alike.length && depends_on(w, &alike) ? alike.items[0] : NULL;
}

void doubt_functions(doubts *d, const extension *e)
{
    local_functions generators = {0};

    extension_generators(&generators, e);
    for (size_t i = 0; i < generators.length && !d->independent[0]; i++) {
        d->independent[1] = partner_of(generators.items[i], &generators);
        d->independent[0] = d->independent[1] ? generators.items[i] : NULL;
    }
}
