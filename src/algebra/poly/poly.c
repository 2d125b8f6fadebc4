/* Making polynomials, sharing them and looking inside. */
#include "algebra/poly/frame.h"

poly *poly_ref(const poly *f)
{
    poly *shared = (poly *)f;

    atomic_fetch_add_explicit(&shared->references, 1, memory_order_relaxed);
    return shared;
}

void poly_release(poly *f)
{
    if (!f || atomic_fetch_sub(&f->references, 1) > 1)
        return;
    if (f->owner) {
        if (f->owner == f)
            fmpz_clear(f->body->coeffs);
        else
            poly_release(f->owner);
        free(f);
        return;
    }
    for (slong i = 0; i < f->body->alloc; i++)
        fmpz_clear(f->body->coeffs + i);
    flint_free(f->body->coeffs);
    flint_free(f->body->exps);
    free(f);
}

void poly_set(poly **slot, poly *f)
{
    poly_release(*slot);
    *slot = f;
}

void poly_release_at(poly **slot)
{
    poly_release(*slot);
}

void poly_keep(const poly *f)
{
    if (f->ranking)
        ranking_keep(f->ranking);
    for (size_t i = 0; i < f->count; i++)
        variable_keep(f->columns[i].variable);
}

/* Long lists of numbers are common, so an integer takes one allocation, and 1 takes none. */
poly *poly_from_fmpz(const fmpz_t n)
{
    static ulong no_exponents;
    static fmpz unit = 1;
    static poly one = {.references = 1,
                       .words = 1,
                       .body = {{.coeffs = &unit,
                                 .exps = &no_exponents,
                                 .alloc = 1,
                                 .length = 1,
                                 .bits = MPOLY_MIN_BITS}}};

    if (fmpz_is_one(n))
        return poly_ref(&one);

    poly *f = reallocate(NULL, 1, sizeof *f + sizeof *n);

    *f = (poly){.references = 1, .words = 1, .owner = f, .body = {*one.body}};
    f->body->coeffs = (fmpz *)f->columns;
    f->body->length = !fmpz_is_zero(n);
    fmpz_init_set(f->body->coeffs, n);
    return f;
}

poly *poly_integer(slong n)
{
    fmpz_t value;

    fmpz_init_set_si(value, n);
    poly *f = poly_from_fmpz(value);
    fmpz_clear(value);
    return f;
}

poly *poly_from_variable(const variable *v, const ranking *r)
{
    fmpz_mpoly_t body;

    fmpz_mpoly_init(body, context_for(1));
    fmpz_mpoly_gen(body, 0, context_for(1));
    return poly_adopt(body, &v, 1, r);
}

const ranking *poly_ranking(const poly *f)
{
    return f->ranking;
}

size_t poly_variable_count(const poly *f)
{
    return f->count;
}

const variable *poly_variable(const poly *f, size_t i)
{
    return f->columns[i].variable;
}

slong poly_variable_degree(const poly *f, size_t i)
{
    return f->columns[i].degree;
}

size_t poly_length(const poly *f)
{
    return f->body->length;
}

const fmpz *poly_term_coefficient(const poly *f, size_t term)
{
    return f->body->coeffs + term;
}

void poly_term_exponents(ulong *out, const poly *f, size_t term)
{
    for (size_t i = 0; i < f->count; i++)
        out[i] = poly_exponent(f, term, i);
}

bool poly_is_zero(const poly *f)
{
    return f->body->length == 0;
}

bool poly_is_one(const poly *f)
{
    return !f->count && f->body->length && fmpz_is_one(f->body->coeffs);
}

bool poly_is_integer(const poly *f)
{
    return !f->count;
}

bool poly_in_field(const poly *f)
{
    return !f->count || variable_in_field(f->columns[0].variable);
}

bool poly_is_linear(const poly *f)
{
    return poly_total_degree(f) <= 1;
}

bool poly_equal(const poly *f, const poly *g)
{
    if (f == g)
        return true;
    if (f->count != g->count || f->body->length != g->body->length)
        return false;
    if (f->ranking != g->ranking) {
        local_poly same = poly_rerank(g, f->ranking);

        return poly_equal(f, same);
    }
    for (size_t i = 0; i < f->count; i++)
        if (f->columns[i].variable != g->columns[i].variable)
            return false;
    return fmpz_mpoly_equal(f->body, g->body, context_for(f->count));
}

int poly_sign(const poly *f)
{
    return f->body->length ? fmpz_sgn(f->body->coeffs) : 0;
}

slong poly_degree(const poly *f, const variable *v)
{
    slong column = poly_column_of(f, v);

    return column < 0 ? 0 : f->columns[column].degree;
}

bool poly_has_variable(const poly *f, const variable_list *variables)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (variable_list_contains(variables, poly_variable(f, i)))
            return true;
    return false;
}

bool poly_has_symbol(const poly *f, const symbol_list *symbols)
{
    for (size_t i = 0; i < f->count; i++)
        if (symbol_list_contains(symbols, f->columns[i].variable->symbol))
            return true;
    return false;
}

slong poly_total_degree(const poly *f)
{
    size_t derivatives = poly_derivative_count(f);
    slong degree = 0;

    for (slong term = 0; term < f->body->length; term++) {
        slong sum = 0;

        for (size_t i = 0; i < derivatives; i++)
            sum += poly_exponent(f, term, i);
        degree = FLINT_MAX(degree, sum);
    }
    return degree;
}

slong poly_order(const poly *f)
{
    slong order = 0;

    for (size_t i = 0; i < f->count; i++)
        order = FLINT_MAX(order, f->columns[i].variable->order);
    return order;
}

slong poly_bits(const poly *f)
{
    return labs(_fmpz_vec_max_bits(f->body->coeffs, f->body->length));
}

char *poly_describe(const poly *f)
{
    LOCAL const char **names = allocate(f->count + 1, sizeof *names);

    names[0] = "";
    for (size_t i = 0; i < f->count; i++)
        names[i] = f->columns[i].variable->label;

    char *flint_text = fmpz_mpoly_get_str_pretty(f->body, names, context_for(f->count));
    char *copy = duplicate_string(flint_text);

    flint_free(flint_text);
    return copy;
}

static int compare_counts(slong a, slong b)
{
    return (a > b) - (a < b);
}

int poly_compare_rank(const poly *f, const poly *g)
{
    if (poly_in_field(f) || poly_in_field(g))
        return poly_in_field(g) - poly_in_field(f);
    if (f->ranking != g->ranking) {
        local_poly same = poly_rerank(g, f->ranking);

        return poly_compare_rank(f, same);
    }

    int order = ranking_compare(f->ranking, f->columns[0].variable, g->columns[0].variable);

    return order ? order : compare_counts(f->columns[0].degree, g->columns[0].degree);
}

/* For polynomials with the same variables and length. */
static int compare_terms(const poly *f, const poly *g)
{
    int order = 0;

    for (slong term = 0; !order && term < f->body->length; term++) {
        for (size_t i = 0; !order && i < f->count; i++)
            order = compare_counts(poly_exponent(f, term, i), poly_exponent(g, term, i));
        if (!order)
            order = compare_counts(fmpz_cmp(f->body->coeffs + term, g->body->coeffs + term), 0);
    }
    return order;
}

int poly_compare(const poly *f, const poly *g)
{
    local_poly same = poly_rerank(g, f->ranking);
    int order = poly_compare_rank(f, same);

    if (!order)
        order = compare_counts(f->body->length, same->body->length);
    for (size_t i = 0; !order && i < f->count && i < same->count; i++)
        order = ranking_compare(f->ranking, f->columns[i].variable, same->columns[i].variable);
    if (!order)
        order = compare_counts(f->count, same->count);
    return order || f == same ? order : compare_terms(f, same);
}

bool poly_is_coefficient(const poly *f)
{
    for (size_t i = 0; i < f->count; i++)
        if (!variable_is_coefficient(f->columns[i].variable))
            return false;
    return true;
}
