/* The primes of a chain's differential ideal are those of its algebraic ideal. From the bottom,
 * each element is factored over the field that the lower ones define, by norms: Trager, "Algebraic
 * factoring and rational function integration". */
#include "algebra/chain/prime_components.h"

#include "algebra/chain/tower.h"
#include "algebra/matrix/resultant.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/pseudo_division.h"
#include "base/random.h"
#include "base/report.h"

enum {
    SPECIALIZATIONS = 3, /* tried before a norm is computed in all its variables; not tuned */
    SPECIAL_RANGE = 100, /* of the integers that they substitute; not tuned */
    SHIFT_RANGE = 3,     /* of the multipliers in a shift, for each attempt; not tuned */
};

/* f with v + shift for v. */
static poly *translated(const poly *f, const variable *v, const poly *shift)
{
    local_polys coefficients = {0};
    local_poly image = poly_from_variable(v, poly_ranking(f));
    poly *result = poly_integer(0);

    poly_set(&image, poly_add(image, shift));
    poly_coefficients(&coefficients, f, v);
    for (size_t k = coefficients.length; k-- > 0;) {
        poly_set(&result, poly_mul(result, image));
        poly_set(&result, poly_add(result, coefficients.items[k]));
    }
    return result;
}

/* The product of the conjugates of f, up to a factor that is free of the variables above the
 * field's leaders. */
static poly *norm(const poly *f, const poly_list *field)
{
    poly *rest = poly_ref(f);

    for (size_t i = field->length; i-- > 0;) {
        const variable *v = poly_leader(field->items[i]);

        poly_set(&rest, poly_remainder(rest, field->items[i], v, NULL));
        poly_set(&rest, poly_resultant(field->items[i], rest, v));
    }
    return rest;
}

/* Appends the irreducible factors of f that hold v, and says whether none is repeated. */
static bool simple_factors(poly_list *out, const poly *f, const variable *v)
{
    SCOPED(factorization_clear) factorization factors = {0};
    local_poly part = poly_without_content(f, v);
    bool simple = true;

    poly_factor(&factors, part);
    for (size_t i = 0; i < factors.bases.length; i++)
        simple &= factors.exponents[i] == 1;
    poly_list_extend(out, &factors.bases);
    return simple;
}

static bool leads(const variable *v, const poly_list *tower)
{
    for (size_t i = 0; i < tower->length; i++)
        if (poly_leader(tower->items[i]) == v)
            return true;
    return false;
}

/* f with integers, which depend on the seed, for the variables that do not lead in the tower. */
static poly *specialized(const poly *f, const poly_list *tower, uint64_t seed)
{
    size_t count = poly_variable_count(f);
    LOCAL fraction *images = allocate(count, sizeof *images);

    for (size_t i = 0; i < count; i++) {
        const variable *v = poly_variable(f, i);
        slong number = 2 + (slong)(random_mix(v->hash + seed) % SPECIAL_RANGE);

        images[i] = fraction_integer(number);
        if (leads(v, tower))
            poly_set(&images[i].numerator, poly_from_variable(v, poly_ranking(f)));
    }

    local_fraction image = poly_substitute(f, images);

    for (size_t i = 0; i < count; i++)
        fraction_clear(&images[i]);
    return poly_ref(image.numerator);
}

/* A combination of the field's leaders, with multipliers that grow from one attempt to the next. */
static poly *random_shift(const poly_list *field, long attempt)
{
    random_source source = {attempt};
    poly *sum = poly_integer(0);

    for (size_t i = 0; i < field->length; i++) {
        const poly *element = field->items[i];
        local_poly term = poly_integer(random_between(&source, 1, SHIFT_RANGE * attempt));

        poly_set(&term, poly_shift(term, poly_leader(element), 1, poly_ranking(element)));
        poly_set(&sum, poly_add(sum, term));
    }
    return sum;
}

/* True proves f irreducible over the field, by the norm of a shift of f at an integer point. Where
 * no initial vanishes the norm keeps its degree, and a factor of f would give a factor of it. */
static bool proves_irreducible(const poly *f, const poly_list *field, long attempt)
{
    local_poly shift = random_shift(field, attempt);
    local_polys tower = {0};
    local_polys special = {0};
    local_polys factors = {0};
    local_poly product = NULL;

    poly_list_extend(&tower, field);
    poly_list_push(&tower, translated(f, poly_leader(f), shift));
    for (size_t i = 0; i < tower.length; i++) {
        local_poly g = specialized(tower.items[i], &tower, attempt);
        local_poly initial = poly_initial(g);

        poly_set(&initial, norm(initial, &special));
        if (poly_compare_rank(g, tower.items[i]) || poly_is_zero(initial))
            return false;
        if (i < field->length)
            poly_list_append(&special, g);
        else
            product = norm(g, &special);
    }
    return simple_factors(&factors, product, poly_leader(f)) && factors.length == 1;
}

/* The multiple of f whose initial is free of the field's leaders. It is often far shorter. */
static poly *monic(const poly *f, const poly_list *field)
{
    local_poly initial = poly_initial(f);
    local_fraction quotient = tower_normal_form(f, initial, field);

    return poly_positive(quotient.numerator);
}

/* Appends the irreducible factors of f, if the shift makes its norm squarefree. */
static bool factor_by_norm(poly_list *out, const poly *f, const poly *shift, const poly_list *field)
{
    const variable *v = poly_leader(f);
    local_poly rest = poly_ref(f);
    local_poly back = poly_neg(shift);
    local_poly product = translated(f, v, shift);
    local_polys factors = {0};

    poly_set(&product, norm(product, field));
    if (!simple_factors(&factors, product, v))
        return false;
    /* The last factor is the largest, and dividing by the others gives it more cheaply. */
    for (size_t i = 0; i + 1 < factors.length; i++) {
        local_poly multiple = translated(factors.items[i], v, back);
        local_pieces common = {0};
        SCOPED(pseudo_division_clear) pseudo_division division = {0};

        tower_gcd(&common, rest, multiple, field);
        REQUIRE(common.length == 1 && poly_leader(common.items[0].answer) == v);
        poly_list_push(out, monic(common.items[0].answer, field));
        poly_divide_sparingly(&division, rest, out->items[out->length - 1], v);
        poly_set(&rest, monic(division.quotient, field));
    }
    poly_list_append(out, rest);
    return true;
}

/* f is squarefree over the field, and irreducible over the integers. */
static void factor_over(poly_list *out, const poly *f, const poly_list *field)
{
    bool irreducible = poly_leading_degree(f) == 1 || !field->length;

    for (long attempt = 1; !irreducible && attempt <= SPECIALIZATIONS; attempt++)
        irreducible = proves_irreducible(f, field, attempt);
    for (long attempt = 1; !irreducible; attempt++) {
        local_poly shift = random_shift(field, attempt);

        if (factor_by_norm(out, f, shift, field))
            return;
    }
    poly_list_append(out, f);
}

/* Appends the factors of an element over a prime tower. */
static void factor_element(poly_list *out, const poly *element, const poly_list *tower)
{
    local_polys field = {0};
    local_polys factors = {0};
    local_poly f = tower_simplify(element, tower);

    /* Reduction removes the leaders of linear elements, so those do not extend the field. */
    for (size_t i = 0; i < tower->length; i++)
        if (poly_leading_degree(tower->items[i]) > 1)
            poly_list_append(&field, tower->items[i]);
    if (poly_leading_degree(f) == 1)
        poly_list_append(&factors, f);
    else
        poly_include_factors(&factors, f);
    for (size_t i = 0; i < factors.length; i++)
        factor_over(out, factors.items[i], &field);
}

/* Appends the primes of c whose chains start with the tower; stops once out has `limit` of them. */
static void extend_prime(chain_list *out, const chain *c, poly_list *tower, size_t limit)
{
    const poly_list *elements = chain_elements(c);
    local_polys factors = {0};

    if (tower->length == elements->length) {
        chain_list_push(out, chain_new(tower, chain_ranking(c), true));
        return;
    }
    factor_element(&factors, elements->items[tower->length], tower);
    for (size_t i = 0; i < factors.length && out->length < limit; i++) {
        poly_list_append(tower, factors.items[i]);
        extend_prime(out, c, tower, limit);
        poly_list_remove(tower, tower->length - 1);
    }
}

static void find_primes(chain_list *out, const chain *c, size_t limit)
{
    local_polys tower = {0};

    if (chain_known_prime(c))
        chain_list_push(out, chain_ref(c));
    else
        extend_prime(out, c, &tower, limit);
}

void chain_primes(chain_list *out, const chain *c)
{
    find_primes(out, c, SIZE_MAX);
}

bool chain_is_prime(const chain *c)
{
    local_chains primes = {0};

    find_primes(&primes, c, 2);
    return primes.length == 1;
}

bool tower_looks_prime(const poly_list *triangular)
{
    local_polys field = {0};

    for (size_t i = 0; i < triangular->length; i++) {
        const poly *f = triangular->items[i];

        if (poly_leading_degree(f) == 1)
            continue;
        if (field.length && !proves_irreducible(f, &field, 1))
            return false;
        poly_list_append(&field, f);
    }
    return true;
}

void split_into_primes(chain_list *cases)
{
    local_chains whole = *cases;

    *cases = (chain_list){0};
    for (size_t i = 0; i < whole.length; i++)
        chain_primes(cases, whole.items[i]);
    chain_list_tidy(cases);
}
