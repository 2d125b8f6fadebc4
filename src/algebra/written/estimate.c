#include "algebra/written/estimate.h"

#include <math.h>

#include "algebra/function/table.h"
#include "algebra/model/operations.h"
#include "algebra/written/calls.h"

enum {
    PRECISION = 128 /* bits, with room for what a function loses */
};

/* The length of an instant, for a time of size 1; and the share of their size up to which two
 * numbers are taken to be equal, so that 0.1 + 0.2 is 0.3. */
static const double INSTANT = 1e-4, ROUNDING = 1e-14;

typedef struct {
    const variable *variable;
    double value;
} known_value;

void estimator_clear(estimator *e)
{
    if (e->later)
        estimator_clear(e->later);
    free(e->later);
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
    const model_data *source =
        e->moment && model_data_value(e->moment, v) != NO_GATE ? e->moment : &e->model->data;
    gate_id value = model_data_value(source, v);

    if (value != NO_GATE)
        return estimate(e, &source->circuit, value);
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
    size_t defined = variable_list_index(&m->outputs, v);

    if (function_of(v->symbol))
        return function_variable(e, v);
    if (defined < m->outputs.length)
        return estimate(e, &m->circuit, m->definitions.items[defined]);
    return given_value(e, v);
}

static bool is_value_of(const void *item, const void *v)
{
    return ((const known_value *)item)->variable == v;
}

static double remember(estimator *e, const variable *v, double value)
{
    table_add(&e->known, v->hash, duplicate(&(known_value){v, value}, 1, sizeof(known_value)));
    return value;
}

static double variable_estimate(estimator *e, const variable *v)
{
    const known_value *known = table_find(&e->known, v->hash, is_value_of, v);

    return known ? known->value : remember(e, v, new_value(e, v));
}

/* An instant later */

static void move_to(estimator *later, double time, const double *states)
{
    const model *m = later->model;

    table_free_items(&later->known);
    remember(later, variable_of(m->time), time);
    for (size_t i = 0; i < m->states.length; i++)
        remember(later, m->states.items[i], states[i]);
}

/* Each state takes one step of Euler's, as soon as it has a rate. So one that is driven only by
 * another that starts from rest moves too. A state whose rate is not known stays. */
static estimator *instant_later(estimator *e)
{
    const model *m = e->model;

    if (e->later)
        return e->later;
    e->later = duplicate(&(estimator){m, e->moment, .is_later = true}, 1, sizeof *e);

    LOCAL double *states = allocate(m->states.length, sizeof *states);
    LOCAL bool *has_moved = allocate(m->states.length, sizeof *has_moved);
    double time = variable_estimate(e->later, variable_of(m->time));
    double step = INSTANT * fmax(fabs(time), 1);

    for (size_t i = 0; i < m->states.length; i++)
        states[i] = variable_estimate(e->later, m->states.items[i]);
    for (bool goes_on = true; goes_on;) {
        goes_on = false;
        move_to(e->later, time + step, states);
        for (size_t i = 0; i < m->states.length; i++) {
            double rate = has_moved[i] ? 0 : estimate(e->later, &m->circuit, m->rates.items[i]);

            if (rate != 0 && isfinite(rate)) {
                states[i] += step * rate;
                goes_on = has_moved[i] = true;
            }
        }
    }
    return e->later;
}

static int rounded_sign(double a, double b)
{
    double margin = isfinite(a - b) ? ROUNDING * fmax(fabs(a), fabs(b)) : 0;

    return (a - b > margin) - (b - a > margin);
}

static double compared(estimator *e, const circuit *c, const gate *g, double a, double b)
{
    int sign = rounded_sign(a, b);

    if (isunordered(a, b))
        return 0;
    if (!sign && !e->is_later) {
        a = estimate(instant_later(e), c, g->left);
        sign = rounded_sign(a, estimate(instant_later(e), c, g->right));
    }
    return comparison_holds(g->kind, sign);
}

static double floored(estimator *e, const circuit *c, const gate *g, double a)
{
    double nearest = round(a);

    if (!isfinite(a) || rounded_sign(a, nearest))
        return floor(a);
    return nearest -
           (!e->is_later && rounded_sign(estimate(instant_later(e), c, g->left), nearest) < 0);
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
    case GATE_NOT:
        return a == 0;
    case GATE_AND:
        return a != 0 && b != 0;
    case GATE_OR:
        return a != 0 || b != 0;
    default:
        return NAN;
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
        else if (g->kind == GATE_FLOOR)
            values[i] = floored(e, c, g, a);
        else if (gate_is_condition(g) && g->kind <= GATE_EQUAL)
            values[i] = compared(e, c, g, a, b);
        else
            values[i] = operation(g, a, b);
    }
    return values[cone.length - 1];
}
