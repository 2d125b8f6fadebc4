#include "algebra/model/circuit.h"

#include "base/report.h"

void circuit_clear(circuit *c)
{
    for (size_t i = 0; i < c->length; i++)
        fmpz_clear(&c->items[i].integer);
    free(c->items);
    table_free_items(&c->known);
    *c = (circuit){0};
}

void circuit_keep(const circuit *c)
{
    for (size_t i = 0; i < c->length; i++)
        if (c->items[i].variable)
            variable_keep(c->items[i].variable);
}

void gate_list_clear(gate_list *list)
{
    free(list->items);
    *list = (gate_list){0};
}

void gate_list_extend(gate_list *list, const gate_list *more)
{
    for (size_t i = 0; i < more->length; i++)
        PUSH(list, more->items[i]);
}

/* Building */

typedef struct {
    const circuit *circuit;
    const gate *wanted;
} gate_search;

static bool is_wanted(const void *item, const void *key)
{
    const gate_search *s = key;
    const gate *a = &s->circuit->items[*(const gate_id *)item], *b = s->wanted;

    return a->kind == b->kind && a->left == b->left && a->right == b->right &&
           a->variable == b->variable && fmpz_equal(&a->integer, &b->integer);
}

gate_id circuit_gate(circuit *c, gate g)
{
    uint64_t own = g.variable ? g.variable->hash : fmpz_fdiv_ui(&g.integer, UWORD_MAX - 58);
    uint64_t hash = hash_combine(hash_combine(own, g.kind), (uint64_t)g.left << 32 | g.right);
    const gate_id *found = table_find(&c->known, hash, is_wanted, &(gate_search){c, &g});
    gate_id id = c->length;

    if (found)
        return *found;
    if (id == NO_GATE)
        stop(STOP_LIMIT, "a model of more than four billion operations");
    PUSH(c, g);
    fmpz_init_set(&c->items[id].integer, &g.integer);
    table_add(&c->known, hash, duplicate(&id, 1, sizeof id));
    return id;
}

gate_id circuit_integer(circuit *c, const fmpz_t n)
{
    return circuit_gate(c, (gate){GATE_INTEGER, NO_GATE, NO_GATE, *n});
}

gate_id circuit_small(circuit *c, slong n)
{
    local_poly number = poly_integer(n);

    return n ? circuit_integer(c, poly_term_coefficient(number, 0))
             : circuit_integer(c, &(fmpz){0});
}

gate_id circuit_variable(circuit *c, const variable *v)
{
    return circuit_gate(c, (gate){GATE_VARIABLE, NO_GATE, NO_GATE, .variable = v});
}

bool circuit_is_small(const circuit *c, gate_id a, slong n)
{
    return c->items[a].kind == GATE_INTEGER && fmpz_equal_si(&c->items[a].integer, n);
}

gate_id circuit_neg(circuit *c, gate_id a)
{
    return circuit_is_small(c, a, 0) ? a : circuit_gate(c, (gate){GATE_NEG, a, NO_GATE});
}

gate_id circuit_pow(circuit *c, gate_id a, slong exponent)
{
    if (exponent > POLY_MAX_DEGREE || exponent < -POLY_MAX_DEGREE)
        stop(STOP_LIMIT, "a degree above %ld", POLY_MAX_DEGREE);
    if (exponent < 0) {
        gate_id one = circuit_small(c, 1);

        return circuit_binary(c, GATE_DIV, one, circuit_pow(c, a, -exponent));
    }
    if (exponent < 2)
        return exponent ? a : circuit_small(c, 1);
    return circuit_gate(c, (gate){GATE_POW, a, NO_GATE, exponent});
}

gate_id circuit_binary(circuit *c, gate_kind kind, gate_id left, gate_id right)
{
    slong neutral = kind == GATE_MUL || kind == GATE_DIV;

    if (circuit_is_small(c, right, neutral) || (kind == GATE_MUL && circuit_is_small(c, left, 0)))
        return left;
    if (kind == GATE_MUL && circuit_is_small(c, right, 0))
        return right;
    if (kind != GATE_DIV && circuit_is_small(c, left, neutral))
        return kind == GATE_SUB ? circuit_neg(c, right) : right;
    return circuit_gate(c, (gate){kind, left, right});
}

gate_id circuit_written(circuit *c, gate_kind kind, gate_id left, gate_id right)
{
    if ((kind != GATE_MUL && kind != GATE_DIV) || c->items[left].kind != GATE_NEG)
        return circuit_binary(c, kind, left, right);
    return circuit_neg(c, circuit_written(c, kind, c->items[left].left, right));
}

/* Without its sign. The low variables come first, so that terms share their products. */
static gate_id term_gate(circuit *c, const poly *f, size_t term)
{
    LOCAL ulong *exponents = allocate(poly_variable_count(f), sizeof *exponents);
    fmpz_t size;

    fmpz_init(size);
    fmpz_abs(size, poly_term_coefficient(f, term));

    gate_id product = circuit_integer(c, size);

    fmpz_clear(size);
    poly_term_exponents(exponents, f, term);
    for (size_t i = poly_variable_count(f); i-- > 0;)
        if (exponents[i]) {
            gate_id base = circuit_variable(c, poly_variable(f, i));

            product =
                circuit_binary(c, GATE_MUL, product, circuit_pow(c, base, (slong)exponents[i]));
        }
    return product;
}

static gate_id circuit_poly(circuit *c, const poly *f)
{
    gate_id sum = circuit_small(c, 0);

    for (size_t term = 0; term < poly_length(f); term++) {
        gate_kind sign = fmpz_sgn(poly_term_coefficient(f, term)) < 0 ? GATE_SUB : GATE_ADD;

        sum = circuit_binary(c, sign, sum, term_gate(c, f, term));
    }
    return sum;
}

gate_id circuit_fraction(circuit *c, fraction a)
{
    gate_id numerator = circuit_poly(c, a.numerator);

    return circuit_binary(c, GATE_DIV, numerator, circuit_poly(c, a.denominator));
}

gate_id circuit_rational(circuit *c, const fmpq_t q)
{
    local_fraction a = fraction_from_fmpq(q);
    gate_id numerator = circuit_poly(c, a.numerator);

    return circuit_written(c, GATE_DIV, numerator, circuit_poly(c, a.denominator));
}

/* Reading */

bool *circuit_needed(const circuit *c, const gate_id *roots, size_t count)
{
    bool *needed = allocate(c->length, sizeof *needed);

    for (size_t i = 0; i < count; i++)
        needed[roots[i]] = true;
    for (size_t i = c->length; i-- > 0;) {
        if (needed[i] && c->items[i].left != NO_GATE)
            needed[c->items[i].left] = true;
        if (needed[i] && c->items[i].right != NO_GATE)
            needed[c->items[i].right] = true;
    }
    return needed;
}

void circuit_variables(variable_list *out, const circuit *c, const gate_id *roots, size_t count)
{
    LOCAL bool *needed = circuit_needed(c, roots, count);

    for (size_t i = 0; i < c->length; i++)
        if (needed[i] && c->items[i].variable)
            variable_list_include(out, c->items[i].variable);
}

/* Expanding */

static double longer_part(fraction a)
{
    return (double)FLINT_MAX(poly_length(a.numerator), poly_length(a.denominator));
}

/* The number of monomials of that degree in as many letters as a has terms, up to a cap. */
static double power_length(fraction a, slong exponent)
{
    double terms = longer_part(a), count = 1;

    for (slong k = 1; (double)k < terms && count < 1e30; k++)
        count *= (double)(exponent + k) / (double)k;
    return count;
}

fraction gate_expand(const gate *g, const fraction *earlier, size_t limit, const ranking *r)
{
    static fraction (*const operations[])(fraction, fraction) = {[GATE_ADD] = fraction_add,
                                                                 [GATE_SUB] = fraction_sub,
                                                                 [GATE_MUL] = fraction_mul,
                                                                 [GATE_DIV] = fraction_div};

    if (!gate_is_rational(g))
        return (fraction){0};
    if (g->kind == GATE_INTEGER)
        return (fraction){poly_from_fmpz(&g->integer), poly_integer(1)};
    if (g->kind == GATE_VARIABLE)
        return fraction_from_variable(g->variable, r);

    fraction left = earlier[g->left];

    if (g->kind == GATE_NEG)
        return fraction_neg(left);
    if (g->kind == GATE_POW)
        return limit < SIZE_MAX && power_length(left, fmpz_get_si(&g->integer)) > (double)limit
                   ? (fraction){0}
                   : fraction_pow(left, fmpz_get_si(&g->integer));
    if (g->kind == GATE_DIV && fraction_is_zero(earlier[g->right]))
        return (fraction){0};

    fraction result = operations[g->kind](left, earlier[g->right]);

    if (longer_part(result) > (double)limit)
        fraction_clear(&result);
    return result;
}
