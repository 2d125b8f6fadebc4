/* The derivative of each monomial in the states is a vector of coefficients of terms, and a first
 * integral is a dependency among those vectors. Each is exact. If the terms are independent there
 * are no others. Else the rank of the derivatives at many points modulo a prime shows whether some
 * are missing, and in which monomials; only then are fractions divided out, or at last expanded.
 * Functions may have identities that are not known, so with them intervals have the last word. */
#include "algebra/integrals/integrals.h"

#include "algebra/function/simplify.h"
#include "algebra/integrals/complexes.h"
#include "algebra/integrals/independence.h"
#include "algebra/integrals/positive.h"
#include "algebra/integrals/terms.h"
#include "algebra/matrix/matrix.h"
#include "algebra/matrix/sparse.h"
#include "algebra/modular/dense.h"
#include "algebra/poly/coefficients.h"

enum {
    MOST_SEEDS = 64,   /* primes to try for the roots of numbers; not tuned */
    GUESSED_BITS = 20, /* of a fraction that is read from one residue */
};

typedef struct {
    model_terms *terms;
    size_t count;
    size_t *order; /* of the states, which monomials number by it */
    state_monomial *monomials;
    size_t *degrees;
    poly_list powers, slopes; /* each monomial, and its derivative in atoms */
    modular_point point;
    poly_list moving_identities;
    bool *suspects; /* monomials of a law that has not been found */
    law_list laws;
    bool is_doubted; /* the laws among the terms were not proved complete, at an earlier prime */
} problem;

static void problem_clear(problem *p)
{
    free(p->order);
    free(p->monomials);
    free(p->degrees);
    free(p->suspects);
    poly_list_clear(&p->powers);
    poly_list_clear(&p->slopes);
    poly_list_clear(&p->moving_identities);
    point_clear(&p->point);
    law_list_clear(&p->laws);
}

/* Monomials */

/* More than the bound, if there are that many. */
static size_t monomial_count(size_t states, size_t degree)
{
    size_t count = 1;

    for (size_t k = 1; states && k <= degree && count <= MOST_INTEGRAL_MONOMIALS + 1; k++)
        count = count * (states + k) / k;
    return count - 1;
}

static void add_monomial(problem *p, size_t state, size_t rest)
{
    const model *m = p->terms->model;
    size_t index = p->powers.length;
    local_poly x = poly_from_variable(m->states.items[p->order[state]], m->ranking);
    const poly *rate = p->terms->rates.items[p->order[state]];

    p->monomials[index] = (state_monomial){state, rest};
    p->degrees[index] = rest == NO_NUMBER ? 1 : p->degrees[rest] + 1;
    if (rest == NO_NUMBER) {
        poly_list_append(&p->powers, x);
        poly_list_append(&p->slopes, rate);
        return;
    }

    poly_term_pair pairs[] = {{x, p->slopes.items[rest]}, {rate, p->powers.items[rest]}};

    poly_list_push(&p->powers, poly_mul(x, p->powers.items[rest]));
    poly_list_push(&p->slopes, poly_product_sum(pairs, 2));
}

static void list_monomials(problem *p)
{
    size_t states = p->terms->model->states.length;

    p->order = allocate(states, sizeof *p->order);
    order_complexes_first(p->order, p->terms);
    p->monomials = allocate(p->count, sizeof *p->monomials);
    p->degrees = allocate(p->count, sizeof *p->degrees);
    p->suspects = allocate(p->count, sizeof *p->suspects);
    for (size_t i = 0; i < states && i < p->count; i++)
        add_monomial(p, i, NO_NUMBER);
    for (size_t rest = 0; p->powers.length < p->count; rest++)
        for (size_t i = p->monomials[rest].state; i < states; i++)
            add_monomial(p, i, rest);
}

/* Points */

static coordinate_role constant_role(const variable *v, const void *terms)
{
    (void)terms;
    return function_of(v->symbol) ? COORDINATE_SOLVED : COORDINATE_DRAWN;
}

static coordinate_role moving_role(const variable *v, const void *terms)
{
    return term_is_constant(terms, v) ? COORDINATE_FIXED : COORDINATE_SOLVED;
}

static bool solve_identities(problem *p, const poly_list *identities,
                             coordinate_role (*role)(const variable *v, const void *context))
{
    LOCAL point_step *steps = allocate(identities->length, sizeof *steps);
    point_goal goal = {&(poly_system){*identities}, role, p->terms};

    return point_solve(steps, &p->point, &goal) == POINT_FOUND;
}

/* Another point with the same parameters. */
static bool move_point(problem *p, const bool *moves, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (moves[i])
            point_draw(&p->point, i);
    return solve_identities(p, &p->moving_identities, moving_role) &&
           terms_follow(&p->point, p->terms);
}

static bool first_point(problem *p, uint64_t seed)
{
    const extension *e = p->terms->functions;
    local_polys constant = {0};

    point_clear(&p->point);
    poly_list_clear(&p->moving_identities);
    p->point = point_new(seed);
    for (size_t i = 0; e && i < e->identities.length; i++) {
        const poly *f = e->identities.items[i];
        bool is_constant = term_is_constant(p->terms, poly_leader(f));

        poly_list_append(is_constant ? &constant : &p->moving_identities, f);
    }
    return solve_identities(p, &constant, constant_role) && move_point(p, NULL, 0);
}

/* Exact dependencies */

typedef struct {
    poly *monomial;
    size_t column;
} known_term;

typedef struct {
    table columns;
    poly_list terms;
    sparse_vector *vectors; /* one for each monomial in the states */
    size_t count;
} term_matrix;

static void term_matrix_clear(term_matrix *a)
{
    for (size_t i = 0; i < a->count; i++)
        sparse_vector_clear(&a->vectors[i]);
    free(a->vectors);
    table_free_items(&a->columns);
    poly_list_clear(&a->terms);
}

static bool is_term(const void *item, const void *f)
{
    return poly_equal(((const known_term *)item)->monomial, f);
}

static size_t column_of(term_matrix *a, poly *term)
{
    uint64_t hash = 0;

    for (size_t i = 0; i < poly_variable_count(term); i++)
        hash = hash_combine(hash_combine(hash, poly_variable(term, i)->hash),
                            poly_variable_degree(term, i));

    const known_term *known = table_find(&a->columns, hash, is_term, term);

    if (known)
        return known->column;
    table_add(&a->columns, hash, duplicate(&(known_term){term, a->terms.length}, 1, sizeof *known));
    poly_list_append(&a->terms, term);
    return a->terms.length - 1;
}

static void set_vector(term_matrix *a, problem *p, size_t index, const poly *slope)
{
    local_poly f = poly_rerank(slope, p->terms->model->ranking);
    local_variables moving = {0};
    local_polys coefficients = {0};
    local_polys terms = {0};

    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (!term_is_constant(p->terms, poly_variable(f, i)))
            PUSH(&moving, poly_variable(f, i));
    poly_collect(&coefficients, &terms, f, &moving);
    for (size_t i = 0; i < terms.length; i++)
        PUSH(&a->vectors[index],
             (sparse_entry){column_of(a, terms.items[i]), fraction_from_poly(coefficients.items[i]),
                            point_evaluate(&p->point, coefficients.items[i])});
}

/* Entries keep their atoms until a law needs them, since they can swell. */
static void expand_vector(sparse_vector *v, const model_terms *t)
{
    for (sparse_entry *x = v->items; x < ITEMS_END(v); x++)
        if (poly_is_one(x->exact.denominator))
            fraction_set(&x->exact, terms_expand(t, x->exact.numerator));
}

static bool is_dependency(const term_matrix *a, const law *v)
{
    LOCAL fraction *sums = allocate(a->terms.length, sizeof *sums);
    bool is_zero = true;

    for (const law_entry *e = v->items; e < ITEMS_END(v); e++) {
        const sparse_vector *own = &a->vectors[e->column];
        local_fraction factor = fraction_from_poly(e->coefficient);

        for (const sparse_entry *x = own->items; x < ITEMS_END(own); x++) {
            local_fraction product = fraction_mul(factor, x->exact);
            fraction *sum = &sums[x->column];

            fraction_set(sum,
                         sum->numerator ? fraction_add(*sum, product) : fraction_copy(product));
        }
    }
    for (const law_entry *e = v->items; e < ITEMS_END(v); e++)
        for (size_t i = 0; i < a->vectors[e->column].length; i++) {
            fraction *sum = &sums[a->vectors[e->column].items[i].column];

            is_zero = is_zero && (!sum->numerator || function_is_zero(*sum));
            fraction_clear(sum);
        }
    return is_zero;
}

static int by_column(const void *first, const void *second)
{
    size_t a = ((const residue_entry *)first)->column, b = ((const residue_entry *)second)->column;

    return (a > b) - (a < b);
}

static law law_among(const term_matrix *a, const residue_row *support, nmod_t mod)
{
    LOCAL const sparse_vector **vectors = allocate(support->length, sizeof *vectors);
    local_polys factors = {0};
    law v = {0};

    for (size_t i = 0; i < support->length; i++)
        vectors[i] = &a->vectors[support->items[i].column];
    sparse_dependency(&factors, vectors, support->length, 0, mod);
    for (size_t i = 0; i < support->length; i++)
        PUSH(&v, (law_entry){support->items[i].column, poly_ref(factors.items[i])});
    return v;
}

/* The dependency with the small fractions that have these residues, if there are such; else {0}.
 * Most laws of networks are like that, and elimination among their rate constants would swell. */
static law guessed_law(const residue_row *support, nmod_t mod)
{
    local_fractions factors = {0};
    local_polys integers = {0};
    law v = {0};
    fmpz_t residue, modulus;
    fmpq_t q;

    fmpz_init(residue);
    fmpz_init_set_ui(modulus, mod.n);
    fmpq_init(q);
    for (const residue_entry *e = support->items; e < ITEMS_END(support); e++) {
        fmpz_set_ui(residue, e + 1 < ITEMS_END(support) ? nmod_neg(e->value, mod) : 1);
        if (!fmpq_reconstruct_fmpz(q, residue, modulus) || fmpq_height_bits(q) > GUESSED_BITS)
            break;
        fraction_list_push(&factors, fraction_from_fmpq(q));
    }
    fmpz_clear(residue);
    fmpz_clear(modulus);
    fmpq_clear(q);
    if (factors.length == support->length)
        vector_primitive(&integers, factors.items, factors.length);
    for (size_t i = 0; i < integers.length; i++)
        PUSH(&v, (law_entry){support->items[i].column, poly_ref(integers.items[i])});
    return v;
}

/* Sets the laws to the dependencies among the slopes that are not NULL. Returns false if the point
 * suggests one that is none. */
static bool find_laws(problem *p, const poly_list *slopes)
{
    SCOPED(term_matrix_clear)
    term_matrix a = {.vectors = allocate(p->count, sizeof(sparse_vector)), .count = p->count};
    local_residue_row support = {0};

    law_list_clear(&p->laws);
    for (size_t i = 0; i < slopes->length; i++)
        if (slopes->items[i])
            set_vector(&a, p, i, slopes->items[i]);

    local_row_basis basis = row_basis_new(a.terms.length, p->point.mod);

    for (size_t i = 0; i < p->count; i++)
        sparse_vector_announce(&basis, &a.vectors[i]);
    for (size_t i = 0; i < slopes->length; i++) {
        if (!slopes->items[i] || sparse_vector_join(&basis, &a.vectors[i], i, &support))
            continue;
        PUSH(&support, (residue_entry){i, 1});
        qsort(support.items, support.length, sizeof *support.items, by_column);
        for (size_t k = 0; k < support.length; k++)
            expand_vector(&a.vectors[support.items[k].column], p->terms);
        PUSH(&p->laws, guessed_law(&support, basis.mod));

        law *v = &p->laws.items[p->laws.length - 1];

        if (v->length && is_dependency(&a, v))
            continue;
        law_clear(v);
        *v = law_among(&a, &support, basis.mod);
        if (!is_dependency(&a, v))
            return false;
    }
    return true;
}

static bool find_among_terms(problem *p, bool fractions_too)
{
    local_polys slopes = {0};

    for (size_t i = 0; i < p->count; i++)
        poly_list_push(&slopes, terms_reduce(p->terms, p->slopes.items[i], fractions_too));
    return find_laws(p, &slopes);
}

/* The bound from above */

static void sample_row(ulong *row, problem *p, ulong *powers)
{
    nmod_t mod = p->point.mod;

    for (size_t i = 0; i < p->count; i++) {
        state_monomial m = p->monomials[i];

        if (m.rest == NO_NUMBER) {
            powers[i] = point_evaluate(&p->point, p->powers.items[i]);
            row[i] = point_evaluate(&p->point, p->slopes.items[i]);
        } else {
            powers[i] = nmod_mul(powers[m.state], powers[m.rest], mod);
            row[i] = nmod_add(nmod_mul(powers[m.state], row[m.rest], mod),
                              nmod_mul(row[m.state], powers[m.rest], mod), mod);
        }
    }
}

static bool fill_samples(nmod_mat_t samples, problem *p)
{
    LOCAL ulong *powers = allocate(p->count, sizeof *powers);

    sample_row(&nmod_mat_entry(samples, 0, 0), p, powers);

    const variable_list *known = &p->point.known.variables;
    size_t count = known->length;
    LOCAL bool *moves = allocate(count, sizeof *moves);

    for (size_t i = 0; i < count; i++)
        moves[i] = !term_is_constant(p->terms, known->items[i]);
    for (slong i = 1; i < samples->r; i++) {
        if (!move_point(p, moves, count))
            return false;
        sample_row(&nmod_mat_entry(samples, i, 0), p, powers);
    }
    return true;
}

/* Sets the most laws that there can be, and the monomials that they can hold. */
static bool bound_laws(size_t *bound, problem *p)
{
    LOCAL slong *pivots = allocate(p->count, sizeof *pivots);
    nmod_mat_t samples;

    nmod_mat_init(samples, (slong)(p->count - p->laws.length), (slong)p->count, p->point.mod.n);

    bool has_points = fill_samples(samples, p);
    slong rank = has_points ? matrix_echelon(pivots, samples) : 0;

    for (size_t k = 0; k < p->count; k++)
        p->suspects[k] = true;
    for (slong i = 0; i < rank; i++) {
        p->suspects[pivots[i]] = false;
        for (slong k = pivots[i] + 1; k < samples->c; k++)
            p->suspects[pivots[i]] |= nmod_mat_entry(samples, i, k) != 0;
    }
    *bound = p->count - rank;
    nmod_mat_clear(samples);
    return has_points;
}

/* The numerator of a, times the part of the common denominator that it lacks. */
static poly *over_common(fraction a, const poly *common)
{
    local_poly factor = poly_divide_exactly(common, a.denominator);

    return poly_mul(factor, a.numerator);
}

/* Once the identities are applied, the terms of the numerators are independent. */
static bool find_by_expanding(problem *p)
{
    local_fractions wholes = {0};
    local_polys slopes = {0};
    local_poly common = poly_integer(1);

    for (size_t i = 0; i < p->count; i++) {
        local_fraction a =
            p->suspects[i] ? terms_expand(p->terms, p->slopes.items[i]) : fraction_integer(0);

        if (p->terms->functions)
            fraction_set(&a, extension_reduce(p->terms->functions, a));
        if (!a.numerator)
            return false;
        poly_set(&common, poly_lcm(common, a.denominator));
        fraction_list_push(&wholes, fraction_copy(a));
    }
    for (size_t i = 0; i < p->count; i++) {
        local_poly f = over_common(wholes.items[i], common);

        PUSH(&slopes, p->suspects[i] ? terms_reduce(p->terms, f, false) : NULL);
    }
    return find_laws(p, &slopes);
}

/* The last monomial of each law is in no other, so a further law would need none of those. */
static bool proves_complete(const problem *p)
{
    LOCAL bool *skipped = allocate(p->count, sizeof *skipped);

    for (const law *v = p->laws.items; v < ITEMS_END(&p->laws); v++)
        skipped[v->items[v->length - 1].column] = true;
    return slopes_prove_independent(p->terms, p->order, p->monomials, skipped, p->count);
}

/* Looks for the laws that the terms hide, and returns whether the bound is reached. */
static bool reach_bound(problem *p)
{
    size_t bound = 0;

    return bound_laws(&bound, p) && (p->laws.length >= bound || find_among_terms(p, true)) &&
           (p->laws.length >= bound || find_by_expanding(p)) && p->laws.length == bound;
}

static integrals_outcome settle_with_functions(problem *p)
{
    if (!p->is_doubted && proves_complete(p))
        return INTEGRALS_FOUND;
    p->is_doubted = true;
    if (terms_are_independent(p->terms) || p->count > MOST_SAMPLED_MONOMIALS)
        return INTEGRALS_UNPROVED;

    size_t known = p->laws.length;

    if (!reach_bound(p))
        return INTEGRALS_NO_POINT;
    return p->laws.length > known && proves_complete(p) ? INTEGRALS_FOUND : INTEGRALS_UNPROVED;
}

static integrals_outcome search_at(problem *p, uint64_t seed)
{
    if (!first_point(p, seed) || !find_among_terms(p, false))
        return INTEGRALS_NO_POINT;
    if (p->terms->has_functions)
        return settle_with_functions(p);
    if (terms_are_independent(p->terms) || p->laws.length == p->count)
        return INTEGRALS_FOUND;
    if (p->count > MOST_SAMPLED_MONOMIALS)
        return INTEGRALS_TOO_MANY_SAMPLES;
    return reach_bound(p) ? INTEGRALS_FOUND : INTEGRALS_NO_POINT;
}

/* The result */

static poly *polynomial_of(const problem *p, const law *v)
{
    const ranking *r = p->terms->model->ranking;
    local_polys terms = {0};

    for (const law_entry *e = v->items; e < ITEMS_END(v); e++)
        poly_list_push(&terms, poly_mul(p->powers.items[e->column], e->coefficient));

    local_fraction sum = {poly_sum(&terms), poly_integer(1)};
    local_fraction simple = function_simplify(sum, r);

    return poly_sign(simple.numerator) < 0 ? poly_neg(simple.numerator)
                                           : poly_ref(simple.numerator);
}

static bool may_be_related(const model_terms *t, const function *a, const function *b)
{
    if (function_is_cosine(a) || function_is_cosine(b) ||
        term_is_constant(t, variable_of(a->symbol)))
        return false;
    for (size_t i = 0; i < a->inside.length; i++)
        if (!variable_is_fixed(a->inside.items[i]) &&
            variable_list_contains(&b->inside, a->inside.items[i]))
            return true;
    return false;
}

static void doubt_functions(doubts *d, const model_terms *t)
{
    local_functions all = {0};

    extension_generators(&all, t->functions);
    for (size_t i = 0; i < all.length; i++)
        for (size_t k = i + 1; k < all.length && !d->independent[0]; k++)
            if (may_be_related(t, all.items[i], all.items[k])) {
                d->independent[0] = all.items[i];
                d->independent[1] = all.items[k];
            }
}

static integrals_outcome search(poly_list *out, doubts *d, const model *m, size_t degree,
                                bool as_written)
{
    local_model_terms terms = {0};
    SCOPED(problem_clear) problem p = {&terms, monomial_count(m->states.length, degree)};
    integrals_outcome outcome = INTEGRALS_NO_POINT;

    if (p.count > MOST_INTEGRAL_MONOMIALS)
        return INTEGRALS_TOO_MANY_MONOMIALS;
    if (!model_terms_of(&terms, m, as_written))
        return INTEGRALS_UNDEFINED;
    list_monomials(&p);
    for (uint64_t seed = 0; seed < MOST_SEEDS && outcome == INTEGRALS_NO_POINT; seed++)
        outcome = search_at(&p, seed);
    if (outcome != INTEGRALS_FOUND && outcome != INTEGRALS_UNPROVED)
        return outcome;
    laws_make_positive(&p.laws, p.degrees, p.count);
    for (size_t i = 0; i < p.laws.length; i++)
        poly_list_push(out, polynomial_of(&p, &p.laws.items[i]));
    if (outcome == INTEGRALS_UNPROVED && terms.functions)
        doubt_functions(d, &terms);
    return outcome;
}

integrals_outcome first_integrals(poly_list *out, doubts *d, const model *m, size_t degree)
{
    integrals_outcome outcome = search(out, d, m, degree, false);

    return outcome == INTEGRALS_NO_POINT ? search(out, d, m, degree, true) : outcome;
}
