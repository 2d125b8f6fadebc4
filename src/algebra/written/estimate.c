#include "algebra/written/estimate.h"

#include <math.h>

#include "algebra/function/table.h"
#include "algebra/model/operations.h"
#include "algebra/written/calls.h"

enum {
    PRECISION = 128 /* bits, with room for what a function loses */
};

/* What varies is moved up by so much of its size, so that t > 0 and x > 0 hold at the start. Each
 * state moves by its own share, so that no two stay equal. */
static const double NUDGE = 1e-9, LEAST_STATE = 1e-21;

typedef struct {
    const variable *variable;
    double value;
} known_value;

void estimator_clear(estimator *e)
{
    table_free_items(&e->known);
}

double rational_to_double(const fmpq_t q)
{
    arb_t ball;

    arb_init(ball);
    arb_set_fmpq(ball, q, PRECISION);

    double rounded = arf_get_d(arb_midref(ball), ARF_RND_NEAR);

    arb_clear(ball);
    return rounded;
}

static double function_estimate(function_kind kind, double a)
{
    acb_t ball;

    if (kind == FUNCTION_LOG && a == 0)
        return -INFINITY;
    acb_init(ball);
    acb_set_d(ball, a);
    function_row_of(kind)->enclose(ball, ball, PRECISION);

    double value = arb_contains_zero(acb_imagref(ball))
                       ? arf_get_d(arb_midref(acb_realref(ball)), ARF_RND_NEAR)
                       : NAN;

    acb_clear(ball);
    return value;
}

/* Variables */

static double given_value(estimator *e, const variable *v)
{
    const model_data *sources[] = {e->moment, &e->model->data};

    for (size_t i = 0; i < 2; i++)
        if (sources[i] && model_data_value(sources[i], v) != NO_GATE)
            return estimate(e, &sources[i]->circuit, model_data_value(sources[i], v));
    if (v->symbol == e->model->time)
        return 0;
    e->missing = e->missing ? e->missing : v;
    return NAN;
}

static double function_variable(estimator *e, const variable *v)
{
    local_circuit alone = {0};
    local_circuit spelled = {0};

    if (function_of(v->symbol)->kind == FUNCTION_PI)
        return M_PI;
    return estimate(e, &spelled,
                    cone_spell(&spelled, &alone, circuit_variable(&alone, v), NULL, NULL));
}

static double new_value(estimator *e, const variable *v)
{
    const model *m = e->model;
    size_t defined = variable_list_index(&m->outputs, v),
           place = variable_list_index(&m->states, v);

    if (function_of(v->symbol))
        return function_variable(e, v);
    if (defined < m->outputs.length)
        return estimate(e, &m->circuit, m->definitions.items[defined]);

    double value = given_value(e, v);

    if (v->symbol == m->time)
        return value + NUDGE * fmax(fabs(value), 1);
    if (place == m->states.length)
        return value;
    return value + NUDGE * (1 + 1 / (2.0 + (double)place)) * fmax(fabs(value), LEAST_STATE);
}

static bool is_value_of(const void *item, const void *v)
{
    return ((const known_value *)item)->variable == v;
}

static double variable_estimate(estimator *e, const variable *v)
{
    const known_value *known = table_find(&e->known, v->hash, is_value_of, v);
    double value = known ? known->value : new_value(e, v);

    if (!known)
        table_add(&e->known, v->hash, duplicate(&(known_value){v, value}, 1, sizeof *known));
    return value;
}

/* Gates */

static double operation(const gate *g, double a, double b)
{
    switch (g->kind) {
    case GATE_NEG:
        return -a;
    case GATE_POW:
        return pow(a, fmpz_get_d(&g->integer));
    case GATE_ADD:
        return a + b;
    case GATE_SUB:
        return a - b;
    case GATE_MUL:
        return a * b;
    case GATE_DIV:
        return a / b;
    case GATE_CALL:
        return function_estimate((function_kind)fmpz_get_si(&g->integer), a);
    case GATE_RAISE:
        return pow(a, b);
    case GATE_FLOOR:
        return floor(a);
    case GATE_UNKNOWN:
        return NAN;
    case GATE_NOT:
        return a == 0;
    case GATE_AND:
        return a != 0 && b != 0;
    case GATE_OR:
        return a != 0 || b != 0;
    default:
        return !isunordered(a, b) && comparison_holds(g->kind, (a > b) - (a < b));
    }
}

double estimate(estimator *e, const circuit *c, gate_id root)
{
    local_gates cone = {0};

    circuit_cone(&cone, c, &root, 1);

    LOCAL double *values = allocate(cone.length, sizeof *values);

    for (size_t i = 0; i < cone.length; i++) {
        const gate *g = &c->items[cone.items[i]];
        double a = g->left == NO_GATE ? 0 : values[cone_place(&cone, g->left)];
        double b = g->right == NO_GATE ? 0 : values[cone_place(&cone, g->right)];

        if (g->kind == GATE_INTEGER)
            values[i] = rational_to_double(&(fmpq){g->integer, 1});
        else if (g->variable)
            values[i] = variable_estimate(e, g->variable);
        else if (g->kind == GATE_IF)
            values[i] = values[cone_place(&cone, a != 0 ? c->items[g->right].left
                                                        : c->items[g->right].right)];
        else if (g->kind != GATE_BRANCHES)
            values[i] = operation(g, a, b);
    }
    return values[cone.length - 1];
}
