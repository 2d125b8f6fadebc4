/* Under a guide every remainder lies in the prime ideal. Its variables can be told beforehand; if
 * those are algebraically independent modulo the ideal, it is zero and need not be computed. */
#include "algebra/split/step.h"

#include "base/table.h"
#include "base/threshold.h"

/* With shorter elements a reduction costs less than the proof. */
#define MIN_TERMS THRESHOLD(100, 0)

enum {
    MAX_VARIABLES = 2000, /* that a reduction may meet; a cap on the matrix, not tuned */
};

/* The variables that a reduction may meet. */
typedef struct {
    variable_list all;
    table seen;
} reach;

static void reach_clear(reach *r)
{
    variable_list_clear(&r->all);
    table_clear(&r->seen);
}

/* Includes v differentiated by each divisor of the operator that takes `from` to `to`, in the
 * derivations of `to` from the given step on. */
static void add_derivatives(reach *r, const variable *v, const variable *from, const variable *to,
                            size_t step)
{
    if (step == to->step_count) {
        if (table_include_pointer(&r->seen, v))
            PUSH(&r->all, v);
        work_add(1);
        return;
    }

    const symbol *derivation = to->steps[step].derivation;

    for (long k = variable_power(from, derivation); v && r->all.length <= MAX_VARIABLES; k++) {
        add_derivatives(r, v, from, to, step + 1);
        v = k < to->steps[step].power ? variable_diff(v, derivation, 1) : NULL;
    }
}

/* Includes the variables of the derivative of f that has the leader w. */
static void add_prolonged(reach *r, const poly *f, const variable *w)
{
    for (size_t i = 0; i < poly_variable_count(f) && !variable_in_field(poly_variable(f, i)); i++)
        add_derivatives(r, poly_variable(f, i), poly_leader(f), w, 0);
}

/* Appends the variables that may be left after a reduction, other than leaders. False if there are
 * too many, or if the nonlinear elements that it may meet are not known to generate a prime ideal.
 * A single one does, being irreducible, if it is reduced. */
static bool find_survivors(variable_list *out, reach *r, const reducer *set)
{
    size_t nonlinear = 0;

    for (size_t i = 0; i < r->all.length && r->all.length <= MAX_VARIABLES; i++) {
        const variable *v = r->all.items[i];
        long own = reducer_find(set, v), at = own >= 0 ? own : reducer_ancestor(set, v);

        if (at < 0) {
            PUSH(out, v);
            continue;
        }

        const poly *f = set->elements.items[at];

        if (own >= 0 && poly_leading_degree(f) > 1 && (nonlinear++ || reducer_target(set, f, v)))
            return false;
        add_prolonged(r, f, v);
    }
    return r->all.length <= MAX_VARIABLES;
}

static bool has_long_element(const poly_list *elements)
{
    for (size_t i = 0; i < elements->length; i++)
        if (poly_length(elements->items[i]) >= MIN_TERMS)
            return true;
    return false;
}

bool task_is_foreseen(const state *s, const task *t)
{
    const prime_ideal *guide = s->search->guide;
    SCOPED(reach_clear) reach r = {0};
    local_variables survivors = {0};

    if (!guide || !guide->zero || !t->leader || !has_long_element(&s->set.elements))
        return false;
    if (t->kind == TASK_PAIR) {
        add_prolonged(&r, s->set.elements.items[reducer_find(&s->set, t->first)], t->leader);
        add_prolonged(&r, s->set.elements.items[reducer_find(&s->set, t->second)], t->leader);
    } else {
        add_prolonged(&r, t->f, t->leader);
    }
    return find_survivors(&survivors, &r, &s->set) &&
           modular_zero_proves_independent(guide->zero, &survivors);
}
