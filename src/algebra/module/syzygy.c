/* A vector of polynomials (a row) is held as a linear form in tag variables. With a bound of 1 on
 * the degree in the tags, Buchberger's algorithm computes Groebner bases of modules. */
#include "algebra/module/syzygy.h"

/* The work for deciding whether a syzygy is redundant, where no minimal set is promised. A guard,
 * not tuned. */
#define PRUNING_WORK (WORK_PER_SECOND / 100)

/* Tags rank above all other unknowns, tag 0 highest. They are the only internal unknowns here. */
static const variable *tag(size_t index)
{
    return variable_of(symbol_internal("tag", SYMBOL_UNKNOWN, index));
}

/* The degree in the tags other than the one that the context may name. */
static slong weigh_tags(const variable *v, const void *context)
{
    return v->symbol->internal && v->symbol->kind == SYMBOL_UNKNOWN && v != context;
}

/* The degree in the variable that the context names. */
static slong weigh_one(const variable *v, const void *context)
{
    return v == context;
}

/* f times tag 0, plus g times another tag. */
static poly *tagged(const poly *f, const poly *g, size_t index, const ranking *r)
{
    local_poly first = poly_shift(f, tag(0), 1, r);
    local_poly second = poly_shift(g, tag(index), 1, r);

    return poly_add(first, second);
}

/* Appends the elements without tag 0, under an order that eliminates it. */
static void eliminate_tag(poly_list *out, const poly_list *generators, const weight_bound *bounds,
                          size_t bound_count, const ranking *r)
{
    const variable *first = tag(0);
    variable_list eliminated = {&first, 1, 1};
    basis_options options = {r, ORDER_DEGREVLEX, &eliminated, NULL, bounds, bound_count};
    local_basis b = basis_of(generators, &options);
    local_polys elements = {0};

    basis_elements(&elements, b);
    for (size_t i = 0; i < elements.length; i++)
        if (!poly_degree(elements.items[i], first))
            poly_list_append(out, elements.items[i]);
}

/* Appends generators of the combinations of the rows whose entry 0 vanishes. By Schreyer's theorem
 * the pairs of rows that lead in entry 0 give them all. */
static void kernel(poly_list *out, const poly_list *rows, const ranking *r)
{
    const weight_bound bounds[] = {{weigh_one, tag(0), 1}, {weigh_tags, tag(0), 0}};

    eliminate_tag(out, rows, bounds, 2, r);
}

/* Appends generators of the ideal of the sums of c[i]*g[i] for which the sum of c[i]*f[i] lies in
 * the ideal a. */
static void preimage(poly_list *out, const poly_list *a, const poly_list *f, const poly_list *g,
                     const ranking *r)
{
    local_polys rows = {0};
    local_polys found = {0};

    for (size_t i = 0; i < a->length; i++)
        poly_list_push(&rows, poly_shift(a->items[i], tag(0), 1, r));
    for (size_t i = 0; i < f->length; i++)
        poly_list_push(&rows, tagged(f->items[i], g->items[i], 1, r));
    kernel(&found, &rows, r);
    for (size_t i = 0; i < found.length; i++)
        poly_list_push(out, poly_coefficient(found.items[i], tag(1), 1));
}

void module_intersection(poly_list *out, const poly_list *a, const poly_list *b, const ranking *r)
{
    preimage(out, a, b, b, r);
}

/* Syzygies */

/* Appends the rows that do not follow from those of lower degree, where tag i has the degree of
 * polynomial i. */
static void prune_rows(poly_list *out, const poly_list *rows, const poly_list *list,
                       const ranking *r)
{
    const weight_bound linear = {weigh_tags, NULL, 1};
    local_basis b = basis_new(&(basis_options){r, ORDER_DEGREVLEX, NULL, NULL, &linear, 1});
    LOCAL slong *degrees = allocate(rows->length, sizeof *degrees);
    bool homogeneous = true;

    for (size_t j = 0; j < list->length; j++)
        homogeneous = homogeneous && poly_is_homogeneous(list->items[j]);
    for (size_t i = 0; i < rows->length; i++)
        for (size_t j = 0; j < list->length; j++) {
            local_poly entry = poly_coefficient(rows->items[i], tag(j + 1), 1);
            slong degree = poly_total_degree(entry) + poly_total_degree(list->items[j]);

            degrees[i] = poly_is_zero(entry) ? degrees[i] : FLINT_MAX(degrees[i], degree);
        }
    for (size_t round = 0; round < rows->length; round++) {
        size_t next = 0;

        for (size_t i = 1; i < rows->length; i++)
            next = degrees[i] < degrees[next] ? i : next;
        degrees[next] = WORD_MAX;
        basis_complete(b, homogeneous ? NO_BUDGET : budget_of(PRUNING_WORK));

        local_poly remainder = basis_remainder(b, rows->items[next]);

        if (poly_is_zero(remainder))
            continue;
        poly_list_append(out, rows->items[next]);
        basis_add(b, remainder);
    }
}

void module_syzygies(poly_list *out, const poly_list *list, const ranking *r)
{
    local_polys rows = {0};
    local_polys found = {0};
    local_polys needed = {0};
    local_poly one = poly_integer(1);

    for (size_t i = 0; i < list->length; i++)
        poly_list_push(&rows, tagged(list->items[i], one, i + 1, r));
    kernel(&found, &rows, r);
    prune_rows(&needed, &found, list, r);
    for (size_t i = 0; i < needed.length; i++)
        for (size_t j = 0; j < list->length; j++)
            poly_list_push(out, poly_coefficient(needed.items[i], tag(j + 1), 1));
}
