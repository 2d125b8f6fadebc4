#include "algebra/decompose/consequences.h"

#include <math.h>

#include "base/chance.h"
#include "base/report.h"

/* These suit the files of tests/compare/swell; none is finely tuned. */
enum {
    FIRST_ATTEMPT = WORK_PER_SECOND / 100,
    ATTEMPT_GROWTH = 3,
    MOST_ATTEMPTS = 7,    /* the last has 7 s of work, in which F4 can take over 1 GB */
    SPLITTING_PART = 6,   /* of an attempt, for a splitting with part of a basis */
    COMPLETE_LIFTING = 4, /* times an attempt, to lift from a whole basis */

    MEMBER_TERMS = 12,
    ALL_MEMBER_TERMS = 400,
    MEMBER_GROWTH = 12,

    /* A proof over Q ends soon, while one with interpolation seldom does. */
    PROOF_LEAD = 32,
};

typedef struct {
    const problem *problem;
    double work, splitting_work;
    aspect aspect;
} attempt;

void consequence_way_clear(consequence_way *w)
{
    gleaning_free(w->gleaning);
    w->gleaning = NULL;
    chain_list_clear(&w->cases);
}

/* Either order of the tasks can be the only one that ends. */
static bool split_with(chain_list *out, const attempt *a, const poly_system *more)
{
    const problem *p = a->problem;
    local_system both = {0};

    poly_system_extend(&both, more);
    poly_system_extend(&both, p->system);
    for (int round = 0; round < 2; round++) {
        search shared = problem_search(p, p->ranking, !round, a->splitting_work);
        local_decomposition found = {0};

        if (search_run(&found, &shared, &both, WORK_UNLIMITED)) {
            chain_list_extend(out, &found.cases);
            return true;
        }
    }
    return false;
}

/* Appends the cases, if the splitting ends with these members. */
static bool split_with_members(chain_list *out, attempt *a, const poly_list *members)
{
    local_system more = {0};

    for (size_t i = 0; i < members->length; i++)
        poly_list_push(&more.equations, aspect_consequence(&a->aspect, members->items[i]));
    if (a->aspect.assumed)
        poly_list_append(&more.inequations, a->aspect.assumed);
    return split_with(out, a, &more);
}

/* Appends the cases where the assumption of the aspect fails, if their splitting ends. */
static bool split_apart(chain_list *out, attempt *a)
{
    a->splitting_work = a->work / SPLITTING_PART;
    return !a->aspect.assumed || split_with(out, a, &(poly_system){{&a->aspect.assumed, 1, 0}});
}

/* The fewer members serve, the less there is to lift and to prove. */
static bool find_probable_cases(consequence_way *w, attempt *a)
{
    size_t all = gleaning_count(w->gleaning);
    bool complete = gleaning_is_complete(w->gleaning);
    work_budget lifting = problem_budget(a->problem, a->work * (complete ? COMPLETE_LIFTING : 1));

    for (size_t count = 0; count < all;) {
        local_polys members = {0};

        count = complete ? FLINT_MIN(all, count * MEMBER_GROWTH + 1) : all;
        a->splitting_work = complete && count == all ? a->work : a->work / SPLITTING_PART;
        if (!gleaning_lift(&members, w->gleaning, count, lifting))
            return false;
        if (split_with_members(&w->cases, a, &members)) {
            trace("%zu short consequences let the splitting end", count);
            return true;
        }
    }
    return false;
}

static void glean(consequence_way *w, attempt *a)
{
    const problem *p = a->problem;
    basis_options options = {p->ranking, a->aspect.order, .budget = problem_budget(p, a->work)};

    w->gleaning =
        gleaning_new(&a->aspect.generators, &options,
                     &(gleaning_goal){MEMBER_TERMS, ALL_MEMBER_TERMS, &a->aspect.inverses});
    trace("%zu derivatives give %zu short consequences", a->aspect.generators.length,
          gleaning_count(w->gleaning));
    if (!find_probable_cases(w, a))
        consequence_way_clear(w);
}

static way_status seek(consequence_way *w, const problem *p)
{
    attempt a = {p, FIRST_ATTEMPT * pow(ATTEMPT_GROWTH, w->attempts++)};
    bool applies = aspect_of(&a.aspect, p, w->kind, w->choice, a.work);
    bool is_open = applies && split_apart(&w->cases, &a);

    w->choice += !is_open || w->kind == ASPECT_MOVING;
    if (is_open)
        glean(w, &a);
    aspect_clear(&a.aspect);
    if (!w->gleaning || !chance_is_allowed())
        return applies ? WAY_PAUSED : WAY_ENDED;
    chance_was_used();
    return WAY_WON;
}

way_status consequence_way_run(consequence_way *w, const problem *p, work_budget turn)
{
    if (!w->gleaning)
        return w->attempts == MOST_ATTEMPTS ? WAY_ENDED : seek(w, p);

    way_status status = gleaning_prove(w->gleaning, turn);

    if (status == WAY_ENDED)
        consequence_way_clear(w);
    return status == WAY_WON ? WAY_WON : WAY_PAUSED;
}

double consequence_way_lead(const consequence_way *w)
{
    return w->gleaning && !gleaning_has_symbols(w->gleaning) ? PROOF_LEAD : 1;
}
