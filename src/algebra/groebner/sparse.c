#include "algebra/groebner/sparse.h"

#include <string.h>

void sparse_clear(sparse *f)
{
    for (size_t i = 0; i < f->length; i++)
        scalar_clear(&f->items[i].coefficient);
    free(f->items);
    *f = (sparse){0};
}

sparse sparse_copy(const sparse *f)
{
    sparse copy = {allocate(f->length, sizeof *copy.items), f->length, f->length};

    for (size_t i = 0; i < f->length; i++) {
        scalar_set(&copy.items[i].coefficient, &f->items[i].coefficient);
        copy.items[i].monomial = f->items[i].monomial;
    }
    return copy;
}

void sparse_append_multiple(sparse *out, monomial_table *t, monomial m, const sparse *f)
{
    for (size_t i = 0; i < f->length; i++) {
        sparse_term term = {.monomial = monomial_mul(t, m, f->items[i].monomial)};

        scalar_set(&term.coefficient, &f->items[i].coefficient);
        PUSH(out, term);
    }
    work_add(4 * (int64_t)f->length);
}

static void merge_sort(const monomial_table *t, sparse_term *terms, sparse_term *room, size_t count)
{
    size_t half = count / 2;

    if (count < 2)
        return;
    merge_sort(t, terms, room, half);
    merge_sort(t, terms + half, room, count - half);
    memcpy(room, terms, half * sizeof *terms);
    for (size_t i = 0, j = half, k = 0; i < half; k++) {
        bool left = j == count || monomial_compare(t, room[i].monomial, terms[j].monomial) > 0;

        terms[k] = left ? room[i++] : terms[j++];
    }
}

void sparse_sort(const monomial_table *t, sparse *f)
{
    LOCAL sparse_term *room = allocate(f->length / 2, sizeof *room);

    merge_sort(t, f->items, room, f->length);
}

/* Reads a polynomial's terms. Its symbols of the field come last, so those that share a monomial
 * are neighbours. */
typedef struct {
    const poly *f;
    size_t derivatives, symbols;
    const variable **variables;
    ulong *exponents, *previous;
} term_reader;

/* Reads the coefficient that starts at *term, whose exponents are loaded, and steps past it. */
static void read_coefficient(scalar *out, term_reader *in, size_t *term)
{
    size_t bytes = in->derivatives * sizeof *in->exponents;

    if (!in->symbols) {
        fmpz_set(&out->number, poly_term_coefficient(in->f, (*term)++));
        return;
    }

    poly_builder *builder =
        poly_builder_new(in->variables + in->derivatives, in->symbols, poly_ranking(in->f));

    memcpy(in->previous, in->exponents, bytes);
    for (; *term < poly_length(in->f); ++*term) {
        poly_term_exponents(in->exponents, in->f, *term);
        if (memcmp(in->previous, in->exponents, bytes) != 0)
            break;
        poly_builder_add(builder, poly_term_coefficient(in->f, *term),
                         in->exponents + in->derivatives);
    }
    scalar_take_poly(out, poly_builder_finish(builder));
}

sparse sparse_from_poly(monomial_table *t, const poly *f)
{
    local_poly ranked = poly_rerank(f, t->options.ranking);
    size_t count = poly_variable_count(ranked);
    LOCAL const variable **variables = allocate(count, sizeof *variables);
    LOCAL size_t *columns = allocate(count, sizeof *columns);
    LOCAL ulong *exponents = allocate(2 * count + 1, sizeof *exponents);
    term_reader in = {ranked, 0, 0, variables, exponents, exponents + count};
    sparse out = {0};

    monomials_admit(t, ranked);
    for (size_t i = 0; i < count; i++) {
        variables[i] = poly_variable(ranked, i);
        if (variable_in_field(variables[i]))
            in.symbols++;
        else
            columns[in.derivatives++] = variable_list_index(&t->variables, variables[i]);
    }
    for (size_t term = 0; term < poly_length(ranked);) {
        sparse_term next = {0};

        poly_term_exponents(exponents, ranked, term);
        next.monomial = monomial_from_exponents(t, columns, exponents, in.derivatives);
        read_coefficient(&next.coefficient, &in, &term);
        PUSH(&out, next);
    }
    sparse_sort(t, &out);
    return out;
}

/* Adds c times the monomial whose exponents are set; those of the symbols come after them. */
static void add_expanded(poly_builder *builder, ulong *exponents, const variable_list *variables,
                         size_t derivatives, const poly *c)
{
    size_t count = poly_variable_count(c);
    LOCAL ulong *own = allocate(count + 1, sizeof *own);
    LOCAL size_t *places = allocate(count, sizeof *places);

    for (size_t i = 0; i < count; i++)
        for (places[i] = derivatives; variables->items[places[i]] != poly_variable(c, i);)
            places[i]++;
    for (size_t term = 0; term < poly_length(c); term++) {
        poly_term_exponents(own, c, term);
        for (size_t i = 0; i < count; i++)
            exponents[places[i]] = own[i];
        poly_builder_add(builder, poly_term_coefficient(c, term), exponents);
    }
    for (size_t i = 0; i < count; i++)
        exponents[places[i]] = 0;
}

static bool uses_column(const monomial_table *t, const sparse *f, size_t column)
{
    for (size_t i = 0; i < f->length; i++)
        if (monomial_exponent(t, f->items[i].monomial, column))
            return true;
    return false;
}

static poly *build_poly(const monomial_table *t, const sparse *f, bool takes)
{
    local_variables variables = {0};
    LOCAL size_t *columns = allocate(t->variables.length, sizeof *columns);
    size_t derivatives = 0;

    for (size_t i = 0; i < t->variables.length; i++)
        if (uses_column(t, f, i)) {
            columns[derivatives++] = i;
            PUSH(&variables, t->variables.items[i]);
        }
    for (size_t i = 0; i < f->length; i++) {
        const poly *c = f->items[i].coefficient.polynomial;

        for (size_t j = 0; c && j < poly_variable_count(c); j++)
            variable_list_include(&variables, poly_variable(c, j));
    }

    LOCAL ulong *exponents = allocate(variables.length + 1, sizeof *exponents);
    poly_builder *builder = poly_builder_new(variables.items, variables.length, t->options.ranking);

    for (size_t i = 0; i < f->length; i++) {
        scalar *c = &f->items[i].coefficient;

        for (size_t j = 0; j < derivatives; j++)
            exponents[j] = monomial_exponent(t, f->items[i].monomial, columns[j]);
        if (c->polynomial)
            add_expanded(builder, exponents, &variables, derivatives, c->polynomial);
        else if (takes)
            poly_builder_take(builder, &c->number, exponents);
        else
            poly_builder_add(builder, &c->number, exponents);
    }
    return poly_builder_finish(builder);
}

poly *sparse_poly(const monomial_table *t, const sparse *f)
{
    return build_poly(t, f, false);
}

poly *sparse_take_poly(const monomial_table *t, sparse *f)
{
    poly *whole = build_poly(t, f, true);

    sparse_clear(f);
    return whole;
}

poly *monomial_poly(const monomial_table *t, monomial m)
{
    return sparse_poly(t, &(sparse){&(sparse_term){SCALAR_ONE, m}, 1, 1});
}

static const scalar *smallest_coefficient(const sparse *f)
{
    size_t best = 0;
    int64_t least = INT64_MAX;

    for (size_t i = 0; i < f->length; i++) {
        int64_t size = scalar_size(&f->items[i].coefficient);

        if (size < least) {
            least = size;
            best = i;
        }
    }
    return &f->items[best].coefficient;
}

void sparse_remove_content(scalar *content, sparse *f)
{
    /* A guess at the content is seldom wrong, so divide by it, and mend the quotients if it is. */
    scalar_gcd(content, smallest_coefficient(f), &f->items[f->length / 2].coefficient);
    for (size_t i = 0; i < f->length && !scalar_is_one(content); i++) {
        scalar *c = &f->items[i].coefficient;
        local_scalar common = {0};

        if (scalar_divide(c, c, content))
            continue;
        scalar_gcd(&common, content, c);
        scalar_divide_exactly(c, c, &common);
        scalar_divide_exactly(content, content, &common);
        for (size_t j = 0; j < i; j++)
            scalar_mul(&f->items[j].coefficient, &f->items[j].coefficient, content);
        scalar_set(content, &common);
    }
    if (scalar_sign(&f->items[0].coefficient) > 0)
        return;
    scalar_neg(content);
    for (size_t i = 0; i < f->length; i++)
        scalar_neg(&f->items[i].coefficient);
}

int64_t sparse_size(const sparse *f)
{
    int64_t size = 0;

    for (size_t i = 0; i < f->length; i++)
        size += scalar_size(&f->items[i].coefficient);
    return size;
}

slong sparse_sugar(const monomial_table *t, const sparse *f)
{
    slong sugar = 0;

    for (size_t i = 0; i < f->length; i++)
        sugar = FLINT_MAX(sugar, monomial_sugar(t, f->items[i].monomial));
    return sugar;
}
