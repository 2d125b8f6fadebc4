#include "algebra/modular/sparse_image.h"

#include "base/budget.h"
#include "base/memory.h"

void sparse_image_reset(sparse_image *f, size_t length, size_t variables)
{
    sparse_image_clear(f);
    *f = (sparse_image){length, allocate(length * variables, sizeof *f->exponents),
                        allocate(length, sizeof *f->coefficients)};
}

void sparse_image_clear(sparse_image *f)
{
    free(f->exponents);
    free(f->coefficients);
    *f = (sparse_image){0};
}

power_table power_table_of(const ulong *point, size_t variables, size_t degree, nmod_t mod)
{
    power_table table = {variables, mod, allocate(variables, sizeof *table.powers)};

    for (size_t v = 0; v < variables; v++)
        table.powers[v] = series_powers(point[v], degree + 1, mod);
    return table;
}

void power_table_clear(power_table *table)
{
    for (size_t v = 0; v < table->variables; v++)
        free(table->powers[v]);
    free(table->powers);
}

ulong sparse_image_monomial(const sparse_image *f, size_t term, const power_table *point)
{
    const uint16_t *exponents = f->exponents + term * point->variables;
    ulong value = point->powers[0][exponents[0]];

    for (size_t v = 1; v < point->variables; v++)
        value = nmod_mul(value, point->powers[v][exponents[v]], point->mod);
    work_add(1 + (int64_t)point->variables / 2);
    return value;
}

ulong sparse_image_value(const sparse_image *f, const power_table *point)
{
    ulong sum = 0;

    for (size_t i = 0; i < f->length; i++)
        sum = nmod_addmul(sum, f->coefficients[i], sparse_image_monomial(f, i, point), point->mod);
    return sum;
}

void sparse_image_values(ulong *out, const sparse_image *f, const power_table *first,
                         const power_table *ratios, size_t count)
{
    nmod_t mod = first->mod;
    LOCAL ulong *terms = allocate(f->length, sizeof *terms);
    LOCAL ulong *factors = allocate(f->length, sizeof *factors);

    for (size_t i = 0; i < f->length; i++) {
        terms[i] = nmod_mul(f->coefficients[i], sparse_image_monomial(f, i, first), mod);
        factors[i] = sparse_image_monomial(f, i, ratios);
    }
    for (size_t k = 0; k < count; k++) {
        ulong sum = 0;

        for (size_t i = 0; i < f->length; i++) {
            sum += terms[i];
            terms[i] = nmod_mul(terms[i], factors[i], mod);
        }
        out[k] = sum % mod.n;
    }
    work_add((int64_t)(count * (3 + f->length) / 3));
}

ulong *random_residues(random_source *source, size_t count, nmod_t mod)
{
    ulong *residues = allocate(count, sizeof *residues);

    for (size_t i = 0; i < count; i++)
        residues[i] = 1 + random_next(source) % (mod.n - 1);
    work_add(5 + (int64_t)count);
    return residues;
}
