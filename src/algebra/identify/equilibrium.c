/* Poincare: a rational first integral gives one of the linear part at an equilibrium, and so an
 * integer relation between its eigenvalues. There is none if they are algebraically independent as
 * functions of the parameters, which the gradients of the traces of the powers of the linear part
 * show. Only the origin is tried. */
#include "algebra/identify/equilibrium.h"

#include "algebra/modular/row_space.h"
#include "algebra/poly/modular.h"
#include "algebra/poly/terms.h"

#include <flint/nmod_mat.h>

enum {
    SEED = 1 /* of the point modulo the prime; any will do */
};

/* The terms of f of that degree in the states. */
static poly *part_of_degree(const poly *f, slong degree)
{
    LOCAL bool *marked = allocate(poly_variable_count(f), sizeof *marked);

    for (size_t i = 0; i < poly_variable_count(f); i++)
        marked[i] = !variable_in_field(poly_variable(f, i));
    return poly_graded_part(f, marked, degree, degree);
}

/* Appends the linear part row by row; false if the origin is no equilibrium. */
static bool find_linear_part(fraction_list *out, const study_equations *e,
                             const variable_list *states)
{
    for (size_t i = 0; i < states->length; i++) {
        fraction rate = e->sides.items[quantity_index(states->items[i])];
        local_poly constant = part_of_degree(rate.numerator, 0);
        local_poly linear = part_of_degree(rate.numerator, 1);
        local_poly below = part_of_degree(rate.denominator, 0);

        if (!poly_is_zero(constant) || !poly_value_at(below, SEED, modular_prime(0)))
            return false;
        for (size_t j = 0; j < states->length; j++) {
            local_poly entry = poly_coefficient(linear, states->items[j], 1);

            fraction_list_push(out, fraction_new(entry, below));
        }
    }
    return true;
}

/* The derivative of the trace of A^k is k times the trace of A^(k - 1) times that of A. */
static void set_trace_gradient(ulong *row, const nmod_mat_t power, const fraction_list *entries,
                               const study *s)
{
    size_t n = power->r;

    for (size_t p = 0; p < s->quantities.length; p++) {
        const variable *v = s->quantities.items[p].variable;

        row[p] = 0;
        for (size_t i = 0; i < entries->length; i++) {
            local_fraction partial = fraction_holds(entries->items[i], v)
                                         ? fraction_partial(entries->items[i], v)
                                         : (fraction){0};

            if (partial.numerator)
                row[p] = nmod_addmul(row[p], nmod_mat_entry(power, i % n, i / n),
                                     fraction_value_at(partial, SEED, power->mod), power->mod);
        }
    }
}

static bool has_independent_eigenvalues(const fraction_list *entries, size_t n, const study *s)
{
    nmod_t mod = modular_prime(0);
    local_row_space span = row_space_new(s->quantities.length, mod);
    LOCAL ulong *row = allocate(span.width, sizeof *row);
    nmod_mat_t a, power;

    nmod_mat_init(a, (slong)n, (slong)n, mod.n);
    nmod_mat_init(power, (slong)n, (slong)n, mod.n);
    for (size_t i = 0; i < entries->length; i++)
        nmod_mat_entry(a, i / n, i % n) = fraction_value_at(entries->items[i], SEED, mod);
    nmod_mat_one(power);
    for (size_t k = 0; k < n && span.rank == k; k++) {
        set_trace_gradient(row, power, entries, s);
        row_space_add(&span, row);
        nmod_mat_mul(power, power, a);
    }
    nmod_mat_clear(a);
    nmod_mat_clear(power);
    return span.rank == n;
}

bool solutions_are_dense(const study_equations *e)
{
    const study *s = e->study;
    local_variables states = {0};
    local_fractions entries = {0};

    if (s->has_starts || s->ties.length || study_has_role(s, ROLE_INPUT) ||
        study_has_role(s, ROLE_UNKNOWN_INPUT) || study_has_role(s, ROLE_PART))
        return false;
    for (const quantity *x = s->quantities.items; x < ITEMS_END(&s->quantities); x++)
        if (x->rate != NO_GATE)
            PUSH(&states, x->variable);
    return states.length && find_linear_part(&entries, e, &states) &&
           has_independent_eigenvalues(&entries, states.length, s);
}
