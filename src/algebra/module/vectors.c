#include "algebra/module/vectors.h"

#include "base/report.h"

static bool is_homogenized(const monomial_table *t)
{
    return t->variables.length && t->variables.items[t->variables.length - 1] == homogenizer();
}

monomial_table vectors_table(const poly_list *list, bool homogenized, const ranking *r)
{
    monomial_table t = monomials_new(&(basis_options){r, ORDER_DEGREVLEX, .vectors = true});

    monomials_admit_list(&t, list);
    if (homogenized)
        monomials_admit_variables(&t, &(variable_list){(const variable *[]){homogenizer()}, 1});
    REQUIRE(is_homogenized(&t) == homogenized);
    return t;
}

sparse vectors_read(monomial_table *t, const poly *f)
{
    sparse terms = sparse_from_poly(t, f);

    if (is_homogenized(t))
        sparse_homogenize(t, &terms);
    return terms;
}

poly *vectors_poly(monomial_table *t, const sparse *f)
{
    return is_homogenized(t) ? poly_dehomogenized(t, f) : sparse_poly(t, f);
}

typedef struct {
    uint32_t component;
    sparse_term term;
} placed_term;

static int by_component(const void *a, const void *b)
{
    const placed_term *x = a, *y = b;

    return (x->component > y->component) - (x->component < y->component);
}

poly_row vectors_row(monomial_table *t, const sparse *f, uint32_t first)
{
    LOCAL placed_term *placed = allocate(f->length, sizeof *placed);
    LOCAL sparse_term *terms = allocate(f->length, sizeof *terms);
    poly_row row = {0};

    for (size_t i = 0; i < f->length; i++) {
        monomial m = f->items[i].monomial;

        placed[i] = (placed_term){monomial_component(t, m), f->items[i]};
        placed[i].term.monomial = monomial_div(t, m, monomial_unit(t, m));
    }
    qsort(placed, f->length, sizeof *placed, by_component);
    for (size_t i = 0; i < f->length;) {
        uint32_t component = placed[i].component;
        sparse entry = {terms};

        for (; i < f->length && placed[i].component == component; i++)
            terms[entry.length++] = placed[i].term;
        PUSH(&row, (row_entry){component - first, vectors_poly(t, &entry)});
    }
    work_add(16 * (int64_t)f->length);
    return row;
}
