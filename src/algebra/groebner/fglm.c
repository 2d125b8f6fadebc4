/* From any basis of dimension 0 to the lex one, after Faugere, Gianni, Lazard and Mora.
 *
 * Elimination modulo a prime sorts the monomials into the staircase (the standard monomials of
 * lex) and its corners (the leading monomials). One exact linear system then writes each corner as
 * a combination of the staircase. If only lower monomials occur, the results lead with the corners
 * and leave as many monomials as there are zeros, which proves them to be the basis; otherwise the
 * next prime is tried. */
#include "algebra/groebner/engine.h"

#include "algebra/modular/dense.h"
#include "algebra/poly/modular.h"

#include <flint/fmpq_mat.h>

enum {
    MAX_ZEROS = 4000, /* caps the dense matrix, at 128 MB */
    MAX_PRIMES = 8,   /* a guard: hardly any prime of 62 bits is unlucky */
};

/* denominator*(the monomial) = form, modulo the ideal. */
typedef struct {
    monomial monomial; /* in the table of the lex order */
    sparse form;
    scalar denominator;
} normal_form;

typedef struct {
    normal_form *items;
    size_t length, capacity;
} form_list;

/* A variable times a monomial of the staircase. */
typedef struct {
    monomial monomial;
    size_t step, column;
} candidate;

typedef struct {
    basis *source;
    size_t dimension;
    const uint32_t *places; /* by standard monomial of the source: its index plus 1 */
    work_budget budget;

    monomial_table lex;
    form_list staircase, corners;
    struct {
        candidate *items;
        size_t length, capacity;
    } candidates;
    matrix_span span; /* of the staircase's normal forms, modulo a prime */
} conversion;

static bool is_zero_dimensional(const basis *b)
{
    const monomial_table *t = &b->table;
    size_t bounded = 0;

    for (size_t i = 0; i < b->elements.length; i++) {
        size_t used = 0;

        if (b->elements.items[i].retired)
            continue;
        for (size_t j = 0; j < t->variables.length; j++)
            used += monomial_exponent(t, b->elements.items[i].lead, j) > 0;
        if (!used)
            return true;
        bounded += used == 1;
    }
    return bounded == t->variables.length;
}

static bool has_integer_coefficients(const basis *b)
{
    for (size_t i = 0; i < b->elements.length; i++) {
        const basis_element *e = &b->elements.items[i];

        for (size_t j = 0; !e->retired && j < e->terms.length; j++)
            if (e->terms.items[j].coefficient.polynomial)
                return false;
    }
    return true;
}

/* Lists the standard monomials by increasing degree, but stops soon after the limit. */
static void list_standard(monomial_list *out, basis *b, size_t limit)
{
    monomial_table *t = &b->table;

    if (!basis_divisor(b, MONOMIAL_ONE))
        PUSH(out, MONOMIAL_ONE);
    for (size_t i = 0; i < out->length && out->length <= limit; i++)
        for (size_t column = 0; column < t->variables.length; column++) {
            monomial next = monomial_mul(t, out->items[i], monomial_variable(t, column));

            if (!basis_divisor(b, next))
                PUSH(out, next);
            if (monomial_exponent(t, out->items[i], column))
                break;
        }
}

bool basis_standard_monomials(poly_list *out, basis *b, size_t limit)
{
    monomial_list standard = {0};

    list_standard(&standard, b, limit);
    for (size_t i = 0; i < standard.length && standard.length <= limit; i++)
        poly_list_push(out, monomial_poly(&b->table, standard.items[i]));
    free(standard.items);
    return standard.length <= limit;
}

/* The staircase, modulo a prime */

static normal_form form_of(conversion *c, candidate next)
{
    basis *b = c->source;
    const normal_form *step = &c->staircase.items[next.step];
    normal_form out = {.monomial = next.monomial};
    local_scalar common = {0};

    basis_reduce_aside(b, monomial_variable(&b->table, next.column), &step->form);
    out.form = accumulator_remainder(&b->aside);
    scalar_mul(&out.denominator, &step->denominator, &b->aside.multiplier);

    /* The denominator takes part in the content as one more term. */
    PUSH(&out.form, (sparse_term){scalar_move(&out.denominator), MONOMIAL_ONE});
    sparse_remove_content(&common, &out.form);
    out.denominator = out.form.items[--out.form.length].coefficient;
    return out;
}

/* Adds the form to the span, and returns whether it is independent of those there. */
static bool is_independent(conversion *c, const sparse *form)
{
    LOCAL ulong *row = allocate(c->dimension, sizeof *row);

    for (size_t i = 0; i < form->length; i++)
        row[c->places[form->items[i].monomial] - 1] =
            fmpz_fdiv_ui(&form->items[i].coefficient.number, c->span.rows->mod.n);
    return matrix_span_add(&c->span, row);
}

static void add_step(conversion *c, normal_form form)
{
    for (size_t column = 0; column < c->lex.variables.length; column++) {
        monomial m = monomial_mul(&c->lex, form.monomial, monomial_variable(&c->lex, column));

        PUSH(&c->candidates, (candidate){m, c->staircase.length, column});
    }
    PUSH(&c->staircase, form);
}

static candidate take_lowest(conversion *c)
{
    candidate *all = c->candidates.items;
    size_t best = 0;

    for (size_t i = 1; i < c->candidates.length; i++)
        if (monomial_compare(&c->lex, all[i].monomial, all[best].monomial) < 0)
            best = i;

    candidate lowest = all[best];

    all[best] = all[--c->candidates.length];
    return lowest;
}

static bool is_settled(const conversion *c, monomial m)
{
    for (size_t i = 0; i < c->corners.length; i++)
        if (monomial_divides(&c->lex, c->corners.items[i].monomial, m))
            return true;
    return m == c->staircase.items[c->staircase.length - 1].monomial;
}

static bool find_staircase(conversion *c)
{
    normal_form one = {.denominator = SCALAR_ONE};

    PUSH(&one.form, (sparse_term){SCALAR_ONE, MONOMIAL_ONE});
    is_independent(c, &one.form);
    add_step(c, one);
    while (c->candidates.length) {
        candidate next = take_lowest(c);

        if (is_settled(c, next.monomial))
            continue;

        normal_form form = form_of(c, next);

        if (is_independent(c, &form.form))
            add_step(c, form);
        else
            PUSH(&c->corners, form);
        if (budget_is_spent(c->budget))
            return false;
    }
    return c->staircase.length == c->dimension;
}

/* The corners, exactly */

/* The forms become the columns. */
static void fill_matrix(fmpz_mat_t out, const conversion *c, const form_list *forms)
{
    fmpz_mat_init(out, c->dimension, forms->length);
    for (size_t j = 0; j < forms->length; j++) {
        const sparse *form = &forms->items[j].form;

        for (size_t i = 0; i < form->length; i++)
            fmpz_set(fmpz_mat_entry(out, c->places[form->items[i].monomial] - 1, j),
                     &form->items[i].coefficient.number);
    }
}

/* The element that corner j leads; NULL if it does not lead it. */
static poly *corner_element(conversion *c, const fmpq_mat_t solution, size_t j)
{
    const normal_form *corner = &c->corners.items[j];
    local_sparse f = {0};
    local_scalar common = SCALAR_ONE;

    for (size_t i = 0; i < c->dimension; i++)
        if (!fmpz_divisible(&common.number, fmpq_mat_entry_den(solution, i, j)))
            fmpz_lcm(&common.number, &common.number, fmpq_mat_entry_den(solution, i, j));
    PUSH(&f, (sparse_term){{0}, corner->monomial});
    scalar_mul(&f.items[0].coefficient, &common, &corner->denominator);
    for (size_t i = c->dimension; i-- > 0;) {
        const normal_form *step = &c->staircase.items[i];

        if (fmpq_is_zero(fmpq_mat_entry(solution, i, j)))
            continue;
        if (monomial_compare(&c->lex, step->monomial, corner->monomial) > 0)
            return NULL;
        PUSH(&f, (sparse_term){{0}, step->monomial});

        fmpz *entry = &f.items[f.length - 1].coefficient.number;

        fmpz_divexact(entry, &common.number, fmpq_mat_entry_den(solution, i, j));
        fmpz_mul(entry, entry, fmpq_mat_entry_num(solution, i, j));
        fmpz_mul(entry, entry, &step->denominator.number);
        fmpz_neg(entry, entry);
    }
    sparse_remove_content(&common, &f);
    return sparse_poly(&c->lex, &f);
}

static int64_t solving_work(const conversion *c)
{
    int64_t size = 0, words = 0;

    for (size_t i = 0; i < c->staircase.length; i++) {
        const sparse *form = &c->staircase.items[i].form;

        size += sparse_size(form);
        words += scalar_size(&form->items[0].coefficient) - 1;
    }
    return (size + (int64_t)(c->dimension * c->dimension)) * (1 + words / 4);
}

static bool solve_corners(poly_list *out, conversion *c)
{
    fmpz_mat_t left, right;
    fmpq_mat_t solution;
    int64_t work = solving_work(c);

    if (!budget_affords(c->budget, (double)work))
        return false;
    work_add(work);
    fill_matrix(left, c, &c->staircase);
    fill_matrix(right, c, &c->corners);
    fmpq_mat_init(solution, c->dimension, c->corners.length);

    bool solved = fmpq_mat_solve_fmpz_mat_multi_mod(solution, left, right);

    for (size_t j = 0; solved && j < c->corners.length; j++) {
        poly *element = corner_element(c, solution, j);

        solved = element != NULL;
        if (solved)
            poly_list_push(out, element);
    }
    fmpz_mat_clear(left);
    fmpz_mat_clear(right);
    fmpq_mat_clear(solution);
    return solved;
}

static void form_list_clear(form_list *list)
{
    for (size_t i = 0; i < list->length; i++) {
        sparse_clear(&list->items[i].form);
        scalar_clear(&list->items[i].denominator);
    }
    free(list->items);
}

static bool convert(poly_list *out, conversion c, nmod_t mod)
{
    local_polys elements = {0};

    c.lex = monomials_new(&(basis_options){.ranking = c.source->table.options.ranking});
    matrix_span_init(&c.span, c.dimension, mod);
    monomials_admit_variables(&c.lex, &c.source->table.variables);

    bool done = find_staircase(&c) && solve_corners(&elements, &c);

    if (done)
        poly_list_extend(out, &elements);
    form_list_clear(&c.staircase);
    form_list_clear(&c.corners);
    monomials_clear(&c.lex);
    free(c.candidates.items);
    matrix_span_clear(&c.span);
    return done;
}

bool basis_to_lex(poly_list *out, basis *b, work_budget budget)
{
    monomial_list standard = {0};

    if (!is_zero_dimensional(b))
        return false;
    list_standard(&standard, b, MAX_ZEROS);

    LOCAL monomial *monomials = standard.items;
    LOCAL uint32_t *places = allocate(b->table.count, sizeof *places);
    conversion c = {b, standard.length, places, budget};

    if (!c.dimension)
        poly_list_push(out, poly_integer(1));
    if (!c.dimension || c.dimension > MAX_ZEROS || !has_integer_coefficients(b))
        return !c.dimension;
    for (size_t i = 0; i < c.dimension; i++)
        places[monomials[i]] = i + 1;
    for (uint64_t i = 0; i < MAX_PRIMES && !budget_is_spent(budget); i++)
        if (convert(out, c, modular_prime(i)))
            return true;
    return false;
}
