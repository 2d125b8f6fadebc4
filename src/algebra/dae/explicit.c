/* Two square systems are chosen, and solved block by block: constraints for the algebraic unknowns,
 * and then rows for the top derivatives. */
#include "algebra/dae/explicit.h"

#include "algebra/dae/given.h"
#include "algebra/function/simplify.h"
#include "algebra/matrix/blocks.h"
#include "algebra/poly/coefficients.h"
#include "base/report.h"

void explicit_form_clear(explicit_form *form)
{
    formula_list_clear(&form->formulas);
    variable_list_clear(&form->leaders);
    fraction_list_clear(&form->constraints);
}

typedef struct {
    const poly *equation;
    sparse_vector gradient;
    size_t index;
    int burden; /* the lowest are preferred */
} candidate;

/* Equations that determine the unknowns, out of some candidates. Start from {0}. */
typedef struct {
    numbering unknowns;
    candidate *items;
    size_t length, capacity;

    size_t rank;
    const sparse_vector **rows;
    const candidate **chosen;
    variable_list undetermined;
    block_form blocks; /* if none is */
} selection;

#define local_selection SCOPED(selection_clear) selection

static void selection_clear(selection *s)
{
    for (size_t i = 0; i < s->length; i++)
        sparse_vector_clear(&s->items[i].gradient);
    free(s->items);
    free(s->rows);
    free(s->chosen);
    numbering_clear(&s->unknowns);
    variable_list_clear(&s->undetermined);
    block_form_clear(&s->blocks);
    *s = (selection){0};
}

/* 0 if the entry is given, 1 if it holds states, and 2 if it holds an unknown of the selection. */
static int burden_of(const selection *s, fraction entry)
{
    local_variables insides = {0};

    poly_include_insides(&insides, entry.numerator);
    poly_include_insides(&insides, entry.denominator);
    for (size_t i = 0; i < insides.length; i++)
        if (numbering_has(&s->unknowns, insides.items[i]))
            return 2;
    return insides.length > 0;
}

static void add_candidate(selection *s, dae_run *run, const poly *f)
{
    candidate fresh = {f, .index = s->length};

    dae_gradient(&fresh.gradient, run, f, &s->unknowns);
    for (size_t i = 0; i < fresh.gradient.length; i++)
        fresh.burden = FLINT_MAX(fresh.burden, burden_of(s, fresh.gradient.items[i].exact));
    PUSH(s, fresh);
}

static int by_burden(const void *first, const void *second)
{
    const candidate *a = first, *b = second;

    return a->burden != b->burden ? a->burden - b->burden
                                  : (a->index > b->index) - (a->index < b->index);
}

/* The equations that are left out go to `unused`, unless that is NULL. */
static void select_equations(selection *s, poly_list *unused, nmod_t mod)
{
    size_t size = s->unknowns.variables.length;
    local_row_basis basis = row_basis_new(size, mod);

    s->rows = allocate(size, sizeof *s->rows);
    s->chosen = allocate(size, sizeof *s->chosen);
    if (s->length)
        qsort(s->items, s->length, sizeof *s->items, by_burden);
    for (const candidate *c = s->items; c < ITEMS_END(s); c++)
        sparse_vector_announce(&basis, &c->gradient);
    for (const candidate *c = s->items; c < ITEMS_END(s); c++)
        if (sparse_vector_join(&basis, &c->gradient, 0, NULL)) {
            s->chosen[s->rank] = c;
            s->rows[s->rank++] = &c->gradient;
        } else if (unused) {
            poly_list_append(unused, c->equation);
        }
    for (size_t i = 0; i < size; i++)
        if (!row_basis_has_pivot(&basis, i))
            PUSH(&s->undetermined, s->unknowns.variables.items[i]);
    if (s->rank == size)
        s->blocks = block_form_of(s->rows, size);
}

static void block_unknowns(variable_list *out, const selection *s, size_t block)
{
    for (size_t place = s->blocks.starts[block]; place < s->blocks.starts[block + 1]; place++)
        PUSH(out, s->unknowns.variables.items[s->blocks.columns[place]]);
}

/* f with 0 for the variables. */
static fraction rest_of(const poly *f, const variable_list *variables)
{
    local_polys coefficients = {0};
    local_polys monomials = {0};

    poly_collect(&coefficients, &monomials, f, variables);
    if (!poly_is_integer(monomials.items[monomials.length - 1]))
        return fraction_integer(0);
    return fraction_from_poly(coefficients.items[monomials.length - 1]);
}

static bool put_rates_in(fraction *slot, const formula_list *formulas)
{
    fraction_set(slot, formulas_without_rates(formulas, *slot));
    return slot->numerator != NULL;
}

static bool solve_block(formula_list *formulas, const selection *s, size_t block, nmod_t mod)
{
    local_sparse_system system = {block_size(&s->blocks, block), mod};
    local_variables unknowns = {0};
    const size_t *columns = s->blocks.columns + s->blocks.starts[block];
    bool exists = true;

    block_unknowns(&unknowns, s, block);
    block_equations(&system, &s->blocks, block, s->rows);
    for (size_t i = 0; i < system.length; i++) {
        sparse_equation *q = &system.items[i];
        const candidate *c = s->chosen[s->blocks.rows[s->blocks.starts[block] + i]];
        local_variables own = {0};

        for (sparse_entry *a = q->left.items; a < ITEMS_END(&q->left); a++) {
            PUSH(&own, s->unknowns.variables.items[columns[a->column]]);
            exists = exists && put_rates_in(&a->exact, formulas);
        }
        fraction_set(&q->rest, rest_of(c->equation, &own));
        exists = exists && put_rates_in(&q->rest, formulas);
    }
    if (exists)
        formulas_solve(formulas, &system, &unknowns);
    return exists;
}

/* Definitions */

/* The states that the system does not differentiate, but for those that are to stay states. */
static void list_definable(numbering *out, const first_order *form, const numbering *staying)
{
    for (size_t i = 0; i < form->unknowns.variables.length; i++) {
        const variable *top = first_order_top(form, i);

        /* A derivative cannot be a state if a lower one is defined. */
        for (long k = top->order - 1; k >= form->orders[i]; k--) {
            const variable *v = variable_diff(top, form->time, k - top->order);

            if (numbering_has(staying, v))
                break;
            numbering_include(out, v);
        }
    }
}

/* Makes unknowns of the block stay states until it is linear in the others. */
static void keep_nonlinear(numbering *staying, const selection *s, size_t block)
{
    size_t start = s->blocks.starts[block];

    for (size_t place = start; place < s->blocks.starts[block + 1]; place++) {
        const sparse_vector *row = s->rows[s->blocks.rows[place]];

        for (const sparse_entry *a = row->items; a < ITEMS_END(row); a++) {
            const variable *own = s->unknowns.variables.items[a->column];
            local_variables insides = {0};

            if (s->blocks.places[a->column] < start)
                continue;
            if (poly_encloses(s->chosen[s->blocks.rows[place]]->equation, own))
                numbering_include(staying, own);
            poly_include_insides(&insides, a->exact.numerator);
            for (size_t i = 0; i < insides.length && !numbering_has(staying, own); i++) {
                size_t column = numbering_find(&s->unknowns, insides.items[i]);

                if (column != NO_NUMBER && s->blocks.places[column] >= start)
                    numbering_include(staying, insides.items[i]);
            }
        }
    }
}

static void select_definitions(selection *s, poly_list *unused, dae_run *run)
{
    const variety *v = &run->variety;
    local_numbering staying = {0};

    for (size_t before = SIZE_MAX; before != staying.variables.length;) {
        before = staying.variables.length;
        selection_clear(s);
        poly_list_clear(unused);
        list_definable(&s->unknowns, run->form, &staying);
        for (const constraint *c = v->constraints.items; c < ITEMS_END(&v->constraints); c++)
            if (!c->is_identity)
                add_candidate(s, run, c->equation);
        select_equations(s, unused, v->point.mod);
        for (size_t i = 0; i < s->undetermined.length; i++)
            numbering_include(&staying, s->undetermined.items[i]);
        for (size_t k = 0; k < s->blocks.count; k++)
            keep_nonlinear(&staying, s, k);
    }
}

static bool define_unknowns(formula_list *formulas, poly_list *unused, dae_run *run)
{
    local_selection s = {0};

    select_definitions(&s, unused, run);
    for (size_t k = 0; k < s.blocks.count; k++)
        if (!solve_block(formulas, &s, k, run->basis.mod))
            return false;
    return true;
}

/* Rates */

static const variable *leader_of(const formula_list *formulas, const first_order *form, size_t i)
{
    const variable *v = form->unknowns.variables.items[i], *top = first_order_top(form, i);

    while (v != top && !numbering_has(&formulas->left, v))
        v = variable_diff(v, form->time, 1);
    return v;
}

/* Marks the columns on which the marked ones depend. */
static void mark_needs(bool *needed, const selection *s)
{
    const block_form *form = &s->blocks;

    for (size_t k = form->count; k-- > 0;) {
        bool is_needed = false;

        for (size_t place = form->starts[k]; place < form->starts[k + 1]; place++)
            is_needed = is_needed || needed[form->columns[place]];
        for (size_t place = form->starts[k]; is_needed && place < form->starts[k + 1]; place++)
            for (size_t i = 0; i < s->rows[form->rows[place]]->length; i++)
                needed[s->rows[form->rows[place]]->items[i].column] = true;
    }
}

static bool solve_rates(explicit_form *out, dae_run *run)
{
    size_t size = run->form->unknowns.variables.length;
    LOCAL bool *needed = allocate(size, sizeof *needed);
    local_selection s = {0};

    for (size_t i = 0; i < size; i++) {
        numbering_include(&s.unknowns, first_order_top(run->form, i));
        PUSH(&out->leaders, leader_of(&out->formulas, run->form, i));
        needed[i] = out->leaders.items[i] == s.unknowns.variables.items[i];
    }
    for (const dae_row *row = run->rows.items; row < ITEMS_END(&run->rows); row++)
        add_candidate(&s, run, row->equation);
    select_equations(&s, NULL, run->basis.mod);
    REQUIRE(s.rank == size);
    mark_needs(needed, &s);
    for (size_t k = 0; k < s.blocks.count; k++)
        if (needed[s.blocks.columns[s.blocks.starts[k]]] &&
            !solve_block(&out->formulas, &s, k, run->basis.mod))
            return false;
    return true;
}

bool explicit_form_of(explicit_form *out, dae_run *run)
{
    local_polys unused = {0};

    *out = (explicit_form){{run->form->ranking}};
    if (!define_unknowns(&out->formulas, &unused, run) || !solve_rates(out, run))
        return false;
    poly_list_extend(&unused, &run->variety.surplus);
    for (size_t i = 0; i < unused.length; i++) {
        local_fraction a = fraction_from_poly(unused.items[i]);

        fraction_set(&a, formulas_expand(&out->formulas, a));
        if (!a.numerator)
            return false;
        fraction_list_push(&out->constraints, fraction_copy(a));
    }
    formulas_prune(&out->formulas, &out->leaders, &out->constraints);
    return true;
}

/* The model */

typedef struct {
    numbering internal;
    fraction_list names;
    const ranking *ranking;
} naming;

static void naming_clear(naming *n)
{
    numbering_clear(&n->internal);
    fraction_list_clear(&n->names);
}

static fraction with_names(const naming *n, fraction a)
{
    local_fraction named = fraction_with_images(a, &n->internal, &n->names, n->ranking);
    local_fraction simple = function_simplify(named, n->ranking);

    return fraction_rerank(simple.numerator ? simple : named, n->ranking);
}

static void add_to_draft(model_draft *d, const naming *n, const formula_list *formulas,
                         const variable *v)
{
    local_fraction right = with_names(n, formulas->right.items[numbering_find(&formulas->left, v)]);
    size_t name = numbering_find(&n->internal, v);

    if (name < n->names.length)
        v = fraction_get_variable(n->names.items[name]);

    gate_id left = circuit_variable(&d->circuit, v);

    draft_add(d, left, circuit_fraction(&d->circuit, right));
}

model *explicit_model(poly_list *constraints, draft_report *report, const explicit_form *form,
                      const symbol_list *names, const ranking *r)
{
    const variable_list *left = &form->formulas.left.variables;
    SCOPED(naming_clear) naming n = {.ranking = r};
    local_draft d = {0};

    for (size_t i = 0; i < left->length; i++)
        if (left->items[i]->symbol->internal) {
            const symbol *name = names->items[numbering_include(&n.internal, left->items[i])];

            fraction_list_push(&n.names, fraction_from_variable(variable_of(name), r));
        }
    for (size_t i = 0; i < form->leaders.length; i++)
        if (form->leaders.items[i]->order)
            add_to_draft(&d, &n, &form->formulas, form->leaders.items[i]);
    for (size_t i = 0; i < left->length; i++)
        if (!left->items[i]->order)
            add_to_draft(&d, &n, &form->formulas, left->items[i]);
    for (size_t i = 0; i < form->constraints.length; i++) {
        local_fraction a = with_names(&n, form->constraints.items[i]);

        poly_list_append(constraints, a.numerator);
    }
    return model_of_draft(report, &d, r);
}
