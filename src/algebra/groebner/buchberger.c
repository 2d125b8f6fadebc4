/* Buchberger's algorithm. The elements are kept primitive and reduced by one another, which keeps
 * their coefficients near the size of those of the answer. */
#include "algebra/groebner/engine.h"

#include "algebra/poly/gcd.h"
#include "base/report.h"

basis *basis_on(monomial_table t)
{
    basis *b = allocate(1, sizeof *b);

    b->table = t;
    b->current = b->aside = (accumulator){.table = &b->table, .recording = t.options.cofactors};
    b->by_sugar = true;
    b->counted_degree = -1;
    return b;
}

basis *basis_new(const basis_options *options)
{
    return basis_on(monomials_new(options));
}

static void element_list_clear(element_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        sparse_clear(&list->items[i].terms);
    free(list->items);
}

void basis_free(basis *b)
{
    if (!b)
        return;
    accumulator_clear(&b->current);
    accumulator_clear(&b->aside);
    element_list_clear(&b->generators);
    element_list_clear(&b->elements);
    cofactors_clear(&b->history);
    monomials_clear(&b->table);
    free(b->divisors.items);
    free(b->masks.items);
    free(b->pairs.items);
    free(b);
}

void basis_free_at(basis **slot)
{
    basis_free(*slot);
}

void basis_add_terms(basis *b, sparse terms)
{
    basis_element e = {.terms = terms};

    e.origin = cofactors_add_generator(&b->history);
    if (!e.terms.length)
        return;
    e.lead = sparse_lead(&e.terms);
    e.sugar = e.reach = sparse_sugar(&b->table, &e.terms);
    pairs_push(b, (basis_pair){b->generators.length, NO_ELEMENT, e.lead, e.sugar});
    PUSH(&b->generators, e);
}

void basis_add(basis *b, const poly *f)
{
    basis_add_terms(b, sparse_from_poly(&b->table, f));
}

void basis_add_list(basis *b, const poly_list *list)
{
    monomials_admit_list(&b->table, list);
    for (size_t i = 0; i < list->length; i++)
        basis_add(b, list->items[i]);
}

basis *basis_started(const poly_list *generators, const basis_options *options)
{
    basis *b = basis_new(options);

    b->by_sugar = options->order == ORDER_LEX || options->eliminated;
    basis_add_list(b, generators);
    return b;
}

basis *basis_like(const basis *model)
{
    basis *b = basis_on(monomials_like(&model->table));

    b->by_sugar = !order_is_graded(&b->table.options) || b->table.options.vectors;
    b->expected = model->expected;
    b->has_families = model->has_families;
    return b;
}

void basis_copy_generators(basis *b, const basis *model)
{
    for (size_t i = 0; i < model->generators.length; i++) {
        sparse f = sparse_copy(&model->generators.items[i].terms);

        for (size_t j = 0; j < f.length; j++)
            f.items[j].monomial =
                monomial_from_model(&b->table, &model->table, f.items[j].monomial);
        basis_add_terms(b, f);
        b->generators.items[i].families = model->generators.items[i].families;
    }
}

void basis_accept_generators(basis *b)
{
    b->pairs.length = 0;
    for (size_t i = 0; i < b->generators.length; i++) {
        basis_element e = b->generators.items[i];

        e.terms = sparse_copy(&e.terms);
        e.size = sparse_size(&e.terms);
        PUSH(&b->elements, e);
    }
}

/* Reduction */

/* Goes on until no term waits, or the budget is spent. Raises *sugar unless that is NULL. */
static bool reduce_until(basis *b, accumulator *r, slong *sugar, work_budget budget)
{
    for (monomial m; accumulator_top(r, &m);) {
        if (budget_is_spent(budget))
            return false;

        const basis_element *e = basis_divisor(b, m);

        if (!e) {
            accumulator_keep(r);
            continue;
        }
        if (sugar)
            *sugar = FLINT_MAX(*sugar, e->sugar + monomial_sugar(&b->table, m) -
                                           monomial_sugar(&b->table, e->lead));
        accumulator_cancel(r, &e->terms, e->size, e->origin);
    }
    return true;
}

void basis_reduce_aside(basis *b, monomial m, const sparse *f)
{
    accumulator_load(&b->aside, m, f);
    reduce_until(b, &b->aside, NULL, NO_BUDGET);
}

/* Makes e the primitive remainder of r, which was loaded with factor times the source. */
static void take_remainder(basis *b, basis_element *e, accumulator *r, monomial factor,
                           size_t source)
{
    local_scalar content = {0};

    sparse_clear(&e->terms);
    e->terms = accumulator_remainder(r);
    sparse_remove_content(&content, &e->terms);
    e->lead = sparse_lead(&e->terms);
    e->size = sparse_size(&e->terms);
    work_add(e->size + 2 * scalar_product_work(scalar_words(&content), e->size));
    if (r->recording)
        e->origin = cofactors_add_remainder(&b->history, r, factor, source, &content);
}

/* It does not pause at the end of a turn. If the whole run's budget is spent, e stays as it is. */
static void reduce_tail(basis *b, basis_element *e)
{
    accumulator_load(&b->aside, MONOMIAL_ONE, &e->terms);
    accumulator_keep(&b->aside);
    if (reduce_until(b, &b->aside, NULL, b->table.options.budget))
        take_remainder(b, e, &b->aside, MONOMIAL_ONE, e->origin);
}

static bool has_reducible_tail(basis *b, const basis_element *e)
{
    for (size_t i = 1; i < e->terms.length; i++)
        if (basis_divisor(b, e->terms.items[i].monomial))
            return true;
    return false;
}

void basis_interreduce(basis *b)
{
    size_t count;
    LOCAL basis_element **sorted = basis_sorted_elements(b, &count);

    for (size_t i = 0; i < count; i++)
        if (has_reducible_tail(b, sorted[i]))
            reduce_tail(b, sorted[i]);
}

/* Completion */

static bool tail_has(const basis_element *e, monomial m)
{
    for (size_t i = 1; i < e->terms.length; i++)
        if (e->terms.items[i].monomial == m)
            return true;
    work_add((int64_t)e->terms.length / 8);
    return false;
}

/* Takes the newest leading monomial out of the other elements, as Gauss and Jordan would. */
static void substitute_back(basis *b)
{
    size_t last = b->elements.length - 1;
    monomial lead = b->elements.items[last].lead;

    for (size_t i = 0; i < last; i++) {
        basis_element *e = &b->elements.items[i];

        if (!e->retired && monomial_compare(&b->table, e->lead, lead) > 0 && tail_has(e, lead))
            reduce_tail(b, e);
    }
}

static const basis_element *source_of(const basis *b, const basis_pair *p)
{
    return &(p->second == NO_ELEMENT ? &b->generators : &b->elements)->items[p->first];
}

/* Traverso's criterion: once a degree has all its leading monomials, its pairs reduce to 0. */
static bool is_degree_full(basis *b, slong degree)
{
    if (degree != b->counted_degree) {
        size_t excess;
        slong first = hilbert_first_excess(b, b->expected, &excess);

        b->counted_degree = degree;
        b->missing = first == degree ? (slong)excess : 0;
        if (first == WORD_MAX)
            b->pairs.length = 0;
    }
    return b->missing == 0;
}

static void start_pair(basis *b)
{
    b->pair = pairs_pop(b);
    if (b->expected && is_degree_full(b, b->pair.sugar))
        return;
    b->busy = true;
    progress.pairs = (long)b->pairs.length + 1;

    const basis_element *f = source_of(b, &b->pair);

    accumulator_load(&b->current, monomial_div(&b->table, b->pair.lcm, f->lead), &f->terms);
    b->source = f->origin;
    if (b->pair.second != NO_ELEMENT) {
        const basis_element *g = &b->elements.items[b->pair.second];

        accumulator_cancel(&b->current, &g->terms, g->size, g->origin);
    }
}

/* How many monomials of its degree a new element makes leading ones. */
static slong new_leads(basis *b, monomial lead)
{
    monomial_table *t = &b->table;

    if (!b->expected || !t->components.length || monomial_component(t, lead))
        return 1;
    return basis_divisor(b, monomial_mul(t, lead, t->components.items[0])) ? 1 : 2;
}

static void finish_pair(basis *b)
{
    basis_element e = {.sugar = b->pair.sugar};
    monomial factor = monomial_div(&b->table, b->pair.lcm, source_of(b, &b->pair)->lead);

    b->busy = false;
    if (!b->current.kept.length)
        return;
    take_remainder(b, &e, &b->current, factor, b->source);
    e.below_sugar = monomial_sugar(&b->table, e.lead) < e.sugar;
    b->missing -= new_leads(b, e.lead);
    PUSH(&b->elements, e);
    pairs_update(b);
    progress.terms = (long)e.terms.length;
    substitute_back(b);
}

bool basis_is_complete(const basis *b)
{
    return !b->busy && !b->pairs.length;
}

void basis_complete_up_to(basis *b, slong sugar, work_budget budget)
{
    while (!basis_is_complete(b) && !budget_is_spent(budget)) {
        if (!b->busy && b->pairs.items->sugar > sugar)
            break;
        if (!b->busy)
            start_pair(b);
        else if (reduce_until(b, &b->current, &b->pair.sugar, budget))
            finish_pair(b);
    }
    progress.pairs = 0;
}

bool basis_complete(basis *b, work_budget budget)
{
    basis_complete_up_to(b, WORD_MAX, budget);
    return basis_is_complete(b);
}

/* Division */

/* NULL if the budget runs out. */
static poly *remainder_aside(basis *b, const poly *f, work_budget budget)
{
    local_sparse terms = sparse_from_poly(&b->table, f);

    accumulator_load(&b->aside, MONOMIAL_ONE, &terms);
    return reduce_until(b, &b->aside, NULL, budget) ? sparse_poly(&b->table, &b->aside.kept) : NULL;
}

poly *basis_remainder(basis *b, const poly *f)
{
    local_poly remainder = remainder_aside(b, f, NO_BUDGET);

    return poly_primitive(remainder);
}

void basis_divide(division *out, basis *b, const poly *f)
{
    basis_divide_within(out, b, f, NO_BUDGET);
}

void basis_divide_within(division *out, basis *b, const poly *f, work_budget budget)
{
    local_quotients parts = {0};

    *out = (division){.remainder = remainder_aside(b, f, budget)};
    if (!out->remainder)
        return;
    out->multiplier = scalar_poly(&b->aside.multiplier);
    if (!b->aside.recording)
        return;
    accumulator_quotients(&parts, &b->aside);

    local_poly denominator =
        cofactors_expand(&out->quotients, &b->history, &parts, b->table.options.budget);

    if (!denominator) {
        division_clear(out);
        *out = (division){0};
        return;
    }
    poly_set(&out->multiplier, poly_mul(out->multiplier, denominator));
    poly_set(&out->remainder, poly_mul(out->remainder, denominator));
}
