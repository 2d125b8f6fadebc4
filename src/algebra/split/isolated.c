/* An equation that leaves finitely many values for its derivatives makes them constant. Their own
 * derivatives are then new equations, which are short, while the values can need resultants of
 * enormous size. */
#include "algebra/split/step.h"

#include "algebra/chain/modular_tower.h"
#include "base/threshold.h"

/* The product of the degrees of f and of the elements below it, from which that pays. Not tuned. */
#define LEAST_DEGREE THRESHOLD(6, 2)

static void include_variables(variable_list *out, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        variable_list_include(out, poly_variable(f, i));
}

/* Sets out to the variables of f, of the elements that those lead, and so on. Returns whether all
 * but one of them are leaders or in the field, and the degrees are high enough. */
static bool has_one_free_variable(variable_list *out, const state *s, const poly *f)
{
    double degree = (double)poly_leading_degree(f);
    int free = 0;

    include_variables(out, f);
    for (size_t i = 0; i < out->length && free < 2; i++) {
        long own = reducer_find(&s->set, out->items[i]);

        if (own >= 0) {
            include_variables(out, s->set.elements.items[own]);
            degree *= (double)poly_leading_degree(s->set.elements.items[own]);
        } else {
            free += !variable_in_field(out->items[i]);
        }
    }
    return free == 1 && degree >= LEAST_DEGREE;
}

bool differentiate_isolated(state *s, const poly *f)
{
    const ranking *r = s->search->ranking;
    local_variables involved = {0};
    local_variables fresh = {0};

    if (s->search->guide || s->search->options.plain || s->search->options.keep_tree ||
        s->search->algebraic || !has_one_free_variable(&involved, s, f))
        return false;
    for (size_t k = 0; k < r->derivation_count; k++) {
        if (variable_list_contains(&involved, variable_of(r->derivations[k])))
            continue;
        for (size_t i = 0; i < involved.length; i++) {
            const variable *v = variable_diff(involved.items[i], r->derivations[k], 1);

            if (v && !variable_list_contains(&s->vanishing, v))
                PUSH(&fresh, v);
        }
    }
    if (!fresh.length || !modular_tower_proves_unit(f, &s->set.elements))
        return false;
    state_add_equation(s, f);
    for (size_t i = 0; i < fresh.length; i++) {
        PUSH(&s->vanishing, fresh.items[i]);
        state_add_task(s, (task){.kind = TASK_PROMPT, .f = poly_from_variable(fresh.items[i], r)});
    }
    return true;
}
