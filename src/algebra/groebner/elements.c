/* What a run holds, as lists and as polynomials. */
#include "algebra/groebner/engine.h"

#include "algebra/poly/gcd.h"
#include "algebra/poly/modular.h"
#include "base/table.h"
#include "base/threads.h"
#include "base/threshold.h"

#define MIN_SHARED_TERMS THRESHOLD(5000, 10) /* of a basis that threads convert; not tuned */

void basis_generators(poly_list *out, const basis *b)
{
    for (size_t i = 0; i < b->generators.length; i++)
        poly_list_push(out, sparse_poly(&b->table, &b->generators.items[i].terms));
}

uint64_t basis_seed(const basis *b)
{
    local_polys generators = {0};
    uint64_t seed = 0;

    basis_generators(&generators, b);
    for (size_t i = 0; i < generators.length; i++)
        seed = hash_combine(seed, poly_value_at(generators.items[i], 0, modular_prime(0)));
    return seed;
}

bool basis_has_symbols(const basis *b)
{
    for (const basis_element *e = b->generators.items; e < ITEMS_END(&b->generators); e++)
        for (size_t i = 0; i < e->terms.length; i++)
            if (e->terms.items[i].coefficient.polynomial)
                return true;
    return false;
}

basis_element **basis_sorted_elements(basis *b, size_t *count)
{
    basis_element **sorted = allocate(b->elements.length, sizeof *sorted);

    *count = 0;
    for (size_t i = 0; i < b->elements.length; i++) {
        basis_element *e = &b->elements.items[i];

        if (e->retired)
            continue;

        size_t j = (*count)++;

        for (; j > 0 && monomial_compare(&b->table, sorted[j - 1]->lead, e->lead) > 0; j--)
            sorted[j] = sorted[j - 1];
        sorted[j] = e;
    }
    return sorted;
}

typedef struct {
    const monomial_table *table;
    basis_element **elements;
    poly **polys;
    bool takes;
} element_batch;

static void convert_element(void *context, size_t index)
{
    const element_batch *batch = context;
    sparse *terms = &batch->elements[index]->terms;
    local_poly f =
        batch->takes ? sparse_take_poly(batch->table, terms) : sparse_poly(batch->table, terms);

    batch->polys[index] = poly_positive(f);
}

static void convert_elements(poly_list *out, basis *b, bool takes)
{
    size_t count, terms;
    LOCAL basis_element **sorted = basis_sorted_elements(b, &count);
    LOCAL poly **polys = allocate(count, sizeof *polys);

    basis_interreduce(b);
    basis_size(b, &terms);
    threads_run_if(terms >= MIN_SHARED_TERMS, count, convert_element,
                   &(element_batch){&b->table, sorted, polys, takes});
    for (size_t i = 0; i < count; i++)
        poly_list_push(out, polys[i]);
}

void basis_elements(poly_list *out, basis *b)
{
    convert_elements(out, b, false);
}

void basis_take_elements(poly_list *out, basis *b)
{
    convert_elements(out, b, true);
    basis_free(b);
}

void basis_leads(poly_list *out, basis *b)
{
    size_t count;
    LOCAL basis_element **sorted = basis_sorted_elements(b, &count);

    for (size_t i = 0; i < count; i++)
        poly_list_push(out, monomial_poly(&b->table, sorted[i]->lead));
}

size_t basis_size(const basis *b, size_t *terms)
{
    size_t count = 0;

    *terms = 0;
    for (const basis_element *e = b->elements.items; e < ITEMS_END(&b->elements); e++) {
        count += !e->retired;
        *terms += e->retired ? 0 : e->terms.length;
    }
    return count;
}
