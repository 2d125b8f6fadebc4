#include "algebra/identify/trajectory.h"

#include "algebra/modular/primes.h"
#include "algebra/modular/series.h"
#include "base/random.h"

enum {
    MAX_MISSES = 4, /* points at which a denominator is 0, before it is taken to be 0 everywhere */
    MAX_DRAWS = 4096, /* primes, for roots that must exist together */
    MAX_REDRAWS = 64, /* of the variables of one identity, until it has a root */
};

void trajectory_clear(trajectory *t)
{
    free(t->firsts);
    free(t->series);
    free(t->moves);
    *t = (trajectory){0};
}

/* Coefficients */

/* The sum of a[j]*b[k - j] for j from `first` to k. */
static ulong convolution(const ulong *a, const ulong *b, size_t first, size_t k, nmod_t mod)
{
    unsigned __int128 sum = 0;
    ulong carries = 0, result;

    for (size_t j = first; j <= k; j++)
        carries += __builtin_add_overflow(sum, (unsigned __int128)a[j] * b[k - j], &sum);
    work_add(2 + (int64_t)k / 8);
    NMOD_RED3(result, carries % mod.n, (ulong)(sum >> 64), (ulong)sum, mod);
    return result;
}

/* Coefficient k of w = a^e, from a*w' = e*a'*w, once the lowest power of t is taken out. */
static ulong power_coefficient(const ulong *w, const ulong *a, ulong e, size_t k, nmod_t mod)
{
    size_t low = 0;
    ulong sum = 0;

    while (low <= k && !a[low])
        low++;
    if (low > k || low * e > k)
        return 0;

    size_t n = k - low * e;

    if (!n)
        return nmod_pow_ui(a[low], e, mod);
    for (size_t j = 1; j <= n; j++) {
        ulong weight = nmod_sub((e + 1) * j % mod.n, n, mod);

        sum = nmod_addmul(sum, nmod_mul(weight, a[low + j], mod), w[k - j], mod);
    }
    work_add((int64_t)n);
    return nmod_div(sum, nmod_mul(n, a[low], mod), mod);
}

static ulong random_residue(uint64_t seed, nmod_t mod)
{
    return 1 + random_mix(seed) % (mod.n - 1);
}

static ulong variable_coefficient(const trajectory *t, size_t index, size_t k)
{
    const quantity *x = &t->study->quantities.items[index];

    if (!k)
        return t->firsts[index];
    if (x->role == ROLE_STATE)
        return nmod_div(trajectory_series(t, x->rate)[k - 1], k, t->mod);
    return random_residue(hash_combine(hash_combine(t->seed, index), k), t->mod);
}

/* The earlier coefficients of all gates are set, and coefficient k of the earlier gates. */
static ulong gate_coefficient(const trajectory *t, gate_id id, size_t k)
{
    const gate *g = &t->study->circuit.items[id];
    nmod_t mod = t->mod;

    if (g->kind <= GATE_VARIABLE)
        return g->variable ? variable_coefficient(t, quantity_index(g->variable), k)
                           : fmpz_fdiv_ui(&g->integer, mod.n);

    const ulong *own = trajectory_series(t, id), *a = trajectory_series(t, g->left);
    const ulong *b = g->right == NO_GATE ? a : trajectory_series(t, g->right);

    switch (g->kind) {
    case GATE_NEG:
        return nmod_neg(a[k], mod);
    case GATE_POW:
        return power_coefficient(own, a, fmpz_get_ui(&g->integer), k, mod);
    case GATE_ADD:
        return nmod_add(a[k], b[k], mod);
    case GATE_SUB:
        return nmod_sub(a[k], b[k], mod);
    case GATE_MUL:
        if (!t->moves[g->left] || !t->moves[g->right])
            return t->moves[g->left] ? nmod_mul(a[k], b[0], mod) : nmod_mul(a[0], b[k], mod);
        return convolution(a, b, 0, k, mod);
    default:
        return nmod_div(
            nmod_sub(a[k], t->moves[g->right] ? convolution(b, own, 1, k, mod) : 0, mod), b[0],
            mod);
    }
}

void trajectory_extend(trajectory *t, size_t length)
{
    size_t count = t->study->circuit.length, known = t->length;
    LOCAL ulong *before = length > known ? t->series : NULL;

    if (length <= known)
        return;
    t->series = allocate(count * length, sizeof *t->series);
    t->length = length;
    for (size_t g = 0; g < count; g++)
        _nmod_vec_set(t->series + g * length, before + g * known, (slong)known);
    for (size_t k = known; k < length; k++)
        for (gate_id g = 0; g < count; g++)
            if (t->moves[g])
                t->series[g * length + k] = gate_coefficient(t, g, k);
    work_add((int64_t)(count * (length - known)));
}

ulong trajectory_value(trajectory *t, const variable *v)
{
    size_t order = v->order;

    if (order >= t->length)
        trajectory_extend(t, FLINT_MAX(order + 1, 2 * t->length));

    ulong value = trajectory_series(t, t->study->quantities.items[quantity_index(v)].gate)[order];

    for (size_t k = 2; k <= order; k++)
        value = nmod_mul(value, k, t->mod);
    return value;
}

/* The first values */

typedef enum {
    DRAW_GOOD,
    DRAW_POLE,
    DRAW_NO_ROOT,
} draw_status;

/* Sets the first coefficient of what the roots need; false if a divisor is 0. */
static bool evaluate(trajectory *t, const gate_id *roots, size_t count)
{
    const circuit *c = &t->study->circuit;
    LOCAL bool *needed = circuit_needed(c, roots, count);

    for (gate_id g = 0; g < c->length; g++) {
        if (needed[g] && c->items[g].kind == GATE_DIV && !t->series[c->items[g].right])
            return false;
        if (needed[g])
            t->series[g] = gate_coefficient(t, g, 0);
    }
    return true;
}

static draw_status find_root(trajectory *t, const tie *algebraic)
{
    const gate_list *coefficients = &algebraic->coefficients;
    bool has_branch = algebraic->branch != NO_GATE;
    nmod_poly_factor_t roots;
    nmod_poly_t identity;

    if (!evaluate(t, has_branch ? &algebraic->branch : coefficients->items,
                  has_branch ? 1 : coefficients->length))
        return DRAW_POLE;
    if (has_branch) {
        ulong value = t->series[algebraic->branch];
        bool is_negative = t->study->negative >> algebraic->branch_number % 64 & 1;

        t->firsts[algebraic->value] = is_negative ? nmod_neg(value, t->mod) : value;
        return DRAW_GOOD;
    }
    nmod_poly_init_mod(identity, t->mod);
    nmod_poly_factor_init(roots);
    for (size_t k = 0; k < coefficients->length; k++)
        nmod_poly_set_coeff_ui(identity, (slong)k, t->series[coefficients->items[k]]);
    if (identity->length)
        nmod_poly_roots(roots, identity, 0);

    draw_status status = roots->num ? DRAW_GOOD : DRAW_NO_ROOT;

    if (roots->num)
        t->firsts[algebraic->value] = nmod_neg(nmod_poly_get_coeff_ui(roots->p, 0), t->mod);
    nmod_poly_factor_clear(roots);
    nmod_poly_clear(identity);
    return status;
}

/* While the identity has no root, those of its variables that no earlier one holds are drawn again.
 */
static draw_status solve_identity(trajectory *t, const tie *algebraic, bool *settled)
{
    local_variables inside = {0};
    draw_status status = find_root(t, algebraic);
    bool has_choice = true;

    circuit_variables(&inside, &t->study->circuit, &algebraic->identity, 1);
    settled[algebraic->value] = true;
    for (int round = 0; status == DRAW_NO_ROOT && has_choice && round < MAX_REDRAWS; round++) {
        has_choice = false;
        for (size_t i = 0; i < inside.length; i++) {
            size_t index = quantity_index(inside.items[i]);

            has_choice |= !settled[index];
            if (!settled[index])
                t->firsts[index] = random_residue(t->firsts[index], t->mod);
        }
        status = find_root(t, algebraic);
    }
    for (size_t i = 0; i < inside.length; i++)
        settled[quantity_index(inside.items[i])] = true;
    return status;
}

static draw_status draw_firsts(trajectory *t)
{
    const study *s = t->study;
    LOCAL bool *settled = allocate(t->width, sizeof *settled);
    local_gates roots = {0};

    for (size_t i = 0; i < t->width; i++)
        t->firsts[i] = random_residue(hash_combine(t->seed, i), t->mod);
    for (const tie *x = s->ties.items; x < ITEMS_END(&s->ties); x++) {
        draw_status status = x->identity == NO_GATE ? DRAW_GOOD : solve_identity(t, x, settled);

        if (status != DRAW_GOOD)
            return status;
    }
    for (size_t i = 0; i < t->width; i++) {
        gate_id start = s->quantities.items[i].start;

        if (start != NO_GATE && !evaluate(t, &start, 1))
            return DRAW_POLE;
        t->firsts[i] = start == NO_GATE ? t->firsts[i] : t->series[start];
    }
    study_all_gates(&roots, s);
    return evaluate(t, roots.items, roots.length) ? DRAW_GOOD : DRAW_POLE;
}

static bool *moving_gates(const study *s)
{
    local_gates roots = {0};

    study_moving_gates(&roots, s);

    bool *moves = circuit_needed(&s->circuit, roots.items, roots.length);

    for (size_t i = 0; i < s->circuit.length; i++) {
        const gate *g = &s->circuit.items[i];

        if (g->kind <= GATE_VARIABLE)
            moves[i] &= g->variable && !variable_in_field(g->variable);
        else
            moves[i] &= moves[g->left] || (g->right != NO_GATE && moves[g->right]);
    }
    return moves;
}

/* So that no fixed prime is unlucky for a model by the way that it was made. */
static uint64_t fingerprint(const circuit *c)
{
    uint64_t hash = 0;

    for (const gate *g = c->items; g < ITEMS_END(c); g++)
        hash = hash_combine(hash, g->left + fmpz_fdiv_ui(&g->integer, UWORD_MAX / 3));
    return hash;
}

bool trajectory_draw(trajectory *t, const study *s, size_t steps, uint64_t seed)
{
    draw_status status = DRAW_POLE;
    int misses = 0;

    *t = (trajectory){s, .width = s->quantities.length, .length = 1, .moves = moving_gates(s)};
    t->seed = hash_combine(fingerprint(&s->circuit), seed);
    t->firsts = allocate(t->width, sizeof *t->firsts);
    t->series = allocate(s->circuit.length, sizeof *t->series);
    for (int draw = 0; status != DRAW_GOOD && misses < MAX_MISSES && draw < MAX_DRAWS; draw++) {
        t->seed = random_mix(t->seed + 1);
        if (steps)
            t->mod = series_matrix_prime(steps, t->seed);
        else
            nmod_init(&t->mod, prime_stream_next(&(prime_stream){t->seed}));
        status = draw_firsts(t);
        misses += status == DRAW_POLE;
    }
    return status == DRAW_GOOD;
}
