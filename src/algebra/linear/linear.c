/* The completion of the equations races with that of the equations and some guesses.
 *
 * Coefficients swell while a completion works towards facts as plain as u_t = 0, which a matrix at
 * a point shows at once. So the derivatives that vanish there are added to the equations F, and the
 * whole is completed to G. Let C be the span of the matrix's columns, and V that of its rows over
 * the field. V lies in [F], and so in [G]. The rank at a point is at most that over the field, so
 *
 *     nullity at the point >= dim C/V >= dim C/([G] in C) >= columns that G does not lead.
 *
 * If the two ends are equal, V is all of [G] in C. It then holds the guesses, and [G] = [F]. */
#include "algebra/linear/linear.h"

#include "algebra/linear/completion.h"
#include "algebra/linear/point_matrix.h"
#include "algebra/poly/terms.h"
#include "base/chance.h"
#include "base/report.h"
#include "base/threshold.h"

/* The work of the plain completion before the others start. Not tuned. */
#define HEAD_START THRESHOLD(WORK_PER_SECOND / 20, 0)
#define TURN THRESHOLD(WORK_PER_SECOND / 100, 50)

/* Beside 1 for the plain completion. Where no guess helps, their sum is the share that is lost. */
#define MATRIX_SHARE THRESHOLD(0.5, 1000.0)
#define GUESSED_SHARE THRESHOLD(0.25, 1000.0)

static bool is_linear_over_coefficients(const poly *f)
{
    size_t count = poly_variable_count(f);
    LOCAL bool *unknown = allocate(count, sizeof *unknown);

    for (size_t i = 0; i < count; i++)
        unknown[i] = !variable_is_coefficient(poly_variable(f, i));

    local_poly linear_part = poly_graded_part(f, unknown, 0, 1);

    return poly_length(linear_part) == poly_length(f);
}

bool linear_applies(const poly_list *equations, const coefficient_field *field)
{
    return poly_list_all(equations, field ? is_linear_over_coefficients : poly_is_linear);
}

typedef struct {
    const poly_list *equations;
    const coefficient_field *field;
    const ranking *ranking;
    linear_completion *plain;
    point_matrix *matrix;
    poly_list guesses;
    linear_completion *guessed; /* or NULL */
    bool guessed_is_complete;
    linear_completion *winner;
} contest;

static void contest_clear(contest *c)
{
    linear_completion_free(c->plain);
    linear_completion_free(c->guessed);
    point_matrix_free(c->matrix);
    poly_list_clear(&c->guesses);
}

static way_status by_plain(void *context, work_budget turn)
{
    contest *c = context;

    return linear_completion_run(c->plain, turn) == WAY_PAUSED ? WAY_PAUSED : WAY_WON;
}

/* Whether the completion with the guesses is the answer. */
static bool accept_guesses(contest *c)
{
    if (!c->guessed_is_complete)
        return false;

    const variable_list *columns = point_matrix_columns(c->matrix);
    size_t free_columns = 0;

    for (size_t i = 0; i < columns->length; i++)
        free_columns += !linear_completion_leads(c->guessed, columns->items[i]);
    if (free_columns == point_matrix_nullity(c->matrix))
        trace("the rank at a point proves the guesses");
    else if (chance_is_allowed())
        chance_was_used();
    else
        return false;
    c->winner = c->guessed;
    return true;
}

/* Takes the vanishing derivatives that do not follow from earlier ones; false if there are none. */
static bool take_guesses(contest *c)
{
    local_variables vanishing = {0};
    size_t known = c->guesses.length;

    point_matrix_vanishing(&vanishing, c->matrix);
    for (size_t i = 0; i < vanishing.length; i++) {
        bool follows = false;

        for (size_t k = 0; k < c->guesses.length && !follows; k++)
            follows = variable_divides(poly_leader(c->guesses.items[k]), vanishing.items[i]);
        if (!follows)
            poly_list_push(&c->guesses, poly_from_variable(vanishing.items[i], c->ranking));
    }
    return c->guesses.length > known;
}

static way_status by_matrix(void *context, work_budget turn)
{
    contest *c = context;
    way_status status = point_matrix_grow(c->matrix, turn);

    if (status != WAY_WON)
        return status;
    if (take_guesses(c) && !c->guessed_is_complete) {
        trace("guess: %zu derivatives vanish", c->guesses.length);
        linear_completion_free(c->guessed);
        c->guessed = linear_completion_new(c->field, c->ranking);
        linear_completion_add(c->guessed, c->equations);
        linear_completion_add(c->guessed, &c->guesses);
    }
    return accept_guesses(c) ? WAY_WON : WAY_PAUSED;
}

static way_status by_guesses(void *context, work_budget turn)
{
    contest *c = context;

    if (!c->guessed || linear_completion_run(c->guessed, turn) != WAY_WON)
        return WAY_PAUSED;
    c->guessed_is_complete = true;
    return accept_guesses(c) ? WAY_WON : WAY_ENDED;
}

static bool run_race(contest *c, work_budget budget)
{
    if (by_plain(c, budget_within(budget, HEAD_START)) == WAY_WON)
        return true;
    if (budget_is_spent(budget))
        return false;
    c->matrix = point_matrix_new(c->equations, c->field, c->ranking);

    race ways = {c,
                 TURN,
                 0,
                 {{by_matrix, c->matrix ? MATRIX_SHARE : 0},
                  {by_guesses, c->matrix ? GUESSED_SHARE : 0},
                  {by_plain, 1}}};

    return race_run(&ways, budget) == WAY_WON;
}

bool linear_basis_over(poly_list *out, poly **contradiction, const poly_list *equations,
                       const coefficient_field *field, const ranking *r, work_budget budget)
{
    SCOPED(contest_clear) contest c = {equations, field, r, linear_completion_new(field, r)};

    progress.activity = ACTIVITY_LINEAR_COMPLETION;
    *contradiction = NULL;
    c.winner = c.plain;
    linear_completion_add(c.plain, equations);
    return !run_race(&c, budget) || linear_completion_result(out, contradiction, c.winner);
}

poly *linear_basis(poly_list *out, const poly_list *equations, const ranking *r, work_budget budget)
{
    poly *contradiction;

    linear_basis_over(out, &contradiction, equations, NULL, r, budget);
    return contradiction;
}
