#include "algebra/chain/modular_zero.h"

#include "algebra/chain/reducer.h"
#include "algebra/modular/dense.h"
#include "base/random.h"
#include "base/table.h"

/* Points to try until every element has a root; 6 or 96 changes nothing beyond noise on
 * tests/compare. */
enum {
    ATTEMPTS = 24,
    MAX_ROOT_DEGREE = 2000 /* caps the cost of finding roots; not tuned */
};

typedef struct {
    const variable *variable;
    ulong value;
    poly *equation; /* the derivative of an element that gave the value, or NULL */
    long element;
} coordinate;

struct modular_zero {
    reducer set;
    nmod_t mod;
    uint64_t seed;
    table coordinates;
};

void modular_zero_free(modular_zero *p)
{
    if (!p)
        return;
    for (size_t i = 0; i < p->coordinates.capacity; i++) {
        coordinate *known = p->coordinates.slots[i].item;

        if (known)
            poly_release(known->equation);
        free(known);
    }
    table_clear(&p->coordinates);
    reducer_clear(&p->set);
    free(p);
}

void modular_zero_keep(const modular_zero *p)
{
    reducer_keep(&p->set);
    for (size_t i = 0; i < p->coordinates.capacity; i++) {
        const coordinate *known = p->coordinates.slots[i].item;

        if (known)
            variable_keep(known->variable);
        if (known && known->equation)
            poly_keep(known->equation);
    }
}

nmod_t modular_zero_modulus(const modular_zero *p)
{
    return p->mod;
}

static bool is_coordinate_of(const void *item, const void *v)
{
    return ((const coordinate *)item)->variable == v;
}

static const coordinate *find(const modular_zero *p, const variable *v)
{
    return table_find(&p->coordinates, v->hash, is_coordinate_of, v);
}

static ulong record(modular_zero *p, coordinate known)
{
    table_add(&p->coordinates, known.variable->hash, duplicate(&known, 1, sizeof known));
    return known.value;
}

static ulong coordinate_of(modular_zero *p, const variable *v);

/* f as a polynomial in its leader alone. */
static void specialize(nmod_poly_t out, modular_zero *p, const poly *f)
{
    LOCAL ulong *values = allocate(poly_variable_count(f), sizeof *values);

    for (size_t i = poly_variable_count(f); i-- > 1;)
        values[i] = coordinate_of(p, poly_variable(f, i));
    poly_image(out, f, poly_leader(f), values);
}

/* The derivative of an element that has the leader w. */
static poly *equation_for(const modular_zero *p, long element, const variable *w)
{
    const poly *f = p->set.elements.items[element];
    const variable *lower = variable_diff(w, variable_step_toward(poly_leader(f), w), -1);
    const coordinate *known = find(p, lower);

    if (known && known->equation && known->element == element)
        f = known->equation;
    return poly_prolong(f, poly_leader(f), w);
}

static ulong coordinate_of(modular_zero *p, const variable *v)
{
    const coordinate *known = find(p, v);

    if (known)
        return known->value;

    coordinate fresh = {v, modular_value(v, p->seed, p->mod), NULL, reducer_ancestor(&p->set, v)};

    if (fresh.element >= 0) {
        nmod_poly_t line;

        fresh.equation = equation_for(p, fresh.element, v);
        nmod_poly_init_preinv(line, p->mod.n, p->mod.ninv);
        specialize(line, p, fresh.equation);
        fresh.value = nmod_neg(nmod_div(line->coeffs[0], line->coeffs[1], p->mod), p->mod);
        nmod_poly_clear(line);
    }
    return record(p, fresh);
}

ulong modular_zero_value(modular_zero *p, const poly *f)
{
    LOCAL ulong *values = allocate(poly_variable_count(f), sizeof *values);

    for (size_t i = poly_variable_count(f); i-- > 0;)
        values[i] = coordinate_of(p, poly_variable(f, i));
    return poly_evaluate(f, values, p->mod);
}

bool modular_zero_excludes(modular_zero *p, const poly *f)
{
    return p && modular_zero_value(p, f);
}

/* Gives the leader of an element the least of its simple roots. */
static bool solve(modular_zero *p, const poly *element)
{
    ulong best = p->mod.n;
    nmod_poly_t image;
    nmod_poly_factor_t roots;

    nmod_poly_init_preinv(image, p->mod.n, p->mod.ninv);
    nmod_poly_factor_init(roots);
    specialize(image, p, element);
    if (nmod_poly_degree(image) == poly_leading_degree(element))
        nmod_poly_roots(roots, image, 1);
    for (slong i = 0; i < roots->num; i++)
        if (roots->exp[i] == 1)
            best = FLINT_MIN(best, nmod_neg(roots->p[i].coeffs[0], p->mod));
    nmod_poly_factor_clear(roots);
    nmod_poly_clear(image);
    return record(p, (coordinate){poly_leader(element), best, NULL, -1}) < p->mod.n;
}

static modular_zero *search(const poly_list *elements, uint64_t seed, nmod_t (*prime)(uint64_t))
{
    for (size_t i = 0; i < elements->length; i++)
        if (poly_leading_degree(elements->items[i]) > MAX_ROOT_DEGREE)
            return NULL;
    for (uint64_t attempt = 0; attempt < ATTEMPTS; attempt++) {
        modular_zero *p = allocate(1, sizeof *p);
        size_t solved = 0;

        p->set = reducer_of(elements);
        p->seed = seed * ATTEMPTS + attempt;
        p->mod = prime(p->seed);
        while (solved < elements->length && solve(p, elements->items[solved]))
            solved++;
        if (solved == elements->length)
            return p;
        modular_zero_free(p);
    }
    return NULL;
}

modular_zero *modular_zero_new(const poly_list *elements, uint64_t seed)
{
    return search(elements, seed, modular_prime);
}

static nmod_t lane_prime(uint64_t seed)
{
    nmod_t mod;

    nmod_init(&mod, prime_stream_next(&(prime_stream){seed}));
    return mod;
}

modular_zero *modular_zero_for_lanes(const poly_list *elements, uint64_t seed)
{
    return search(elements, seed, lane_prime);
}

/* Random tangent vectors at the zero, along which some free derivatives stay as they are. */
typedef struct {
    modular_zero *zero;
    slong count;
    table slopes;
} tangents;

/* How one variable changes along each of them. */
typedef struct {
    const variable *variable;
    ulong along[];
} slope;

static bool is_slope_of(const void *item, const void *v)
{
    return ((const slope *)item)->variable == v;
}

static ulong *new_slope(tangents *t, const variable *v)
{
    slope *fresh = allocate(1, sizeof *fresh + t->count * sizeof *fresh->along);

    fresh->variable = v;
    table_add(&t->slopes, v->hash, fresh);
    return fresh->along;
}

/* The equation that gives v its value; NULL if v is free. */
static const poly *equation_of(modular_zero *p, const variable *v)
{
    long own = reducer_find(&p->set, v);

    coordinate_of(p, v);
    return own >= 0 ? p->set.elements.items[own] : find(p, v)->equation;
}

static ulong partial_value(modular_zero *p, const poly *f, size_t i)
{
    local_poly partial = poly_partial(f, poly_variable(f, i));

    return modular_zero_value(p, partial);
}

static const ulong *slope_of(tangents *t, const variable *v)
{
    const slope *known = table_find(&t->slopes, v->hash, is_slope_of, v);

    if (known)
        return known->along;

    nmod_t mod = t->zero->mod;
    const poly *f = equation_of(t->zero, v);
    ulong *along = new_slope(t, v);

    if (!f) {
        for (slong k = 0; k < t->count; k++)
            along[k] = random_mix(random_mix(v->hash) + k) % mod.n;
        return along;
    }
    for (size_t i = 1; i < poly_variable_count(f) && !variable_in_field(poly_variable(f, i)); i++)
        _nmod_vec_scalar_addmul_nmod(along, slope_of(t, poly_variable(f, i)), t->count,
                                     partial_value(t->zero, f, i), mod);
    _nmod_vec_scalar_mul_nmod(along, along, t->count,
                              nmod_neg(nmod_inv(partial_value(t->zero, f, 0), mod), mod), mod);
    work_add(t->count * (slong)poly_variable_count(f) / MATRIX_ENTRIES_PER_WORK);
    return along;
}

/* Those that are free are held fixed, and the others must then move independently. */
bool modular_zero_proves_independent(modular_zero *p, const variable_list *variables)
{
    local_variables bound = {0};
    nmod_mat_t matrix;

    for (size_t i = 0; i < variables->length; i++)
        if (equation_of(p, variables->items[i]))
            PUSH(&bound, variables->items[i]);

    tangents t = {p, (slong)bound.length};
    LOCAL slong *pivots = allocate(bound.length, sizeof *pivots);

    for (size_t i = 0; i < variables->length; i++)
        if (!equation_of(p, variables->items[i]))
            new_slope(&t, variables->items[i]);
    nmod_mat_init(matrix, t.count, t.count, p->mod.n);
    for (size_t i = 0; i < bound.length; i++)
        _nmod_vec_set(&nmod_mat_entry(matrix, i, 0), slope_of(&t, bound.items[i]), t.count);

    bool independent = matrix_echelon(pivots, matrix) == t.count;

    nmod_mat_clear(matrix);
    table_free_items(&t.slopes);
    return independent;
}
