#include "algebra/integrals/terms.h"

#include "algebra/function/simplify.h"
#include "algebra/model/cone.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/pseudo_division.h"
#include "base/threshold.h"

/* Products of terms, up to which a product of sums is expanded. Not tuned. */
#define MOST_PRODUCTS THRESHOLD(2000, 3)

enum {
    MOST_INNER_TERMS = 50 /* of a definition that is put into a function; not tuned */
};

void model_terms_clear(model_terms *t)
{
    for (atom *a = t->items; a < ITEMS_END(t); a++) {
        poly_release(a->divisor);
        poly_release(a->factors[0]);
        poly_release(a->factors[1]);
    }
    free(t->items);
    table_free_items(&t->inverses);
    numbering_clear(&t->outputs);
    poly_list_clear(&t->rates);
    extension_release(t->functions);
    *t = (model_terms){0};
}

static const atom *atom_of(const model_terms *t, const variable *v)
{
    return v->symbol->internal ? &t->items[v->symbol->number] : NULL;
}

bool term_is_constant(const model_terms *t, const variable *v)
{
    const function *w = function_of(v->symbol);

    for (size_t i = 0; w && i < w->inside.length; i++)
        if (!variable_is_fixed(w->inside.items[i]))
            return false;
    return atom_of(t, v) ? atom_of(t, v)->is_constant : w || variable_is_fixed(v);
}

static bool is_constant(const model_terms *t, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (!term_is_constant(t, poly_variable(f, i)))
            return false;
    return true;
}

static poly *add_atom(model_terms *t, atom a)
{
    a.name = variable_of(symbol_internal("atom", SYMBOL_UNKNOWN, t->length));
    PUSH(t, a);
    return poly_from_variable(a.name, t->model->ranking);
}

typedef struct {
    const poly *divisor;
    size_t index;
} known_inverse;

static bool is_inverse_of(const void *item, const void *f)
{
    return poly_equal(((const known_inverse *)item)->divisor, f);
}

static poly *inverse_atom(model_terms *t, const poly *f)
{
    uint64_t hash = poly_value_at(f, 0, modular_prime(0));
    const known_inverse *known = table_find(&t->inverses, hash, is_inverse_of, f);

    if (known)
        return poly_from_variable(t->items[known->index].name, t->model->ranking);
    table_add(&t->inverses, hash, duplicate(&(known_inverse){f, t->length}, 1, sizeof *known));
    return add_atom(t, (atom){poly_ref(f), .is_constant = is_constant(t, f)});
}

static poly *product(model_terms *t, const poly *f, const poly *g)
{
    if (poly_length(f) == 1 || poly_length(g) == 1 ||
        poly_length(f) * poly_length(g) <= (size_t)MOST_PRODUCTS)
        return poly_mul(f, g);
    return add_atom(
        t, (atom){NULL, {poly_ref(f), poly_ref(g)}, is_constant(t, f) && is_constant(t, g)});
}

static poly *power(model_terms *t, const poly *f, ulong exponent)
{
    if (exponent == 1 || poly_length(f) <= 1)
        return poly_pow(f, exponent);

    local_poly half = power(t, f, exponent / 2);
    local_poly square = product(t, half, half);

    return exponent % 2 ? product(t, square, f) : poly_ref(square);
}

/* The value of a gate is a polynomial in atoms over an integer, kept as a fraction. */

static fraction times(model_terms *t, fraction a, fraction b)
{
    local_poly above = product(t, a.numerator, b.numerator);
    local_poly below = poly_mul(a.denominator, b.denominator);

    return fraction_new(above, below);
}

/* {0} if b is 0. */
static fraction over(model_terms *t, fraction a, fraction b)
{
    if (fraction_is_zero(b))
        return (fraction){0};

    factorization factors;
    local_poly above = poly_mul(a.numerator, b.denominator);

    poly_factor(&factors, b.numerator);
    for (size_t i = 0; i < factors.bases.length; i++) {
        local_poly inverse = inverse_atom(t, factors.bases.items[i]);

        poly_set(&inverse, poly_pow(inverse, factors.exponents[i]));
        poly_set(&above, poly_mul(above, inverse));
    }

    local_poly below = poly_mul(a.denominator, factors.unit);

    factorization_clear(&factors);
    return fraction_new(above, below);
}

/* From gates to terms */

typedef struct {
    model_terms *terms;
    const model *model;
    bool as_written;
    fraction *values;  /* by gate */
    fraction *leaves;  /* by gate: a function, with the definitions put into it */
    size_t *last_uses; /* by gate */
} translation;

static fraction definition_image(const variable *v, const ranking *r, const void *context)
{
    const translation *x = context;
    size_t output = numbering_find(&x->terms->outputs, v);

    if (output == NO_NUMBER)
        return (fraction){0};

    local_fraction a = cone_expand(NULL, &x->model->circuit, x->model->definitions.items[output],
                                   MOST_INNER_TERMS, r);

    if (a.numerator)
        fraction_set(&a, function_substitute(a, definition_image, x, r));
    if (!a.numerator || fraction_length(a) > MOST_INNER_TERMS)
        return (fraction){0};
    return fraction_copy(a);
}

static bool is_moving_sign(const model_terms *t, const function *w)
{
    return w && (w->kind == FUNCTION_ABS || w->kind == FUNCTION_SIGN) &&
           !term_is_constant(t, variable_of(w->symbol));
}

static fraction abs_by_factors(const poly *f, const ranking *r)
{
    factorization factors;

    poly_factor(&factors, f);

    fraction size = {poly_sign(factors.unit) < 0 ? poly_neg(factors.unit) : poly_ref(factors.unit),
                     poly_integer(1)};

    for (size_t i = 0; i < factors.bases.length; i++) {
        local_fraction a = fraction_from_poly(factors.bases.items[i]);

        fraction_set(&a, function_apply(FUNCTION_ABS, a, r));
        fraction_set(&a, fraction_pow(a, (slong)factors.exponents[i]));
        fraction_set(&size, fraction_mul(size, a));
    }
    factorization_clear(&factors);
    return size;
}

/* abs and sign, in the abs of irreducible polynomials. */
static fraction sign_image(const variable *v, const ranking *r, const void *terms)
{
    const function *w = function_of(v->symbol);
    local_fraction a = is_moving_sign(terms, w)
                           ? function_substitute(w->arguments[0], sign_image, terms, r)
                           : (fraction){0};

    if (!a.numerator || fraction_is_zero(a))
        return (fraction){0};

    local_fraction above = abs_by_factors(a.numerator, r);
    local_fraction below = abs_by_factors(a.denominator, r);
    local_fraction size = fraction_div(above, below);

    return w->kind == FUNCTION_ABS ? fraction_copy(size) : fraction_div(size, a);
}

static void rewrite_leaf(fraction *a, function_image *image, const void *context, const ranking *r)
{
    fraction b = function_substitute(*a, image, context, r);

    if (b.numerator)
        fraction_set(a, b);
}

static void gather_functions(translation *x, const bool *needed)
{
    const circuit *c = &x->model->circuit;
    const ranking *r = x->model->ranking;
    model_terms *t = x->terms;
    local_functions found = {0};

    for (size_t i = 0; i < c->length; i++) {
        const variable *v = c->items[i].variable;
        local_functions written = {0};

        if (!v || !function_of(v->symbol))
            continue;

        local_fraction w = fraction_from_variable(v, r);

        function_gather_fraction(&written, w);
        for (size_t k = 0; k < written.length; k++)
            t->has_signs = t->has_signs || is_moving_sign(t, written.items[k]);
        t->has_functions = t->has_functions || needed[i];
        if (!needed[i] || x->as_written)
            continue;
        rewrite_leaf(&w, definition_image, x, r);
        rewrite_leaf(&w, sign_image, t, r);
        function_gather_fraction(&found, w);
        x->leaves[i] = fraction_copy(w);
    }
    t->functions = found.length ? extension_algebraic(&found, r) : NULL;
}

static fraction function_terms(const translation *x, fraction a)
{
    local_fraction b =
        x->terms->functions ? extension_rewrite(x->terms->functions, a) : fraction_copy(a);

    if (!b.numerator)
        return (fraction){0};

    local_fraction above = fraction_from_poly(b.numerator);
    local_fraction below = fraction_from_poly(b.denominator);

    return over(x->terms, above, below);
}

/* The gate of the definition of an output; else NO_GATE. */
static gate_id definition_at(const translation *x, const gate *g)
{
    size_t output = g->variable ? numbering_find(&x->terms->outputs, g->variable) : NO_NUMBER;

    return output == NO_NUMBER ? NO_GATE : x->model->definitions.items[output];
}

static fraction gate_terms(const translation *x, gate_id id)
{
    const gate *g = &x->model->circuit.items[id];

    if (x->leaves[id].numerator)
        return function_terms(x, x->leaves[id]);
    if (definition_at(x, g) != NO_GATE)
        return fraction_copy(x->values[definition_at(x, g)]);
    if (g->kind == GATE_MUL || g->kind == GATE_DIV)
        return (g->kind == GATE_MUL ? times : over)(x->terms, x->values[g->left],
                                                    x->values[g->right]);
    if (g->kind != GATE_POW)
        return gate_expand(g, x->values, SIZE_MAX, x->model->ranking);

    ulong exponent = fmpz_get_ui(&g->integer);
    local_poly above = power(x->terms, x->values[g->left].numerator, exponent);
    local_poly below = poly_pow(x->values[g->left].denominator, exponent);

    return fraction_new(above, below);
}

/* A definition comes before the gates that use its name. A rate is used to the end. */
static void find_uses(bool *needed, const translation *x)
{
    const circuit *c = &x->model->circuit;

    for (size_t i = 0; i < x->model->rates.length; i++)
        x->last_uses[x->model->rates.items[i]] = SIZE_MAX;
    for (size_t i = c->length; i-- > 0;) {
        gate_id operands[] = {c->items[i].left, c->items[i].right, definition_at(x, &c->items[i])};

        needed[i] = x->last_uses[i] != 0;
        for (size_t k = 0; needed[i] && k < 3; k++)
            if (operands[k] != NO_GATE && !x->last_uses[operands[k]])
                x->last_uses[operands[k]] = i;
    }
}

static bool translate(translation *x)
{
    const circuit *c = &x->model->circuit;
    LOCAL bool *needed = allocate(c->length, sizeof *needed);

    find_uses(needed, x);
    gather_functions(x, needed);
    for (size_t i = 0; i < c->length; i++) {
        gate_id left = c->items[i].left;

        if (needed[i] && !(x->values[i] = gate_terms(x, i)).numerator)
            return false;
        if (needed[i] && left != NO_GATE && x->last_uses[left] == i)
            fraction_clear(&x->values[left]);
    }
    return true;
}

/* A common factor of all rates changes no first integral. */
static void clear_denominators(model_terms *t, const fraction *values)
{
    const gate_list *rates = &t->model->rates;
    local_poly common = poly_integer(1);

    for (size_t i = 0; i < rates->length; i++)
        poly_set(&common, poly_lcm(common, values[rates->items[i]].denominator));
    for (size_t i = 0; i < rates->length; i++) {
        local_poly factor = poly_divide_exactly(common, values[rates->items[i]].denominator);

        poly_list_push(&t->rates, poly_mul(factor, values[rates->items[i]].numerator));
    }
}

bool model_terms_of(model_terms *out, const model *m, bool as_written)
{
    LOCAL fraction *values = allocate(m->circuit.length, sizeof *values);
    LOCAL fraction *leaves = allocate(m->circuit.length, sizeof *leaves);
    LOCAL size_t *last_uses = allocate(m->circuit.length, sizeof *last_uses);
    translation x = {out, m, as_written, values, leaves, last_uses};

    *out = (model_terms){m};
    for (size_t i = 0; i < m->outputs.length; i++)
        numbering_include(&out->outputs, m->outputs.items[i]);

    bool exists = translate(&x);

    if (exists)
        clear_denominators(out, values);
    for (size_t i = 0; i < m->circuit.length; i++) {
        fraction_clear(&values[i]);
        fraction_clear(&leaves[i]);
    }
    return exists;
}

/* Relations between terms */

/* An identity with another initial, such as that of sqrt(1/x), is not applied. */
static bool is_monic(const poly *identity)
{
    local_poly initial = poly_initial(identity);

    return poly_is_one(initial);
}

bool terms_are_independent(const model_terms *t)
{
    for (size_t i = 0; t->functions && i < t->functions->identities.length; i++)
        if (!is_monic(t->functions->identities.items[i]))
            return false;
    for (size_t i = 0; i < t->length; i++)
        if (!t->items[i].is_constant)
            return false;
    return true;
}

/* A variable that is not constant, and whose highest power in f has the coefficient 1 or -1. */
static const variable *monic_variable(const model_terms *t, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        local_poly initial = poly_coefficient(f, poly_variable(f, i), poly_variable_degree(f, i));

        poly_set(&initial, poly_mul(initial, initial));
        if (poly_is_one(initial) && !term_is_constant(t, poly_variable(f, i)))
            return poly_variable(f, i);
    }
    return NULL;
}

/* With u = 1/d, each (q*d + r)*u^k becomes q*u^(k - 1) + r*u^k. */
static poly *made_proper(const model_terms *t, const poly *f, const variable *u)
{
    const poly *d = atom_of(t, u)->divisor;
    const variable *x = d ? monic_variable(t, d) : NULL;
    local_polys parts = {0};

    if (!x || !poly_degree(f, u))
        return poly_ref(f);
    poly_coefficients(&parts, f, u);
    for (size_t k = parts.length - 1; k > 0; k--) {
        pseudo_division division;

        poly_pseudo_divide(&division, parts.items[k], d, x);
        poly_set(&division.quotient, poly_mul(division.quotient, division.multiplier));
        poly_set(&parts.items[k], poly_mul(division.remainder, division.multiplier));
        poly_set(&parts.items[k - 1], poly_add(parts.items[k - 1], division.quotient));
        pseudo_division_clear(&division);
    }
    return poly_from_coefficients(&parts, u, t->model->ranking);
}

poly *terms_reduce(model_terms *t, const poly *f, bool fractions_too)
{
    poly *g = poly_ref(f);

    for (size_t i = 0; fractions_too && i < poly_variable_count(f); i++)
        if (atom_of(t, poly_variable(f, i)))
            poly_set(&g, made_proper(t, g, poly_variable(f, i)));
    for (size_t i = t->functions ? t->functions->identities.length : 0; i-- > 0;) {
        const poly *identity = t->functions->identities.items[i];

        if (poly_degree(g, poly_leader(identity)) >= poly_leading_degree(identity) &&
            is_monic(identity))
            poly_set(&g, poly_pseudo_remainder(g, identity, poly_leader(identity)));
    }
    return g;
}

static fraction expanded_variable(const model_terms *t, const variable *v)
{
    const atom *a = atom_of(t, v);

    if (!a)
        return fraction_from_variable(v, t->model->ranking);

    local_fraction first = terms_expand(t, a->divisor ? a->divisor : a->factors[0]);
    local_fraction second = a->divisor ? fraction_integer(1) : terms_expand(t, a->factors[1]);

    return a->divisor ? fraction_div(second, first) : fraction_mul(first, second);
}

fraction terms_expand(const model_terms *t, const poly *f)
{
    local_fractions images = {0};
    bool has_atom = false;

    for (size_t i = 0; i < poly_variable_count(f); i++)
        has_atom = has_atom || atom_of(t, poly_variable(f, i));
    for (size_t i = 0; has_atom && i < poly_variable_count(f); i++)
        fraction_list_push(&images, expanded_variable(t, poly_variable(f, i)));
    return has_atom ? poly_substitute(f, images.items) : fraction_from_poly(f);
}

bool terms_follow(modular_point *p, const model_terms *t)
{
    for (size_t i = 0; i < t->length; i++) {
        const atom *a = &t->items[i];
        ulong value = point_evaluate(p, a->divisor ? a->divisor : a->factors[0]);

        if (a->divisor && !value)
            return false;
        value = a->divisor ? nmod_inv(value, p->mod)
                           : nmod_mul(value, point_evaluate(p, a->factors[1]), p->mod);

        size_t place = point_place(p, a->name);

        p->values.items[place] = value;
    }
    return true;
}
