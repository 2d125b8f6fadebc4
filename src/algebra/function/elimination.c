#include "algebra/function/elimination.h"

#include "algebra/function/table.h"

/* For the cases under the elimination ranking, which cost far more than `eliminate` on large
 * models. Not tuned. */
enum {
    MOST_WORK = WORK_PER_SECOND / 4
};

symbol_list elimination_unknowns(const symbol_list *gone)
{
    symbol_list unknowns = {0};

    for (size_t i = 0; gone && i < gone->length; i++)
        if (!function_of(gone->items[i]))
            PUSH(&unknowns, gone->items[i]);
    return unknowns;
}

static bool has_gone_unknown(const function *w, const symbol_list *gone)
{
    for (size_t i = 0; i < w->inside.length; i++)
        if (symbol_list_contains(gone, w->inside.items[i]->symbol))
            return true;
    return false;
}

static bool goes(const function *w, const symbol_list *gone)
{
    for (size_t i = 0; i < w->working->argument_count; i++)
        if (symbol_list_contains(gone, w->working->arguments[i]))
            return true;
    return false;
}

/* The unknowns that go, and then the generators, highest first. Those that rank above an unknown
 * that goes without being named are left out, unless `all` is set. */
static symbol_list gone_symbols(const extension *e, const symbol_list *gone, bool all)
{
    local_variables generators = {0};
    symbol_list symbols = elimination_unknowns(gone);

    for (size_t i = 0; i < e->members.length; i++) {
        const function *w = e->members.items[i];

        if (!e->images[i].numerator && goes(w, gone) && (all || !has_gone_unknown(w, gone)))
            PUSH(&generators, variable_of(w->working));
    }
    ranking_sort(e->ranking, generators.items, generators.length);
    for (size_t i = 0; i < generators.length; i++)
        PUSH(&symbols, generators.items[i]->symbol);
    return symbols;
}

static const ranking *whole_ranking(const extension *e, const symbol_list *gone)
{
    local_symbols named = gone_symbols(e, gone, false);

    return elimination_ranking(&named, e->ranking);
}

static bool loses_function(const extension *e, const symbol_list *gone)
{
    for (size_t i = 0; i < e->members.length; i++)
        if (goes(e->members.items[i], gone))
            return true;
    return false;
}

void elimination_cases(decomposition *out, const poly_system *related, const extension *e,
                       const symbol_list *gone, const decompose_options *options)
{
    local_symbols all = gone_symbols(e, gone, true);
    decompose_options limited = *options;

    limited.budget = budget_within(options->budget, MOST_WORK);
    if (loses_function(e, gone)) {
        rosenfeld_groebner(out, related, whole_ranking(e, gone), &limited);
        if (!out->exhausted)
            return;
        decomposition_clear(out);
    }
    eliminate(out, related, &all, e->ranking, options);
}

static const variable *highest_inside(const function *w, const ranking *r)
{
    const variable *highest = w->inside.items[0];

    for (size_t i = 1; i < w->inside.length; i++)
        if (ranking_compare(r, w->inside.items[i], highest) > 0)
            highest = w->inside.items[i];
    return highest;
}

/* A transcendental function has a free constant in its relations. The highest variable of its
 * argument absorbs that, if it is free itself and no other such function needs it. */
static const function *loosened(const chain *whole, const extension *e, const symbol_list *gone)
{
    const ranking *r = chain_ranking(whole);
    local_variables used = {0};

    for (size_t i = 0; i < e->members.length; i++) {
        const function *w = e->members.items[i];

        if (e->images[i].numerator || w->kind == FUNCTION_ARBITRARY ||
            function_row_for(w)->identity || !has_gone_unknown(w, gone))
            continue;

        const variable *v = highest_inside(w, r);

        if (r != whole_ranking(e, gone) || variable_is_led(chain_elements(whole), v) ||
            variable_list_contains(&used, v))
            return w;
        PUSH(&used, v);
    }
    return NULL;
}

chain *elimination_kept(doubts *d, const chain *whole, const extension *e, const symbol_list *gone)
{
    local_symbols all = gone_symbols(e, gone, true);

    if (!d->loosened)
        d->loosened = loosened(whole, e, gone);
    return elimination_part(whole, &all, e->ranking);
}

extension *elimination_extension(const extension *e, const symbol_list *gone, const ranking *r)
{
    local_functions kept = {0};

    for (size_t i = 0; i < e->members.length; i++)
        if (!e->images[i].numerator && !goes(e->members.items[i], gone))
            PUSH(&kept, e->members.items[i]);
    return extension_new(&kept, 0, r);
}
