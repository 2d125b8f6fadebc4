/* Partial derivatives of a gate along a trajectory, by one pass from the gate back to the
 * variables. */
#include "algebra/identify/trajectory.h"

#include <flint/nmod_vec.h>

#include "algebra/modular/series.h"

typedef struct {
    const trajectory *at;
    slong length;
    nmod_poly_struct *weights; /* by gate: the derivative of the root by it */
    nmod_poly_t value, part;
} backward_pass;

static const nmod_poly_struct *value_of(backward_pass *p, gate_id g)
{
    slong length = p->at->moves[g] ? p->length : 1;

    nmod_poly_fit_length(p->value, length);
    _nmod_vec_set(p->value->coeffs, trajectory_series(p->at, g), length);
    p->value->length = length;
    _nmod_poly_normalise(p->value);
    return p->value;
}

static void multiply(nmod_poly_t out, const nmod_poly_t a, const nmod_poly_t b, slong length)
{
    work_add(length / 4 + series_product_work(FLINT_MIN(a->length, b->length)));
    nmod_poly_mullow(out, a, b, length);
}

static void pass_on(backward_pass *p, gate_id to, const nmod_poly_t part, bool negated)
{
    (negated ? nmod_poly_sub : nmod_poly_add)(&p->weights[to], &p->weights[to], part);
}

static void pass_back(backward_pass *p, gate_id id)
{
    const gate *g = &p->at->study->circuit.items[id];
    const nmod_poly_struct *weight = &p->weights[id];

    if (g->kind == GATE_MUL) {
        multiply(p->part, weight, value_of(p, g->right), p->length);
        pass_on(p, g->left, p->part, false);
        multiply(p->part, weight, value_of(p, g->left), p->length);
        pass_on(p, g->right, p->part, false);
    } else if (g->kind == GATE_DIV) {
        nmod_poly_div_series(p->part, weight, value_of(p, g->right), p->length);
        pass_on(p, g->left, p->part, false);
        multiply(p->part, p->part, value_of(p, id), p->length);
        pass_on(p, g->right, p->part, true);
    } else if (g->kind == GATE_POW) {
        ulong exponent = fmpz_get_ui(&g->integer);

        nmod_poly_pow_trunc(p->part, value_of(p, g->left), exponent - 1, p->length);
        nmod_poly_scalar_mul_nmod(p->part, p->part, exponent % p->at->mod.n);
        multiply(p->part, p->part, weight, p->length);
        pass_on(p, g->left, p->part, false);
    } else {
        pass_on(p, g->left, weight, g->kind == GATE_NEG);
        if (g->right != NO_GATE)
            pass_on(p, g->right, weight, g->kind == GATE_SUB);
    }
}

void trajectory_gradient(series_entries *out, size_t row, const trajectory *t, gate_id root,
                         size_t length)
{
    LOCAL nmod_poly_struct *weights = allocate(root + 1, sizeof *weights);
    backward_pass p = {t, (slong)length, weights};

    for (gate_id id = 0; id <= root; id++)
        nmod_poly_init_mod(&weights[id], t->mod);
    nmod_poly_init_mod(p.value, t->mod);
    nmod_poly_init_mod(p.part, t->mod);
    nmod_poly_one(&weights[root]);
    for (gate_id id = root + 1; id-- > 0;) {
        const gate *g = &t->study->circuit.items[id];

        if (weights[id].length && g->kind > GATE_VARIABLE)
            pass_back(&p, id);
        else if (weights[id].length && g->variable &&
                 t->study->quantities.items[quantity_index(g->variable)].role != ROLE_INPUT)
            series_entries_add(out, row, quantity_index(g->variable), &weights[id]);
        nmod_poly_clear(&weights[id]);
    }
    nmod_poly_clear(p.value);
    nmod_poly_clear(p.part);
}
