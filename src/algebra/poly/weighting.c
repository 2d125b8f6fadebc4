#include "algebra/poly/weighting.h"

#include "algebra/poly/terms.h"

size_t weighting_width(const weighting *w)
{
    return w->ranking->derivation_count + w->unknowns->length;
}

void weighting_of(fmpq_t out, const weighting *w, const variable *v)
{
    size_t count = w->ranking->derivation_count;
    fmpq_t part;

    fmpq_init(part);
    fmpq_zero(out);
    for (size_t i = 0; i < w->unknowns->length; i++)
        if (w->unknowns->items[i] == v->symbol)
            fmpq_set(out, w->row + count + i);
    for (size_t i = 0; i < count; i++) {
        fmpq_mul_si(part, w->row + i, variable_power(v, w->ranking->derivations[i]));
        fmpq_add(out, out, part);
    }
    fmpq_clear(part);
}

int weighting_compare(const weighting *w, const variable *u, const variable *v)
{
    fmpq_t first, second;

    fmpq_init(first);
    fmpq_init(second);
    weighting_of(first, w, u);
    weighting_of(second, w, v);

    int sign = fmpq_cmp(first, second);

    fmpq_clear(first);
    fmpq_clear(second);
    return sign;
}

static const variable *heaviest(const weighting *w, const poly *f)
{
    const variable *best = poly_leader(f);

    for (size_t i = 1; i < poly_variable_count(f) && !variable_in_field(poly_variable(f, i)); i++)
        if (weighting_compare(w, poly_variable(f, i), best) > 0)
            best = poly_variable(f, i);
    return best;
}

poly *weighting_initial_form(const weighting *w, const poly *f)
{
    const variable *top = heaviest(w, f);
    LOCAL bool *marked = allocate(poly_variable_count(f), sizeof *marked);

    for (size_t i = 0; i < poly_variable_count(f) && !variable_in_field(poly_variable(f, i)); i++)
        marked[i] = !weighting_compare(w, poly_variable(f, i), top);
    return top ? poly_graded_part(f, marked, 1, WORD_MAX) : poly_ref(f);
}

bool weighting_fits(const weighting *w, const poly_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        if (heaviest(w, list->items[i]) != poly_leader(list->items[i]))
            return false;
    return true;
}
