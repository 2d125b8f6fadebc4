#include "algebra/integrals/complexes.h"

typedef struct {
    uint64_t term; /* a hash of its atoms */
    size_t state;
    bool is_gain;
} flow;

typedef struct {
    flow *items;
    size_t length, capacity;
} flow_list;

/* The rate constants tell reactions apart. An atom such as 1/V does not, since it belongs to a
 * species. */
static void add_flows(flow_list *out, const model_terms *t, size_t state)
{
    const poly *f = t->rates.items[state];
    LOCAL ulong *exponents = allocate(poly_variable_count(f), sizeof *exponents);

    for (size_t term = 0; term < poly_length(f); term++) {
        flow own = {0, state, fmpz_sgn(poly_term_coefficient(f, term)) > 0};

        poly_term_exponents(exponents, f, term);
        for (size_t i = 0; i < poly_variable_count(f); i++) {
            const variable *v = poly_variable(f, i);

            if (exponents[i] && !(v->symbol->internal && term_is_constant(t, v)))
                own.term += hash_combine(v->hash, exponents[i]);
        }
        PUSH(out, own);
    }
}

static int by_term(const void *first, const void *second)
{
    const flow *a = first, *b = second;

    return a->term != b->term ? (a->term > b->term) - (a->term < b->term)
                              : (int)a->is_gain - (int)b->is_gain;
}

void order_complexes_first(size_t *out, const model_terms *t)
{
    LOCAL bool *is_complex = allocate(t->rates.length, sizeof *is_complex);
    flow_list flows = {0};
    size_t placed = 0;

    for (size_t i = 0; i < t->rates.length; i++)
        add_flows(&flows, t, i);
    if (flows.length)
        qsort(flows.items, flows.length, sizeof *flows.items, by_term);
    for (size_t first = 0, end = 0; first < flows.length; first = end) {
        size_t gains = 0;

        for (; end < flows.length && flows.items[end].term == flows.items[first].term; end++)
            gains += flows.items[end].is_gain;
        if (end - first > 2 && (gains == 1 || gains + 1 == end - first))
            is_complex[flows.items[gains == 1 ? end - 1 : first].state] = true;
    }
    for (int is_late = 0; is_late < 2; is_late++)
        for (size_t i = 0; i < t->rates.length; i++)
            if (is_complex[i] != is_late)
                out[placed++] = i;
    free(flows.items);
}
