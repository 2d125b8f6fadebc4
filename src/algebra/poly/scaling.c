/* A variable weighs as much as its symbol and its derivations together. Those are the *sources* of
 * weight, and they are few. */
#include "algebra/poly/scaling.h"

#include <flint/fmpz_vec.h>

#include "base/budget.h"
#include "base/report.h"

void scaling_clear(scaling *s)
{
    if (s->ranking) {
        fmpz_mat_clear(s->weights);
        fmpz_clear(s->unit);
    }
    variable_list_clear(&s->variables);
    variable_list_clear(&s->fixed);
}

/* A row for each variable, which says how often it has each source. */
static void init_sources(fmpz_mat_t out, const scaling *s)
{
    const ranking *r = s->ranking;
    local_symbols symbols = {0};

    for (size_t i = 0; i < s->variables.length; i++)
        symbol_list_include(&symbols, s->variables.items[i]->symbol);
    fmpz_mat_init(out, (slong)s->variables.length, (slong)(symbols.length + r->derivation_count));
    for (size_t i = 0; i < s->variables.length; i++) {
        const variable *v = s->variables.items[i];
        fmpz *row = fmpz_mat_entry(out, i, 0);

        for (size_t k = 0; k < symbols.length; k++)
            fmpz_set_si(row + k, symbols.items[k] == v->symbol);
        for (size_t k = 0; k < r->derivation_count; k++)
            fmpz_set_si(row + symbols.length + k, variable_power(v, r->derivations[k]));
    }
}

/* A row for each term of f: its exponents times the rows of `grading`. */
static void init_term_rows(fmpz_mat_t out, const scaling *s, const poly *f,
                           const fmpz_mat_t grading)
{
    size_t count = poly_variable_count(f);
    slong width = fmpz_mat_ncols(grading);
    LOCAL ulong *exponents = allocate(count, sizeof *exponents);
    LOCAL slong *columns = allocate(count, sizeof *columns);

    fmpz_mat_init(out, (slong)poly_length(f), width);
    for (size_t k = 0; k < count; k++)
        columns[k] = (slong)variable_list_index(&s->variables, poly_variable(f, k));
    for (size_t i = 0; i < poly_length(f); i++) {
        poly_term_exponents(exponents, f, i);
        for (size_t k = 0; k < count; k++)
            if (exponents[k])
                _fmpz_vec_scalar_addmul_si(fmpz_mat_entry(out, i, 0),
                                           fmpz_mat_entry(grading, columns[k], 0), width,
                                           (slong)exponents[k]);
    }
    work_add((int64_t)poly_length(f) * width);
}

/* Keeps those combinations of the columns of `grading` under which the terms of f weigh the same.
 */
static void keep_symmetries(fmpz_mat_t grading, const scaling *s, const poly *f)
{
    slong width = fmpz_mat_ncols(grading);
    fmpz_mat_t terms, kernel, basis, kept;

    init_term_rows(terms, s, f, grading);
    for (slong i = fmpz_mat_nrows(terms); i-- > 0;)
        _fmpz_vec_sub(fmpz_mat_entry(terms, i, 0), fmpz_mat_entry(terms, i, 0),
                      fmpz_mat_entry(terms, 0, 0), width);
    if (!fmpz_mat_is_zero(terms)) {
        fmpz_mat_init(kernel, width, width);
        fmpz_mat_window_init(basis, kernel, 0, 0, width, fmpz_mat_nullspace(kernel, terms));
        fmpz_mat_init(kept, fmpz_mat_nrows(grading), fmpz_mat_ncols(basis));
        fmpz_mat_mul(kept, grading, basis);
        fmpz_mat_swap(grading, kept);
        fmpz_mat_clear(kept);
        fmpz_mat_window_clear(basis);
        fmpz_mat_clear(kernel);
    }
    fmpz_mat_clear(terms);
}

/* In an echelon form, a row is 0 before its pivot; and the coefficients come first. */
static void choose_fixed(scaling *s, const fmpz_mat_t grading, size_t candidates)
{
    fmpz_mat_clear(s->weights);
    fmpz_mat_init(s->weights, fmpz_mat_ncols(grading), fmpz_mat_nrows(grading));
    fmpz_mat_transpose(s->weights, grading);

    slong rank = fmpz_mat_rref(s->weights, s->unit, s->weights);

    for (size_t column = 0; column < candidates && (slong)s->fixed.length < rank; column++)
        if (!fmpz_is_zero(fmpz_mat_entry(s->weights, s->fixed.length, column)))
            PUSH(&s->fixed, s->variables.items[column]);
    if (fmpz_sgn(s->unit) < 0) {
        fmpz_neg(s->unit, s->unit);
        fmpz_mat_neg(s->weights, s->weights);
    }
}

static poly *with_ones(const scaling *s, const poly *f)
{
    poly *rest = poly_ref(f);

    for (size_t i = 0; i < s->fixed.length; i++) {
        local_polys coefficients = {0};

        poly_coefficients(&coefficients, rest, s->fixed.items[i]);
        poly_set(&rest, poly_sum(&coefficients));
    }
    return rest;
}

scaling scaling_fix(poly_list *polys, const variable_list *coefficients,
                    const variable_list *nonzero, const ranking *r)
{
    scaling s = {.ranking = r};
    local_variables occurring = {0};
    fmpz_mat_t grading;

    fmpz_mat_init(s.weights, 0, 0);
    poly_list_variables(&occurring, polys, r);
    for (size_t i = 0; i < coefficients->length; i++)
        variable_list_include(&s.variables, coefficients->items[i]);
    for (size_t i = 0; i < nonzero->length; i++)
        variable_list_include(&s.variables, nonzero->items[i]);

    size_t candidates = s.variables.length;

    for (size_t i = 0; i < occurring.length; i++)
        variable_list_include(&s.variables, occurring.items[i]);
    init_sources(grading, &s);
    for (size_t i = 0; i < polys->length && fmpz_mat_ncols(grading); i++)
        keep_symmetries(grading, &s, polys->items[i]);
    if (fmpz_mat_ncols(grading))
        choose_fixed(&s, grading, candidates);
    fmpz_mat_clear(grading);
    for (size_t i = 0; i < polys->length; i++)
        poly_set(&polys->items[i], with_ones(&s, polys->items[i]));
    return s;
}

/* Makes f homogeneous with fixed variable i. A term that would need a root of that variable belongs
 * to another member, and is left out. */
static poly *homogenized(const scaling *s, const poly *f, slong i)
{
    size_t length = poly_length(f), count = poly_variable_count(f);
    LOCAL ulong *exponents = allocate(count + 1, sizeof *exponents);
    local_variables variables = {0};
    fmpz_mat_t row, grading, terms;
    slong heaviest = 0;

    fmpz_mat_window_init(row, s->weights, i, 0, i + 1, fmpz_mat_ncols(s->weights));
    fmpz_mat_init(grading, fmpz_mat_ncols(row), 1);
    fmpz_mat_transpose(grading, row);
    init_term_rows(terms, s, f, grading);
    for (size_t k = 0; k < count; k++)
        PUSH(&variables, poly_variable(f, k));
    PUSH(&variables, s->fixed.items[i]);
    for (size_t k = 0; k < length; k++)
        if (fmpz_cmp(fmpz_mat_entry(terms, k, 0), fmpz_mat_entry(terms, heaviest, 0)) > 0)
            heaviest = (slong)k;

    poly_builder *builder = poly_builder_new(variables.items, count + 1, s->ranking);
    fmpz_t lack;

    fmpz_init(lack);
    for (size_t k = 0; k < length; k++) {
        fmpz_sub(lack, fmpz_mat_entry(terms, heaviest, 0), fmpz_mat_entry(terms, k, 0));
        if (!fmpz_divisible(lack, s->unit))
            continue;
        fmpz_divexact(lack, lack, s->unit);
        if (fmpz_cmp_si(lack, POLY_MAX_DEGREE) > 0)
            stop(STOP_LIMIT, "a degree above %ld", POLY_MAX_DEGREE);
        poly_term_exponents(exponents, f, k);
        exponents[count] = fmpz_get_ui(lack);
        poly_builder_add(builder, poly_term_coefficient(f, k), exponents);
    }
    fmpz_clear(lack);
    fmpz_mat_clear(terms);
    fmpz_mat_clear(grading);
    fmpz_mat_window_clear(row);
    return poly_builder_finish(builder);
}

poly *scaling_restore(const scaling *s, const poly *f)
{
    poly *restored = poly_ref(f);

    for (size_t i = 0; i < s->fixed.length; i++)
        poly_set(&restored, homogenized(s, restored, (slong)i));
    return restored;
}

const variable *scaling_spare(const scaling *s)
{
    for (slong column = fmpz_mat_ncols(s->weights); column-- > 0;)
        for (slong row = (slong)s->fixed.length; row < fmpz_mat_nrows(s->weights); row++)
            if (!fmpz_is_zero(fmpz_mat_entry(s->weights, row, column)) &&
                !s->variables.items[column]->symbol->internal)
                return s->variables.items[column];
    return NULL;
}
