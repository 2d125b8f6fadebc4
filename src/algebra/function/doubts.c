#include "algebra/function/doubts.h"

#include "algebra/function/extended_chain.h"
#include "algebra/function/numeric.h"
#include "algebra/function/table.h"
#include "algebra/modular/row_space.h"
#include "algebra/poly/modular.h"

void doubts_clear(doubts *d)
{
    poly_release(d->unproved);
    *d = (doubts){0};
}

void doubt_equations(doubts *d, const poly_list *equations)
{
    for (size_t i = 0; i < equations->length; i++) {
        const poly *f = equations->items[i];
        const function *w = function_leading(f);

        if (w && poly_is_coefficient(f) && !d->unproved)
            d->unproved = poly_ref(f);
        else if (w && !poly_is_coefficient(f) && w->kind != FUNCTION_ARBITRARY && !d->constrained)
            d->constrained = w;
    }
}

void doubt_inequations(doubts *d, const poly_list *inequations)
{
    for (size_t i = 0; i < inequations->length && !d->unproved; i++)
        if (function_looks_zero(inequations->items[i]))
            d->unproved = poly_ref(inequations->items[i]);
}

void doubt_arguments(doubts *d, const poly_system *system)
{
    local_functions functions = {0};

    function_gather_system(&functions, system);
    for (size_t i = 0; i < functions.length; i++) {
        const function *w = functions.items[i];

        for (size_t k = 0; k < w->inside.length && !d->untied && !function_at_own_arguments(w); k++)
            if (variable_is_led(&system->equations, w->inside.items[k]))
                d->untied = w;
    }
}

void doubt_chain(doubts *d, const chain *c)
{
    local_polys inequations = {0};

    if (chain_projection(c) == c)
        return;
    doubt_equations(d, chain_shown_equations(c));
    chain_shown_inequations(&inequations, c);
    doubt_inequations(d, &inequations);
}

static bool are_known_independent(const function *a, const function *b)
{
    for (size_t i = 0; i < a->inside.length; i++)
        if (variable_list_contains(&b->inside, a->inside.items[i]))
            return function_is_plain_exponential(a) && function_is_plain_exponential(b);
    return a->inside.length || b->inside.length ||
           (function_is_plain_exponential(a) && function_is_plain_exponential(b));
}

static bool is_transcendental(const function *w)
{
    return function_is_coefficient(w) && !function_row_for(w)->identity;
}

/* Exponentials, or sines, whose arguments have a linear relation with numbers too large for
 * multiples.h are all generators, although they are related. */
static void doubt_multiples(doubts *d, const function_list *generators, bool of_angles)
{
    local_row_space span = row_space_new(generators->length, modular_prime(0));
    LOCAL ulong *row = allocate(span.width, sizeof *row);
    const function *before = NULL;

    for (size_t i = 0; i < generators->length && !d->independent[0]; i++) {
        const function *w = generators->items[i];

        if (!is_transcendental(w) || !function_is_plain_exponential(w) ||
            of_angles != (w->kind == FUNCTION_SIN || w->kind == FUNCTION_TAN))
            continue;
        for (size_t k = 0; k < span.width; k++)
            row[k] = fraction_value_at(w->arguments[0], k, span.mod);
        if (row_space_add(&span, row) == span.width && before) {
            d->independent[0] = before;
            d->independent[1] = w;
        }
        before = w;
    }
}

void doubt_independence(doubts *d, const function_list *generators)
{
    doubt_multiples(d, generators, false);
    doubt_multiples(d, generators, true);
    for (size_t i = 0; i < generators->length; i++)
        for (size_t k = 0; k < i && !d->independent[0]; k++)
            if (is_transcendental(generators->items[i]) &&
                is_transcendental(generators->items[k]) &&
                !are_known_independent(generators->items[i], generators->items[k])) {
                d->independent[0] = generators->items[k];
                d->independent[1] = generators->items[i];
            }
}
