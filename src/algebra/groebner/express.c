/* A member in terms of the generators. Cofactors grow with a run, so it ends as soon as its
 * elements reduce the member. Where degrees fall, those of a plain run can swell past all use; on
 * the homogenized generators they cannot exceed the degree at which the member first appears. */
#include "algebra/groebner/engine.h"
#include "algebra/poly/coefficients.h"
#include "algebra/poly/terms.h"
#include "base/race.h"

enum {
    FIRST_TURN = 1000, /* not tuned */
    GROWTH = 2,
};

typedef struct {
    const poly *member;
    const poly_list *generators;
    const ranking *ranking;
    basis *plain, *homogeneous;
    poly *form; /* the homogenized member, times a power of the homogenizer */
    division *result;
} expression;

static basis *run_with_cofactors(const ranking *r)
{
    return basis_new(&(basis_options){r, ORDER_DEGREVLEX, .cofactors = true});
}

static bool reduces(basis *b, const poly *f)
{
    local_poly rest = basis_remainder(b, f);

    return poly_is_zero(rest);
}

static way_status expand_cofactors(expression *x, basis *b, const poly *f, work_budget turn)
{
    b->table.options.budget = turn;
    basis_divide(x->result, b, f);
    return x->result->multiplier ? WAY_WON : WAY_PAUSED;
}

static way_status run_plain(void *context, work_budget turn)
{
    expression *x = context;
    int64_t length = budget_left(turn);

    if (!reduces(x->plain, x->member) && !basis_complete(x->plain, turn) &&
        !reduces(x->plain, x->member))
        return WAY_PAUSED;
    return expand_cofactors(x, x->plain, x->member, budget_of(length));
}

static void start_homogeneous(expression *x)
{
    x->homogeneous = run_with_cofactors(x->ranking);
    x->form = poly_homogenized(x->member, homogenizer(), x->ranking);
    for (size_t i = 0; i < x->generators->length; i++) {
        local_poly f = poly_homogenized(x->generators->items[i], homogenizer(), x->ranking);

        basis_add(x->homogeneous, f);
    }
}

static way_status run_homogeneous(void *context, work_budget turn)
{
    expression *x = context;

    if (!x->homogeneous)
        start_homogeneous(x);
    while (!reduces(x->homogeneous, x->form)) {
        basis_complete_up_to(x->homogeneous, poly_total_degree(x->form), turn);
        if (budget_is_spent(turn))
            return WAY_PAUSED;
        if (!reduces(x->homogeneous, x->form))
            poly_set(&x->form, poly_shift(x->form, homogenizer(), 1, x->ranking));
    }
    if (expand_cofactors(x, x->homogeneous, x->form, turn) != WAY_WON)
        return WAY_PAUSED;
    for (poly **q = x->result->quotients.items; q < ITEMS_END(&x->result->quotients); q++)
        poly_set(q, poly_at_one(*q, homogenizer()));
    return WAY_WON;
}

void groebner_express(division *out, const poly *f, const poly_list *generators, const ranking *r)
{
    divide_by_list(out, f, generators, ORDER_DEGREVLEX, r);
    if (poly_is_zero(out->remainder))
        return;
    division_clear(out);

    expression x = {f, generators, r, run_with_cofactors(r), .result = out};
    race ways = {&x, FIRST_TURN, GROWTH, {{run_plain, 1}, {run_homogeneous, 1}}};

    basis_add_list(x.plain, generators);
    race_run(&ways, NO_BUDGET);
    basis_free(x.plain);
    basis_free(x.homogeneous);
    poly_release(x.form);
}
