#include "algebra/standard/grading.h"

#include "algebra/poly/gcd.h"
#include "algebra/poly/terms.h"
#include "algebra/standard/integer_program.h"

/* Weights and limits with more bits are not used for truncation, which computes in words. */
enum {
    MAX_WEIGHT_BITS = 30
};

weight_columns weight_columns_of(const ranking *r, const poly_list *list)
{
    weight_columns columns = {.ranking = r};

    ranking_unknowns(&columns.unknowns, r);
    poly_list_unknowns(&columns.unknowns, list, r);
    columns.count = (slong)(r->derivation_count + columns.unknowns.length);
    return columns;
}

void weight_columns_clear(weight_columns *columns)
{
    symbol_list_clear(&columns->unknowns);
}

/* How often the weight of a column counts in that of v. */
static slong multiplicity(const weight_columns *columns, const variable *v, slong column)
{
    slong derivations = (slong)columns->ranking->derivation_count;

    return column < derivations ? variable_power(v, columns->ranking->derivations[column])
                                : v->symbol == columns->unknowns.items[column - derivations];
}

/* A term's profile: how often the weight of each column counts in its weight. */
static void term_profile(fmpz *out, const poly *f, size_t term, const weight_columns *columns)
{
    LOCAL ulong *exponents = allocate(poly_variable_count(f) + 1, sizeof *exponents);

    poly_term_exponents(exponents, f, term);
    _fmpz_vec_zero(out, columns->count);
    for (size_t i = 0; i < poly_variable_count(f); i++)
        for (slong j = 0; exponents[i] && j < columns->count; j++)
            fmpz_add_ui(out + j, out + j,
                        exponents[i] * multiplicity(columns, poly_variable(f, i), j));
}

void poly_heaviest(fmpq_t out, const poly *f, const weighting *w)
{
    slong count = (slong)poly_variable_count(f);
    LOCAL ulong *exponents = allocate(count + 1, sizeof *exponents);
    fmpq *weights = _fmpq_vec_init(count + 2), *sum = weights + count, *part = sum + 1;

    for (slong i = 0; i < count; i++)
        weighting_of(weights + i, w, poly_variable(f, i));
    for (size_t term = 0; term < poly_length(f); term++) {
        poly_term_exponents(exponents, f, term);
        fmpq_zero(sum);
        for (slong i = 0; i < count; i++) {
            fmpq_mul_ui(part, weights + i, exponents[i]);
            fmpq_add(sum, sum, part);
        }
        if (term == 0 || fmpq_cmp(sum, out) > 0)
            fmpq_set(out, sum);
    }
    _fmpq_vec_clear(weights, count + 2);
}

/* A row for each term: its profile less that of the first term of its polynomial. */
static void equations_init(fmpz_mat_t out, const poly_list *list, const weight_columns *columns)
{
    slong rows = 0;

    for (size_t i = 0; i < list->length; i++)
        rows += (slong)poly_length(list->items[i]);
    fmpz_mat_init(out, rows + 1, columns->count);
    for (size_t i = 0, first = 0; i < list->length; first += poly_length(list->items[i++])) {
        fmpz *base = fmpz_mat_entry(out, first, 0);

        for (size_t term = 0; term < poly_length(list->items[i]); term++)
            term_profile(fmpz_mat_entry(out, first + term, 0), list->items[i], term, columns);
        for (size_t term = poly_length(list->items[i]); term-- > 0;) {
            fmpz *row = fmpz_mat_entry(out, first + term, 0);

            _fmpz_vec_sub(row, row, base, columns->count);
        }
    }
}

bool grading_isobaric_row(fmpz *row, const poly_list *list, const weight_columns *columns)
{
    fmpz_mat_t equations;

    equations_init(equations, list, columns);

    bool found = integer_program_solve(row, equations, (slong)columns->ranking->derivation_count);

    fmpz_mat_clear(equations);
    return found;
}

/* Parts */

static bool is_independent(const variable *v)
{
    return v->symbol->kind == SYMBOL_DERIVATION;
}

static bool are_alike(const poly *f, const fmpz_mat_t profiles, size_t a, size_t b)
{
    size_t count = poly_variable_count(f);
    LOCAL ulong *exponents = allocate(2 * count + 1, sizeof *exponents);

    poly_term_exponents(exponents, f, a);
    poly_term_exponents(exponents + count, f, b);
    for (size_t i = 0; i < count; i++)
        if (is_independent(poly_variable(f, i)) && exponents[i] != exponents[count + i])
            return false;
    return _fmpz_vec_equal(fmpz_mat_entry(profiles, a, 0), fmpz_mat_entry(profiles, b, 0),
                           profiles->c);
}

void poly_isobaric_parts(poly_list *out, const poly *f, const ranking *r)
{
    const poly_list alone = {(poly **)&f, 1, 0};
    local_columns columns = weight_columns_of(r, &alone);
    LOCAL bool *taken = allocate(poly_length(f), sizeof *taken);
    LOCAL bool *chosen = allocate(poly_length(f), sizeof *chosen);
    fmpz_mat_t profiles;

    equations_init(profiles, &alone, &columns);
    for (size_t first = 0; first < poly_length(f); first++) {
        if (taken[first])
            continue;
        for (size_t term = 0; term < poly_length(f); term++) {
            chosen[term] = !taken[term] && are_alike(f, profiles, first, term);
            taken[term] |= chosen[term];
        }

        local_poly part = poly_chosen_terms(f, chosen, r);

        poly_set(&part, poly_primitive(part));
        poly_list_include(out, part);
    }
    fmpz_mat_clear(profiles);
}

/* Truncation */

typedef struct {
    const weight_columns *columns;
    slong row[];
} grading;

static slong weigh(const variable *v, const void *context)
{
    const grading *g = context;
    slong weight = 0;

    for (slong j = 0; j < g->columns->count; j++)
        weight += g->row[j] * multiplicity(g->columns, v, j);
    return weight;
}

/* The weight of the heaviest term, or -1 if it has too many bits. */
static slong heaviest(const poly *f, const grading *g)
{
    fmpq *row = _fmpq_vec_init(g->columns->count + 1), *top = row + g->columns->count;

    for (slong j = 0; j < g->columns->count; j++)
        fmpq_set_si(row + j, g->row[j], 1);
    poly_heaviest(top, f, &(weighting){g->columns->ranking, &g->columns->unknowns, row});

    slong weight = fmpz_bits(fmpq_numref(top)) > MAX_WEIGHT_BITS ? -1 : *fmpq_numref(top);

    _fmpq_vec_clear(row, g->columns->count + 1);
    return weight;
}

static bool add_bound(truncation *t, const fmpz *row, const poly *f)
{
    slong count = t->columns->count;

    if (FLINT_ABS(_fmpz_vec_max_bits(row, count)) > MAX_WEIGHT_BITS)
        return false;

    grading *g = allocate(1, sizeof *g + count * sizeof *g->row);

    g->columns = t->columns;
    for (slong j = 0; j < count; j++)
        g->row[j] = fmpz_get_si(row + j);

    slong limit = heaviest(f, g);

    if (limit < 0)
        free(g);
    else
        PUSH(t, (weight_bound){weigh, g, limit});
    return limit >= 0;
}

/* Tries the row that has ones in the columns from `first` up to `end`. */
static void try_unit_weights(truncation *t, const fmpz_mat_t equations, slong first, slong end,
                             const poly *f)
{
    fmpz *row = _fmpz_vec_init(equations->c);
    fmpz_t sum;

    fmpz_init(sum);
    for (slong j = first; j < end; j++)
        fmpz_one(row + j);
    for (slong i = 0; i < equations->r && fmpz_is_zero(sum); i++)
        _fmpz_vec_dot(sum, row, fmpz_mat_entry(equations, i, 0), equations->c);
    if (fmpz_is_zero(sum))
        add_bound(t, row, f);
    fmpz_clear(sum);
    _fmpz_vec_clear(row, equations->c);
}

static bool has_constant_coefficients(const poly_list *list, const ranking *r)
{
    local_variables variables = {0};

    poly_list_variables(&variables, list, r);
    for (size_t i = 0; i < variables.length; i++)
        if (is_independent(variables.items[i]))
            return false;
    return true;
}

truncation truncation_for(const poly *f, const poly_list *generators, const ranking *r)
{
    truncation t = {.columns = allocate(1, sizeof *t.columns)};
    slong derivations = (slong)r->derivation_count;
    bool constant = has_constant_coefficients(generators, r);
    fmpz_mat_t equations;

    *t.columns = weight_columns_of(r, generators);
    equations_init(equations, generators, t.columns);

    slong count = t.columns->count;
    fmpz *row = _fmpz_vec_init(count);

    /* Weights of derivations need constant coefficients: differentiating one adds no weight. */
    t.finite =
        constant && integer_program_solve(row, equations, derivations) && add_bound(&t, row, f);
    for (slong j = constant && derivations > 1 ? 0 : derivations; j < count; j++)
        try_unit_weights(&t, equations, j, j + 1, f);
    if (count > derivations + 1)
        try_unit_weights(&t, equations, derivations, count, f);
    _fmpz_vec_clear(row, count);
    fmpz_mat_clear(equations);
    return t;
}

void truncation_clear(truncation *t)
{
    for (size_t i = 0; i < t->length; i++)
        free((void *)t->items[i].context);
    free(t->items);
    if (t->columns)
        weight_columns_clear(t->columns);
    free(t->columns);
    *t = (truncation){0};
}

bool truncation_admits(const truncation *t, const poly *g)
{
    for (size_t i = 0; i < t->length; i++) {
        slong weight = heaviest(g, t->items[i].context);

        if (weight < 0 || weight > t->items[i].limit)
            return false;
    }
    return true;
}
