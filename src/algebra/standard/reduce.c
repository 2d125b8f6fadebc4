/* A leading monomial can cancel in a derivative, so derivatives are computed, never predicted.
 * Which of them may divide a term is bounded afresh for each term, since a step can raise the
 * weight. */
#include "algebra/standard/reduce.h"

#include "algebra/groebner/accumulator.h"
#include "base/table.h"

/* The work counted for storing a word of a derivative, or for trying an operator. A rough guess. */
#define BOOKKEEPING_WORK 16

typedef struct {
    derived source;
    sparse terms;
    int64_t size;
    size_t number; /* among all that the reducer has made */
} derivative;

typedef struct {
    size_t index;
    table derivatives;          /* by operator */
    slong least_degree, degree; /* bounds on that of a derivative's leading monomial */

    /* For each derivation: the least, over the terms, of the order less the coefficient's degree.
     * Each differentiation raises it by one or more. */
    slong *least_order;

    /* If not NULL, each operator takes it to a factor of that derivative's leading monomial. */
    const variable *lead_variable;
} divisor;

typedef struct {
    divisor *items;
    size_t length, capacity;
} divisor_list;

/* The derivative that reduces a monomial, with its factor from `times`, if one of the first `seen`
 * divisors has any. */
typedef struct {
    const derivative *found, *partner;
    size_t seen;
} fit;

struct standard_reducer {
    monomial_table table;
    accumulator rest;
    divisor_list divisors, times;
    bool multiplied;
    struct {
        derivative **items;
        size_t length, capacity;
    } made;
    struct {
        fit *items;
        size_t length, capacity;
    } fits; /* by monomial */
};

/* Derivatives */

static bool has_operator(const void *item, const void *by)
{
    return ((const derivative *)item)->source.by == by;
}

static derivative *known(const divisor *g, const variable *by)
{
    return table_find(&g->derivatives, by->hash, has_operator, by);
}

static derivative *remember(standard_reducer *s, divisor *g, poly *f, const variable *by)
{
    derivative *d = allocate(1, sizeof *d);

    *d = (derivative){{f, g->index, by}, sparse_from_poly(&s->table, f), 0, s->made.length};
    d->size = sparse_size(&d->terms);
    work_add(BOOKKEEPING_WORK * d->size);
    table_add(&g->derivatives, by->hash, d);
    PUSH(&s->made, d);
    return d;
}

static const derivative *derivative_by(standard_reducer *s, divisor *g, const variable *by)
{
    const variable *reached = by;

    while (!known(g, reached))
        reached = variable_diff(reached, reached->steps[0].derivation, -1);

    const derivative *d = known(g, reached);

    while (reached != by) {
        size_t i = by->step_count - 1;

        while (variable_power(reached, by->steps[i].derivation) == by->steps[i].power)
            i--;
        reached = variable_diff(reached, by->steps[i].derivation, 1);
        d = remember(s, g, poly_diff(d->source.polynomial, by->steps[i].derivation), reached);
    }
    return d;
}

/* Divisors */

static void measure(divisor *g, const poly *f, const ranking *r)
{
    LOCAL ulong *exponents = allocate(poly_variable_count(f) + 1, sizeof *exponents);

    for (size_t term = 0; term < poly_length(f); term++) {
        slong degree = 0;

        poly_term_exponents(exponents, f, term);
        for (size_t i = 0; i < poly_variable_count(f); i++)
            degree += variable_in_field(poly_variable(f, i)) ? 0 : (slong)exponents[i];
        g->degree = FLINT_MAX(g->degree, degree);
        g->least_degree = term ? FLINT_MIN(g->least_degree, degree) : degree;
        for (size_t k = 0; k < r->derivation_count; k++) {
            slong order = 0;

            for (size_t i = 0; i < poly_variable_count(f); i++) {
                const variable *v = poly_variable(f, i);

                order += (slong)exponents[i] *
                         (variable_power(v, r->derivations[k]) - (v->symbol == r->derivations[k]));
            }
            g->least_order[k] = term ? FLINT_MIN(g->least_order[k], order) : order;
        }
    }
}

/* A term with an unknown that depends on every derivation is never differentiated away. So an order
 * by degree keeps the degree of its leading monomial; and under the lexicographic orders, or at
 * degree 1, the derivative of the highest variable stays in the leading monomial. */
static void predict(divisor *g, const poly *f, monomial_order order)
{
    local_poly lead = leading_monomial(f, order);
    const variable *v = poly_leader(lead);

    if (!v || v->symbol->kind != SYMBOL_UNKNOWN)
        return;
    if (order == ORDER_DEGLEX || order == ORDER_DEGREVLEX)
        g->least_degree = g->degree;
    if (order == ORDER_LEX || order == ORDER_DEGLEX || poly_is_linear(lead))
        g->lead_variable = v;
}

static void add_divisor(standard_reducer *s, divisor_list *list, const poly *f)
{
    const ranking *r = s->table.options.ranking;
    poly *ranked = poly_rerank(f, r);
    divisor g = {.index = list->length};

    g.least_order = allocate(r->derivation_count, sizeof *g.least_order);
    measure(&g, ranked, r);
    predict(&g, ranked, s->table.options.order);
    remember(s, &g, ranked, operator_identity());
    PUSH(list, g);
}

void standard_reducer_add(standard_reducer *s, const poly *g)
{
    add_divisor(s, &s->divisors, g);
}

standard_reducer *standard_reducer_new(const poly_list *divisors, const poly_list *times,
                                       monomial_order order, const ranking *r)
{
    standard_reducer *s = allocate(1, sizeof *s);

    s->table = monomials_new(&(basis_options){.ranking = r, .order = order});
    s->rest.table = &s->table;
    s->multiplied = times != NULL;
    for (size_t i = 0; i < divisors->length; i++)
        add_divisor(s, &s->divisors, divisors->items[i]);
    for (size_t i = 0; times && i < times->length; i++)
        add_divisor(s, &s->times, times->items[i]);
    return s;
}

standard_reducer *standard_reducer_of_solved(const poly_list *divisors, monomial_order order,
                                             const ranking *r)
{
    standard_reducer *s = standard_reducer_new(divisors, NULL, order, r);

    for (size_t i = 0; i < divisors->length; i++) {
        local_poly lead = leading_monomial(divisors->items[i], order);

        s->divisors.items[i].lead_variable = poly_leader(lead);
    }
    return s;
}

static void divisor_list_clear(divisor_list *list)
{
    for (size_t i = 0; i < list->length; i++) {
        table_clear(&list->items[i].derivatives);
        free(list->items[i].least_order);
    }
    free(list->items);
}

void standard_reducer_free_at(standard_reducer **slot)
{
    standard_reducer *s = *slot;

    if (!s)
        return;
    for (size_t i = 0; i < s->made.length; i++) {
        poly_release(s->made.items[i]->source.polynomial);
        sparse_clear(&s->made.items[i]->terms);
        free(s->made.items[i]);
    }
    free(s->made.items);
    free(s->fits.items);
    divisor_list_clear(&s->divisors);
    divisor_list_clear(&s->times);
    accumulator_clear(&s->rest);
    monomials_clear(&s->table);
    free(s);
}

/* The operators that may fit a term */

/* No divisor of m of at most this degree has a higher order in the derivation. */
static slong order_within(const monomial_table *t, monomial m, const symbol *by, slong degree)
{
    slong sum = 0, highest = 0;

    for (size_t i = 0; i < t->variables.length; i++) {
        slong exponent = (slong)monomial_exponent(t, m, i);
        slong order = exponent ? variable_power(t->variables.items[i], by) : 0;

        sum += exponent * order;
        highest = FLINT_MAX(highest, order);
    }
    return FLINT_MIN(sum, highest * degree);
}

static slong degree_of(const monomial_table *t, monomial m)
{
    slong degree = 0;

    for (size_t i = 0; i < t->variables.length; i++)
        degree += (slong)monomial_exponent(t, m, i);
    return degree;
}

/* Appends the operators whose derivative of g may divide m, lowest first. */
static void candidates(variable_list *out, const monomial_table *t, const divisor *g, monomial m)
{
    const ranking *r = t->options.ranking;

    if (g->least_degree > degree_of(t, m))
        return;
    for (size_t i = t->variables.length; g->lead_variable && i-- > 0;)
        if (monomial_exponent(t, m, i) && variable_divides(g->lead_variable, t->variables.items[i]))
            PUSH(out, operator_from(g->lead_variable, t->variables.items[i]));
    if (g->lead_variable)
        return;
    PUSH(out, operator_identity());
    for (size_t k = r->derivation_count; k-- > 0;) {
        slong most = order_within(t, m, r->derivations[k], g->degree) - g->least_order[k];

        if (most < 0)
            out->length = 0;
        for (size_t i = 0, end = out->length * most; i < end; i++)
            PUSH(out, variable_diff(out->items[i], r->derivations[k], 1));
    }
}

/* Searches the divisors not yet seen for a derivative whose leading monomial divides m. If
 * `multiplied`, that of a derivative of `times` must divide the quotient. */
static void find_fit(fit *f, standard_reducer *s, divisor_list *list, monomial m, bool multiplied)
{
    for (; !f->found && f->seen < list->length; f->seen++) {
        local_variables operators = {0};

        candidates(&operators, &s->table, &list->items[f->seen], m);
        work_add((int64_t)(BOOKKEEPING_WORK * operators.length + s->table.variables.length));
        for (size_t j = 0; !f->found && j < operators.length; j++) {
            const derivative *d = derivative_by(s, &list->items[f->seen], operators.items[j]);
            fit rest = {0};

            if (!d->terms.length || !monomial_divides(&s->table, sparse_lead(&d->terms), m))
                continue;
            if (multiplied)
                find_fit(&rest, s, &s->times, monomial_div(&s->table, m, sparse_lead(&d->terms)),
                         false);
            f->partner = rest.found;
            f->found = rest.found || !multiplied ? d : NULL;
        }
    }
}

static fit fit_for(standard_reducer *s, monomial m)
{
    while (s->fits.length <= m)
        PUSH(&s->fits, (fit){0});
    find_fit(&s->fits.items[m], s, &s->divisors, m, s->multiplied);
    return s->fits.items[m];
}

bool standard_reducer_fits(standard_reducer *s, const poly *f)
{
    local_sparse terms = sparse_from_poly(&s->table, f);

    return fit_for(s, sparse_lead(&terms)).found != NULL;
}

/* Reduction */

static void reduce_top(standard_reducer *s, monomial m)
{
    fit f = fit_for(s, m);

    if (!f.found) {
        accumulator_keep(&s->rest);
    } else if (!f.partner) {
        accumulator_cancel(&s->rest, &f.found->terms, f.found->size, f.found->number);
    } else {
        local_poly product = poly_mul(f.found->source.polynomial, f.partner->source.polynomial);
        local_sparse terms = sparse_from_poly(&s->table, product);

        accumulator_cancel(&s->rest, &terms, sparse_size(&terms), f.found->number);
    }
}

static void collect_quotients(combination *out, standard_reducer *s, const poly *multiplier)
{
    local_quotients parts = {0};

    accumulator_quotients(&parts, &s->rest);
    for (size_t i = 0; i < parts.length; i++) {
        const derived *source = &s->made.items[parts.items[i].origin]->source;
        local_fraction factor = fraction_new(parts.items[i].quotient, multiplier);

        combination_add(out, factor, source->index, source->by);
    }
}

fraction standard_remainder(standard_reducer *s, const poly *f, combination *quotients,
                            work_budget budget)
{
    local_sparse terms = sparse_from_poly(&s->table, f);

    s->rest.recording = quotients != NULL;
    accumulator_load(&s->rest, MONOMIAL_ONE, &terms);
    for (monomial m; accumulator_top(&s->rest, &m);) {
        reduce_top(s, m);
        if (budget_is_spent(budget))
            return (fraction){0};
    }

    local_poly multiplier = scalar_poly(&s->rest.multiplier);
    local_poly remainder = sparse_poly(&s->table, &s->rest.kept);

    if (quotients)
        collect_quotients(quotients, s, multiplier);
    return fraction_new(remainder, multiplier);
}
