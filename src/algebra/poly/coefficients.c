#include "algebra/poly/coefficients.h"

#include "algebra/poly/frame.h"

typedef struct {
    const monomial_walk *walk;
    slong index;
} term;

struct monomial_walk {
    const poly *f;
    bool *marked;     /* for each column */
    ulong *mask;      /* of the marked exponents, in the words of a term */
    term *sorted;     /* NULL if the terms of f are in order as they stand */
    slong start, end; /* of the present monomial's terms, in that order */
};

static slong term_at(const monomial_walk *walk, slong place)
{
    return walk->sorted ? walk->sorted[place].index : place;
}

/* Negative if the monomial of term a is the higher. The last word holds the first variables. */
static int compare_monomials(const monomial_walk *walk, slong a, slong b)
{
    const poly *f = walk->f;

    for (int k = f->words; k-- > 0;) {
        ulong x = f->body->exps[f->words * a + k] & walk->mask[k];
        ulong y = f->body->exps[f->words * b + k] & walk->mask[k];

        if (x != y)
            return x > y ? -1 : 1;
    }
    return 0;
}

/* Terms of one monomial keep their order, which is that of the coefficient. */
static int compare_terms(const void *first, const void *second)
{
    const term *a = first, *b = second;
    int order = compare_monomials(a->walk, a->index, b->index);

    return order ? order : (a->index > b->index) - (a->index < b->index);
}

static void sort_terms(monomial_walk *walk)
{
    slong length = walk->f->body->length;

    walk->sorted = allocate(length, sizeof *walk->sorted);
    for (slong i = 0; i < length; i++)
        walk->sorted[i] = (term){walk, i};
    qsort(walk->sorted, length, sizeof *walk->sorted, compare_terms);
}

monomial_walk *monomial_walk_new(const poly *f, const variable_list *by)
{
    monomial_walk *walk = allocate(1, sizeof *walk);
    bool in_order = true;

    walk->f = f;
    walk->marked = allocate(f->count, sizeof *walk->marked);
    walk->mask = allocate(f->words, sizeof *walk->mask);
    for (size_t i = 0; i < f->count; i++) {
        const poly_column *column = &f->columns[i];

        walk->marked[i] = by ? variable_list_contains(by, column->variable)
                             : !variable_in_field(column->variable);
        if (!walk->marked[i])
            continue;
        walk->mask[column->place.word] |= field_mask(f->body->bits) << column->place.shift;
        in_order = in_order && (!i || walk->marked[i - 1]);
    }
    if (!in_order)
        sort_terms(walk);
    return walk;
}

void monomial_walk_free_at(monomial_walk **slot)
{
    free((*slot)->marked);
    free((*slot)->mask);
    free((*slot)->sorted);
    free(*slot);
}

size_t monomial_walk_next(monomial_walk *walk)
{
    walk->start = walk->end;
    while (walk->end < walk->f->body->length &&
           !compare_monomials(walk, term_at(walk, walk->start), term_at(walk, walk->end)))
        walk->end++;
    return walk->end - walk->start;
}

poly *monomial_walk_coefficient(const monomial_walk *walk)
{
    const poly *f = walk->f;
    LOCAL const variable **variables = allocate(f->count, sizeof *variables);
    LOCAL ulong *exponents = allocate(f->count + 1, sizeof *exponents);
    size_t count = 0;
    fmpz_mpoly_t body;

    for (size_t i = 0; i < f->count; i++)
        if (!walk->marked[i])
            variables[count++] = f->columns[i].variable;
    fmpz_mpoly_init(body, context_for(count));
    for (slong place = walk->start; place < walk->end; place++) {
        slong index = term_at(walk, place);

        for (size_t i = 0, k = 0; i < f->count; i++)
            if (!walk->marked[i])
                exponents[k++] = poly_exponent(f, index, i);
        fmpz_mpoly_push_term_fmpz_ui(body, f->body->coeffs + index, exponents, context_for(count));
    }
    return poly_adopt(body, variables, count, f->ranking);
}

poly *monomial_walk_monomial(const monomial_walk *walk)
{
    const poly *f = walk->f;
    LOCAL const variable **variables = allocate(f->count, sizeof *variables);
    LOCAL ulong *exponents = allocate(f->count + 1, sizeof *exponents);
    size_t count = 0;
    fmpz_mpoly_t body;

    for (size_t i = 0; i < f->count; i++) {
        variables[count] = f->columns[i].variable;
        exponents[count] = walk->marked[i] ? poly_exponent(f, term_at(walk, walk->start), i) : 0;
        count += exponents[count] > 0;
    }
    fmpz_mpoly_init(body, context_for(count));
    fmpz_mpoly_push_term_ui_ui(body, 1, exponents, context_for(count));
    return poly_adopt(body, variables, count, f->ranking);
}

slong monomial_walk_degree(const monomial_walk *walk, const variable *v)
{
    slong column = poly_column_of(walk->f, v);

    return column < 0 ? 0 : (slong)poly_exponent(walk->f, term_at(walk, walk->start), column);
}

void poly_collect(poly_list *coefficients, poly_list *monomials, const poly *f,
                  const variable_list *by)
{
    local_monomial_walk walk = monomial_walk_new(f, by);

    while (monomial_walk_next(walk)) {
        if (coefficients)
            poly_list_push(coefficients, monomial_walk_coefficient(walk));
        if (monomials)
            poly_list_push(monomials, monomial_walk_monomial(walk));
    }
}

poly *poly_at_one(const poly *f, const variable *v)
{
    local_polys parts = {0};

    if (!poly_degree(f, v))
        return poly_ref(f);
    poly_collect(&parts, NULL, f, &(variable_list){&v, 1});
    return poly_sum(&parts);
}
