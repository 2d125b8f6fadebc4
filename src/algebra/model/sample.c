#include "algebra/model/sample.h"

#include "algebra/poly/modular.h"
#include "base/random.h"

/* A number that depends only on the operation and on the values of its operands. */
static uint64_t free_value(const gate *g, const ulong *values)
{
    uint64_t hash = hash_combine(hash_combine(g->kind, fmpz_get_ui(&g->integer)), values[g->left]);

    return random_mix(g->right == NO_GATE ? hash : hash_combine(hash, values[g->right]));
}

static ulong gate_value(const gate *g, const ulong *values, uint64_t seed, nmod_t mod)
{
    switch (g->kind) {
    case GATE_INTEGER:
        return fmpz_fdiv_ui(&g->integer, mod.n);
    case GATE_VARIABLE:
        return modular_value(g->variable, seed, mod);
    case GATE_NEG:
        return nmod_neg(values[g->left], mod);
    case GATE_POW:
        return nmod_pow_ui(values[g->left], fmpz_get_ui(&g->integer), mod);
    case GATE_ADD:
        return nmod_add(values[g->left], values[g->right], mod);
    case GATE_SUB:
        return nmod_sub(values[g->left], values[g->right], mod);
    case GATE_MUL:
        return nmod_mul(values[g->left], values[g->right], mod);
    case GATE_DIV:
        return nmod_div(values[g->left], values[g->right], mod);
    default:
        return free_value(g, values) % mod.n;
    }
}

gate_id circuit_sample(ulong *values, const circuit *c, const gate_id *same_as, uint64_t seed)
{
    nmod_t mod = modular_prime(seed);

    for (size_t i = 0; i < c->length; i++) {
        const gate *g = &c->items[i];

        if (g->kind == GATE_DIV && !values[g->right])
            return i;
        values[i] =
            same_as && same_as[i] < i ? values[same_as[i]] : gate_value(g, values, seed, mod);
    }
    return NO_GATE;
}
