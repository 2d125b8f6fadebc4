/* The coefficients of the basis are known by their values at points. Those on one random line show
 * their degrees, and only the low ones are interpolated. */
#include <flint/fmpq_vec.h>
#include <flint/fmpz_vec.h>
#include <flint/ulong_extras.h>

#include "algebra/field/candidates.h"
#include "algebra/modular/cauchy.h"
#include "algebra/modular/interpolate.h"

enum {
    MOST_CHOSEN = 300, /* not tuned */
    MOST_PRIMES = 6,   /* for numbers of up to 25 digits */
    SPARE_BITS = 12,   /* a guess that is wrong costs only its test */
    SEED = 401,
};

typedef struct {
    ulong *items;
    size_t length, capacity;
} word_list;

typedef struct {
    const subfield *field;
    const variable_list *variables;
    work_budget budget;
    size_t total;     /* of the terms of the basis; 0 before the first */
    word_list chosen; /* among them */
} sampler;

static void sampler_clear(sampler *s)
{
    free(s->chosen.items);
}

/* Appends all the coefficients at a point. False if there is no basis, or it has another size. */
static bool sample(word_list *out, sampler *s, const field_point *p)
{
    local_level_set level = level_set_at(s->field, p, s->budget);
    local_polys elements = {0};
    size_t start = out->length;

    if (!level)
        return false;
    basis_elements(&elements, level->basis);
    for (size_t i = 0; i < elements.length; i++)
        for (size_t k = 0; k < poly_length(elements.items[i]); k++)
            PUSH(out, fmpz_fdiv_ui(poly_term_coefficient(elements.items[i], k), p->mod.n));
    s->total = s->total ? s->total : out->length - start;
    return s->total && s->total == out->length - start;
}

/* Degrees */

static bool sample_line(word_list *out, sampler *s, ulong root, size_t count, nmod_t mod)
{
    local_field_point direction = field_point_random(s->variables, mod, SEED + 1);

    for (size_t k = 0; k < count; k++) {
        local_field_point p = field_point_random(s->variables, mod, SEED);

        _nmod_vec_scalar_addmul_nmod(p.values, direction.values, (slong)s->variables->length,
                                     nmod_pow_ui(root, k, mod), mod);
        if (!sample(out, s, &p))
            return false;
    }
    return true;
}

/* Whether a coefficient is a multiple of one that is chosen, or of its inverse. */
static bool is_repeated(const sampler *s, const ulong *values, size_t i, nmod_t mod)
{
    const ulong *second = values + s->total;

    for (size_t k = 0; k < s->chosen.length; k++) {
        size_t j = s->chosen.items[k];

        if (nmod_mul(values[i], second[j], mod) == nmod_mul(values[j], second[i], mod) ||
            nmod_mul(values[i], values[j], mod) == nmod_mul(second[i], second[j], mod))
            return true;
    }
    return false;
}

/* The sum of its two degrees; 0 if the nodes are too few for it. */
static size_t degree_on_line(const sampler *s, const ulong *values, size_t i,
                             const cauchy_nodes *nodes, nmod_t mod)
{
    LOCAL ulong *column = allocate(nodes->set.count, sizeof *column);
    SCOPED(nmod_poly_clear) nmod_poly_struct denominator;
    size_t degree;

    nmod_poly_init_mod(&denominator, mod);
    for (size_t k = 0; k < nodes->set.count; k++)
        column[k] = values[k * s->total + i];
    if (column[0] == column[1] || !cauchy_fraction(&denominator, &degree, nodes, column))
        return 0;
    return degree + (size_t)nmod_poly_degree(&denominator);
}

static void choose_low(sampler *s, size_t bound)
{
    nmod_t mod = field_prime(SEED);
    ulong root = n_primitive_root_prime(mod.n);
    word_list values = {0};

    if (sample_line(&values, s, root, bound + 3, mod)) {
        SCOPED(cauchy_nodes_clear) cauchy_nodes nodes;
        LOCAL size_t *degrees = allocate(s->total, sizeof *degrees);

        cauchy_nodes_init(&nodes, root, bound + 3, mod);
        for (size_t i = 0; i < s->total; i++)
            degrees[i] = degree_on_line(s, values.items, i, &nodes, mod);
        for (size_t d = 1; d <= bound; d++)
            for (size_t i = 0; i < s->total && s->chosen.length < MOST_CHOSEN; i++)
                if (degrees[i] == d && !is_repeated(s, values.items, i, mod))
                    PUSH(&s->chosen, i);
    }
    free(values.items);
}

/* Interpolation: each chosen coefficient is a group, with 1 before it. */

static bool evaluate(void *context, uint32_t *values, const uint32_t *points, size_t count,
                     nmod_t mod)
{
    sampler *s = context;
    size_t n = s->variables->length;
    local_field_point p = {s->variables, mod, allocate(n, sizeof(ulong))};
    word_list all = {0};
    bool is_lucky = true;

    for (size_t i = 0; is_lucky && i < count; i++) {
        for (size_t k = 0; k < n; k++)
            p.values[k] = points[i * n + k];
        all.length = 0;
        is_lucky = sample(&all, s, &p);
        for (size_t k = 0; is_lucky && k < s->chosen.length; k++) {
            *values++ = 1;
            *values++ = (uint32_t)all.items[s->chosen.items[k]];
        }
    }
    free(all.items);
    return is_lucky;
}

static bool interpolate_at(interpolation *it, nmod_t mod, work_budget budget)
{
    interpolation_status status = INTERPOLATION_GOES_ON;

    interpolation_start(it, mod, mod.n);
    while (status == INTERPOLATION_GOES_ON && !budget_is_spent(budget))
        status = interpolation_step(it);
    return status == INTERPOLATION_DONE;
}

static fraction group_fraction(const interpolation *it, size_t group, const fmpq *numbers,
                               const variable_list *variables, const ranking *r)
{
    slong count = (slong)interpolation_term_count(it, group);
    fmpz *integers = _fmpz_vec_init(count + 1);
    LOCAL ulong *exponents = allocate(variables->length, sizeof *exponents);
    poly_builder *parts[] = {poly_builder_new(variables->items, variables->length, r),
                             poly_builder_new(variables->items, variables->length, r)};

    _fmpq_vec_get_fmpz_vec_fmpz(integers, integers + count, numbers, count);
    for (slong i = 0; i < count; i++) {
        size_t entry = interpolation_term(exponents, it, group, (size_t)i);

        poly_builder_add(parts[entry], integers + i, exponents);
    }
    _fmpz_vec_clear(integers, count + 1);

    local_poly denominator = poly_builder_finish(parts[0]);
    local_poly numerator = poly_builder_finish(parts[1]);

    return fraction_new(numerator, denominator);
}

/* The residues of the terms of a group, modulo the product of the primes so far. */
typedef struct {
    fmpz *residues;
    slong count;
    bool is_found;
} lifted_group;

/* Takes in the current prime, and appends the fraction once its numbers are short enough. */
static void lift_group(fraction_list *out, lifted_group *g, const interpolation *it, size_t group,
                       const fmpz_t before, nmod_t mod, const sampler *s, const ranking *r)
{
    if (!g->residues) {
        g->count = (slong)interpolation_term_count(it, group);
        g->residues = _fmpz_vec_init(g->count);
    }

    fmpq *numbers = _fmpq_vec_init(g->count);
    fmpz_t modulus;

    fmpz_init(modulus);
    fmpz_mul_ui(modulus, before, mod.n);
    g->is_found = true;
    for (slong i = 0; i < g->count; i++) {
        fmpz_CRT_ui(g->residues + i, g->residues + i, before,
                    interpolation_coefficients(it, group)[i], mod.n, 0);
        g->is_found = g->is_found && fmpq_reconstruct_fmpz(numbers + i, g->residues + i, modulus) &&
                      fmpz_bits(fmpq_numref(numbers + i)) + fmpz_bits(fmpq_denref(numbers + i)) +
                              SPARE_BITS <=
                          fmpz_bits(modulus);
    }
    if (g->is_found)
        fraction_list_push(out, group_fraction(it, group, numbers, s->variables, r));
    fmpz_clear(modulus);
    _fmpq_vec_clear(numbers, g->count);
}

static void interpolate_chosen(fraction_list *out, sampler *s, const ranking *r)
{
    size_t count = s->chosen.length, end = out->length + count;
    LOCAL size_t *lengths = allocate(count, sizeof *lengths);
    LOCAL lifted_group *groups = allocate(count, sizeof *groups);
    prime_stream primes = {SEED};
    fmpz_t product;

    for (size_t i = 0; i < count; i++)
        lengths[i] = 2;

    interpolation *it =
        interpolation_new(&(black_box){s->variables->length, count, lengths, evaluate, s});

    fmpz_init_set_ui(product, 1);
    for (size_t k = 0; k < MOST_PRIMES && out->length < end; k++) {
        nmod_t mod;

        nmod_init(&mod, prime_stream_next(&primes));
        if (!interpolate_at(it, mod, s->budget))
            continue;
        for (size_t i = 0; i < count; i++)
            if (!groups[i].is_found)
                lift_group(out, &groups[i], it, i, product, mod, s, r);
        fmpz_mul_ui(product, product, mod.n);
    }
    for (size_t i = 0; i < count && groups[i].residues; i++)
        _fmpz_vec_clear(groups[i].residues, groups[i].count);
    fmpz_clear(product);
    interpolation_free(it);
}

void candidates_from_basis(fraction_list *out, const subfield *k, const variable_list *variables,
                           size_t bound, const ranking *r, work_budget budget)
{
    SCOPED(sampler_clear) sampler s = {k, variables, budget};

    choose_low(&s, bound);
    if (s.chosen.length)
        interpolate_chosen(out, &s, r);
}
