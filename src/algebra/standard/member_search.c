#include "algebra/standard/member_search.h"

#include <limits.h>

#include "base/report.h"

/* The remainder of f is checked after so much work, plus a share of the work so far. On
 * tests/cases/standard.dal and scripts/membership-*.dal, 200 to 20000 cost the same within 1%. */
#define CHECK_WORK 2000
#define CHECK_SHARE 4

static bool is_within(const void *limits, const poly *derivative)
{
    return truncation_admits(limits, derivative);
}

prolongation member_search_prolongation(const member_search *s)
{
    return (prolongation){s->generators, s->ranking, is_within, &s->limits};
}

void member_search_init(member_search *s, const poly *f, const poly_list *generators,
                        const ranking *r, search_options options)
{
    *s = (member_search){f, generators, r, options.max_order,
                         .limits = truncation_for(f, generators, r)};
    s->at_once = s->limits.finite && !options.stepwise;
    s->derivatives = member_search_prolongation(s);
    s->basis = basis_new(&(basis_options){.ranking = r,
                                          .order = options.order,
                                          .bounds = s->limits.items,
                                          .bound_count = s->limits.length,
                                          .cofactors = options.cofactors});
}

void member_search_clear(member_search *s)
{
    basis_free(s->basis);
    prolongation_clear(&s->derivatives);
    truncation_clear(&s->limits);
}

/* Gives the basis more derivatives, and says whether there were any. */
static bool prolong(member_search *s)
{
    prolongation *p = &s->derivatives;
    size_t first = p->length;
    local_polys added = {0};

    prolongation_extend(p, s->at_once ? LONG_MAX : p->next_order);
    prolongation_polys(&added, p, first);
    basis_add_list(s->basis, &added);
    trace("member: %zu derivatives of the generators", p->length);
    return added.length > 0;
}

static search_status take_turn(member_search *s, int64_t work)
{
    bool complete = basis_complete(s->basis, budget_of(work));
    local_poly remainder = basis_remainder(s->basis, s->f);

    if (poly_is_zero(remainder))
        return SEARCH_FOUND;
    if (!complete)
        return SEARCH_PAUSED;

    bool last = !s->at_once && s->derivatives.next_order > s->max_order;

    if (!prolong(s))
        return SEARCH_REFUTED;
    return last ? SEARCH_ENDED : SEARCH_PAUSED;
}

search_status member_search_resume(member_search *s, work_budget budget)
{
    while (s->status == SEARCH_PAUSED && !budget_is_spent(budget)) {
        int64_t start = work_done;

        s->status = take_turn(s, CHECK_WORK + s->work / CHECK_SHARE);
        s->work += work_done - start;
    }
    return s->status;
}

void member_search_combination(combination *out, member_search *s)
{
    local_division d = {0};

    basis_divide(&d, s->basis, s->f);
    for (size_t i = 0; i < d.quotients.length; i++) {
        local_fraction factor = fraction_new(d.quotients.items[i], d.multiplier);

        combination_add(out, factor, s->derivatives.items[i].index, s->derivatives.items[i].by);
    }
}
