#include "algebra/standard/certificate.h"

#include <limits.h>

#include "algebra/standard/reduce.h"
#include "algebra/standard/short_combination.h"
#include "base/race.h"
#include "base/report.h"

/* A certificate with so few monomials is not worth shortening. Not tuned. */
#define SHORT_ENOUGH 3

bool certificate_by_reduction(combination *quotients, const member_search *problem,
                              work_budget turn)
{
    static const monomial_order orders[] = {ORDER_DEGREVLEX, ORDER_LEX};
    int64_t work = budget_left(turn);

    for (size_t i = 0; i < sizeof orders / sizeof *orders; i++) {
        local_standard_reducer reducer =
            standard_reducer_new(problem->generators, NULL, orders[i], problem->ranking);
        local_fraction left = standard_remainder(reducer, problem->f, quotients, budget_of(work));

        if (left.numerator && fraction_is_zero(left)) {
            trace("member: the derivatives of the generators reduce it to 0");
            return true;
        }
        if (quotients)
            combination_clear(quotients);
    }
    return false;
}

/* Looks for a shorter combination of derivatives of no higher order. */
static void shorten(combination *quotients, const member_search *problem)
{
    local_prolongation p = member_search_prolongation(problem);
    local_combination shorter = {0};
    size_t size = combination_size(quotients);

    if (size <= SHORT_ENOUGH)
        return;
    for (size_t i = 0; i < quotients->length; i++)
        prolongation_extend(&p, quotients->items[i].by->order);
    if (short_combination(&shorter, problem->f, &p, NO_BUDGET) &&
        combination_size(&shorter) < size) {
        combination_clear(quotients);
        *quotients = shorter;
        shorter = (combination){0};
    }
}

/* Reduction races two searches, which have no limit on the order of the derivatives. */
typedef struct {
    combination *quotients;
    member_search usual, stepwise;
} contest;

static way_status by_reduction(void *context, work_budget turn)
{
    contest *c = context;

    if (!certificate_by_reduction(c->quotients, &c->usual, turn))
        return WAY_PAUSED;
    shorten(c->quotients, &c->usual);
    return WAY_WON;
}

static way_status by_search(combination *quotients, member_search *s, work_budget turn)
{
    search_status status = member_search_resume(s, turn);

    REQUIRE(status != SEARCH_REFUTED);
    if (status != SEARCH_FOUND)
        return WAY_PAUSED;
    if (!short_combination(quotients, s->f, &s->derivatives, NO_BUDGET))
        member_search_combination(quotients, s);
    return WAY_WON;
}

static way_status by_usual_search(void *context, work_budget turn)
{
    contest *c = context;

    return by_search(c->quotients, &c->usual, turn);
}

static way_status by_stepwise_search(void *context, work_budget turn)
{
    contest *c = context;

    return by_search(c->quotients, &c->stepwise, turn);
}

void certificate_complete(combination *quotients, const member_search *problem,
                          monomial_order order)
{
    if (quotients->length) {
        shorten(quotients, problem);
        return;
    }

    contest c = {quotients};

    member_search_init(&c.usual, problem->f, problem->generators, problem->ranking,
                       (search_options){ORDER_DEGREVLEX, LONG_MAX, .cofactors = true});
    member_search_init(&c.stepwise, problem->f, problem->generators, problem->ranking,
                       (search_options){order, LONG_MAX, .cofactors = true, .stepwise = true});

    bool differ = c.usual.at_once || order != ORDER_DEGREVLEX;
    race ways = {&c,
                 MEMBER_FIRST_TURN,
                 MEMBER_TURN_GROWTH,
                 {{by_reduction, 1}, {by_usual_search, 1}, {by_stepwise_search, differ}}};

    race_run(&ways, NO_BUDGET);
    member_search_clear(&c.usual);
    member_search_clear(&c.stepwise);
}
