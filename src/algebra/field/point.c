#include "algebra/field/point.h"

#include <flint/fmpq.h>
#include <flint/fmpq_vec.h>

#include "algebra/poly/modular.h"
#include "base/report.h"

void field_point_clear(field_point *p)
{
    free(p->values);
    p->values = NULL;
}

nmod_t field_prime(uint64_t seed)
{
    nmod_t mod;

    nmod_init(&mod, prime_stream_next(&(prime_stream){seed}));
    return mod;
}

field_point field_point_random(const variable_list *variables, nmod_t mod, uint64_t seed)
{
    field_point p = {variables, mod, allocate(variables->length, sizeof(ulong))};

    for (size_t i = 0; i < variables->length; i++)
        p.values[i] = modular_value(variables->items[i], seed, mod);
    return p;
}

size_t field_index(const variable_list *variables, const variable *v)
{
    size_t i = variable_list_index(variables, v);

    REQUIRE(i < variables->length);
    return i;
}

static ulong *values_for(const field_point *p, const poly *f)
{
    ulong *values = allocate(poly_variable_count(f), sizeof *values);

    for (size_t i = 0; i < poly_variable_count(f); i++)
        values[i] = p->values[field_index(p->variables, poly_variable(f, i))];
    return values;
}

ulong field_point_value(const field_point *p, const poly *f)
{
    LOCAL ulong *values = values_for(p, f);

    return poly_evaluate(f, values, p->mod);
}

static void add_gradient(ulong *row, const field_point *p, const poly *f, ulong factor)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        ulong *entry = &row[field_index(p->variables, poly_variable(f, i))];
        local_poly partial = poly_partial(f, poly_variable(f, i));

        *entry = nmod_add(*entry, nmod_mul(field_point_value(p, partial), factor, p->mod), p->mod);
    }
}

bool field_add_gradient(row_space *s, const field_point *p, fraction f)
{
    LOCAL ulong *row = allocate(p->variables->length, sizeof *row);

    add_gradient(row, p, f.numerator, field_point_value(p, f.denominator));
    add_gradient(row, p, f.denominator, nmod_neg(field_point_value(p, f.numerator), p->mod));
    return row_space_add(s, row) < s->width;
}

size_t field_point_rank(const field_point *p, const fraction_list *functions)
{
    local_row_space span = row_space_new(p->variables->length, p->mod);

    for (size_t i = 0; i < functions->length; i++)
        field_add_gradient(&span, p, functions->items[i]);
    return span.rank;
}

bool field_relation(fmpz *out, const row_space *s, size_t column)
{
    fmpq *entries = _fmpq_vec_init((slong)s->width);
    LOCAL ulong *vector = allocate(s->width, sizeof *vector);
    fmpz_t modulus, residue;
    bool found = true;

    fmpz_init_set_ui(modulus, s->mod.n);
    fmpz_init(residue);
    row_space_null_vector(vector, s, column);
    for (size_t i = 0; found && i < s->width; i++) {
        fmpz_set_ui(residue, vector[i]);
        found = fmpq_reconstruct_fmpz(entries + i, residue, modulus);
    }
    if (found)
        _fmpq_vec_get_fmpz_vec_fmpz(out, residue, entries, (slong)s->width);
    _fmpq_vec_clear(entries, (slong)s->width);
    fmpz_clear(modulus);
    fmpz_clear(residue);
    return found;
}

bool field_monomials(poly_list *out, const variable_list *variables, slong degree, size_t limit,
                     const ranking *r)
{
    double count = 1;

    for (slong d = 1; d <= degree; d++)
        count = count * (double)(variables->length + (size_t)d) / (double)d;
    if (count > (double)limit)
        return false;

    /* Where those of the latest degree start that are free of the variables before each. */
    LOCAL size_t *starts = allocate(variables->length, sizeof *starts);

    for (size_t i = 0; i < variables->length; i++)
        starts[i] = out->length;
    poly_list_push(out, poly_integer(1));
    for (slong d = 1; d <= degree; d++)
        for (size_t i = 0, end = out->length; i < variables->length; i++) {
            size_t k = starts[i];

            for (starts[i] = out->length; k < end; k++)
                poly_list_push(out, poly_shift(out->items[k], variables->items[i], 1, r));
        }
    return true;
}

poly *field_combination(poly *const *polys, const fmpz *weights, size_t count)
{
    local_polys terms = {0};

    for (size_t i = 0; i < count; i++)
        if (!fmpz_is_zero(weights + i))
            poly_list_push(&terms, poly_scale(polys[i], weights + i));
    return poly_sum(&terms);
}
