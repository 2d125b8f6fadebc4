#include "algebra/dae/rounds.h"

#include "algebra/dae/given.h"
#include "algebra/dae/ties.h"
#include "algebra/function/formula.h"
#include "algebra/function/simplify.h"
#include "algebra/function/table.h"
#include "algebra/poly/coefficients.h"
#include "base/report.h"
#include "base/threshold.h"

enum {
    MOST_ROTATED_TERMS = 4 /* of a factor by which a row is replaced; not tuned */
};

/* A combination of more rows, or with longer factors, is not written out unless the system is
 * lifted. Not tuned. */
#define MOST_COMBINED_ROWS THRESHOLD(40, 3)
#define MOST_FACTOR_TERMS THRESHOLD(100, 4)

static void forget_rows(dae_run *run)
{
    for (dae_row *row = run->rows.items; row < ITEMS_END(&run->rows); row++) {
        poly_release(row->equation);
        poly_release(row->multiplier);
        sparse_vector_clear(&row->tops);
    }
    run->rows.length = 0;
}

void dae_run_free(dae_run *run)
{
    if (!run)
        return;
    forget_rows(run);
    free(run->rows.items);
    variety_clear(&run->variety);
    extension_release(run->functions);
    row_basis_clear(&run->basis);
    poly_list_clear(&run->waiting);
    free(run);
}

static ulong value_at(dae_run *run, const poly *f)
{
    return point_evaluate(&run->variety.point, f);
}

/* Sets out to the coefficients of the top derivatives in f, and returns the rest. */
static poly *split(sparse_vector *out, dae_run *run, const poly *f)
{
    local_variables tops = {0};
    local_polys coefficients = {0};
    local_polys monomials = {0};
    poly *rest = poly_integer(0);

    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (first_order_column(run->form, poly_variable(f, i)) != NO_NUMBER)
            PUSH(&tops, poly_variable(f, i));
    if (!tops.length) {
        poly_set(&rest, poly_ref(f));
        return rest;
    }
    poly_collect(&coefficients, &monomials, f, &tops);
    for (size_t i = 0; i < monomials.length; i++) {
        const poly *a = coefficients.items[i];

        if (poly_is_integer(monomials.items[i]))
            poly_set(&rest, poly_ref(a));
        else
            PUSH(out,
                 (sparse_entry){first_order_column(run->form, poly_variable(monomials.items[i], 0)),
                                fraction_from_poly(a), value_at(run, a)});
    }
    return rest;
}

/* Returns NULL if a denominator turns out to be zero. */
static poly *numerator_in_generators(dae_run *run, fraction a)
{
    local_fraction b = in_generators(run->functions, a);

    if (!b.numerator)
        run->variety.status = VARIETY_EMPTY;
    return b.numerator ? poly_ref(b.numerator) : NULL;
}

static void add_equation(dae_run *run, fraction a, size_t round)
{
    local_poly f = numerator_in_generators(run, a);
    dae_row row = {.round = round, .number = run->rows.length};

    if (f)
        poly_release(split(&row.tops, run, f));
    if (row.tops.length) {
        row.equation = poly_ref(f);
        sparse_vector_announce(&run->basis, &row.tops);
        PUSH(&run->rows, row);
    } else if (f) {
        poly_list_append(&run->waiting, f);
    }
}

static void restart_basis(dae_run *run)
{
    row_basis_clear(&run->basis);
    run->basis = row_basis_new(run->form->unknowns.variables.length, run->variety.point.mod);
    run->sifted = 0;
    for (const dae_row *row = run->rows.items; row < ITEMS_END(&run->rows); row++)
        sparse_vector_announce(&run->basis, &row->tops);
}

/* A sign is zero only where its argument is tied to 0. */
static void add_function_relations(poly_system *out, const extension *e)
{
    for (size_t i = 0; i < e->identities.length; i++) {
        local_fraction identity = fraction_from_poly(e->identities.items[i]);
        local_fraction plain = function_expand(identity, e->ranking);

        poly_list_append(&out->equations, plain.numerator);
    }
    for (size_t i = 0; i < e->members.length; i++) {
        const function *w = e->members.items[i];
        const function_row *row = function_row_for(w);
        const char *nonzero = w->kind == FUNCTION_SIGN ? "w"
                              : row->zero_apart        ? NULL
                                                       : row->nonzero;
        local_fraction a = nonzero ? formula_for(nonzero, w, e->ranking) : (fraction){0};

        if (a.numerator)
            fraction_set(&a, in_generators(e, a));
        if (a.numerator)
            poly_list_append(&out->inequations, a.numerator);
    }
}

static void start_variety(dae_run *run, const poly_system *system)
{
    local_polys all = {0};
    local_system relations = {0};

    poly_list_extend(&all, &system->equations);
    poly_list_extend(&all, &system->inequations);
    extension_release(run->functions);
    run->functions = relations_for(&all, run->form->time, run->form->ranking);
    if (run->functions)
        add_function_relations(&relations, run->functions);
    for (size_t i = 0; i < system->inequations.length; i++) {
        local_fraction a = fraction_from_poly(system->inequations.items[i]);
        local_poly h = numerator_in_generators(run, a);

        if (h)
            poly_list_append(&relations.inequations, h);
    }
    variety_start(&run->variety, &relations);
}

/* Starts from a system, with the round of each equation; all are of round 0 if that is NULL. */
static void start(dae_run *run, const poly_system *system, const size_t *rounds)
{
    start_variety(run, system);
    forget_rows(run);
    restart_basis(run);
    for (size_t i = 0; i < system->equations.length; i++) {
        local_fraction a = fraction_from_poly(system->equations.items[i]);

        add_equation(run, a, rounds ? rounds[i] : 0);
    }
}

/* Sifting the rows */

/* Gives the rows their values at the point, and starts the basis again if one has changed. */
static void follow_point(dae_run *run)
{
    bool has_changed = false;

    if (run->moves == run->variety.moves)
        return;
    run->moves = run->variety.moves;
    for (dae_row *row = run->rows.items; row < ITEMS_END(&run->rows); row++) {
        if (row->multiplier && !poly_is_integer(row->multiplier) &&
            !value_at(run, row->multiplier)) {
            poly_set(&row->multiplier, NULL);
            has_changed = true;
        }
        for (sparse_entry *a = row->tops.items; a < ITEMS_END(&row->tops); a++) {
            ulong before = a->value;

            if (!poly_is_integer(a->exact.numerator))
                a->value = value_at(run, a->exact.numerator);
            has_changed = has_changed || (a->value != before && !row->multiplier);
        }
    }
    if (has_changed)
        restart_basis(run);
}

/* Where a*r + b*s + ... is a constraint, s follows from r only if b is not zero. If a^2 + b^2 never
 * is, as for a sine and a cosine, b*r - a*s takes the place of r, and s follows everywhere. */
static bool rotate(dae_run *run, dae_row *r, const poly *a, dae_row *s)
{
    const poly *b = s->multiplier;

    if (r->round != s->round || poly_length(a) > MOST_ROTATED_TERMS || poly_is_given(a))
        return false;

    local_fraction norm = {poly_product_sum((poly_term_pair[]){{a, a}, {b, b}}, 2),
                           poly_integer(1)};

    if (!value_at(run, norm.numerator) || !variety_has_unit(&run->variety, norm.numerator))
        return false;

    local_fraction sum = {poly_cross(b, r->equation, a, s->equation), poly_integer(1)};
    local_fraction simple = function_simplify(sum, run->form->ranking);

    poly_set(&r->equation, numerator_in_generators(run, simple));
    sparse_vector_clear(&r->tops);
    poly_release(split(&r->tops, run, r->equation));
    poly_set(&s->multiplier, poly_ref(norm.numerator));
    restart_basis(run);
    return true;
}

static void try_rotations(dae_run *run, dae_row *row, const residue_row *others,
                          const poly_list *factors)
{
    if (poly_length(row->multiplier) > MOST_ROTATED_TERMS || poly_is_given(row->multiplier) ||
        variety_has_unit(&run->variety, row->multiplier))
        return;
    for (size_t i = 0; i < others->length; i++)
        if (rotate(run, &run->rows.items[others->items[i].column], factors->items[i], row))
            return;
}

/* A long combination is a solution of a large linear system, which a lifted system leaves to the
 * point. */
static bool combine_rows(poly_list *factors, dae_run *run, const sparse_vector *const *vectors,
                         size_t count)
{
    bool can_lift = run->form->lift == LIFT_NONE;

    if (!(can_lift && count > (size_t)MOST_COMBINED_ROWS) &&
        sparse_dependency(factors, vectors, count, can_lift ? MOST_FACTOR_TERMS : 0,
                          run->basis.mod))
        return true;
    run->variety.status = VARIETY_ABANDONED;
    return false;
}

/* The row is a combination of others at the point. With polynomials as factors, that combination
 * follows from the equations with no assumption. Returns false if the point has moved, or the
 * status has changed. */
static bool extract_constraint(dae_run *run, dae_row *row, const residue_row *others)
{
    size_t count = others->length + 1;
    LOCAL const sparse_vector **vectors = allocate(count, sizeof *vectors);
    LOCAL poly_term_pair *pairs = allocate(count, sizeof *pairs);
    local_polys factors = {0};
    local_sparse_vector left = {0};

    for (size_t i = 0; i < count; i++) {
        const dae_row *own = i + 1 < count ? &run->rows.items[others->items[i].column] : row;

        vectors[i] = &own->tops;
        pairs[i].a = own->equation;
    }
    if (!combine_rows(&factors, run, vectors, count))
        return false;
    for (size_t i = 0; i < count; i++)
        pairs[i].b = factors.items[i];

    local_poly sum = poly_product_sum(pairs, count);
    local_poly rest = split(&left, run, sum);

    for (size_t i = 0; i < left.length; i++)
        if (!variety_confirm(&run->variety, left.items[i].exact.numerator))
            return false;
    row->multiplier = poly_ref(factors.items[count - 1]);
    poly_list_append(&run->waiting, rest);
    try_rotations(run, row, others, &factors);
    return true;
}

static void sift(dae_run *run)
{
    local_residue_row others = {0};

    for (follow_point(run); run->sifted < run->rows.length;) {
        size_t index = run->sifted++;
        dae_row *row = &run->rows.items[index];

        row->is_basic =
            !row->multiplier && sparse_vector_join(&run->basis, &row->tops, index, &others);
        if (!row->is_basic && !row->multiplier && !extract_constraint(run, row, &others)) {
            run->sifted = index;
            return;
        }
    }
}

/* Functions of arguments that the constraints tie */

/* An equation with a function that does not exist has no solution. */
static void append_tied(poly_list *out, dae_run *run, const tie_list *ties, const poly *f)
{
    poly *image = ties_apply(ties, f, run->form->ranking);

    poly_list_push(out, image ? image : poly_integer(1));
}

/* Starts again from all that is known, if a function gets a new argument. */
static bool apply_ties(dae_run *run, poly_list *inequations)
{
    variety *v = &run->variety;
    local_ties ties = {0};
    local_system system = {0};

    if (run->functions)
        ties_find(&ties, v, run->functions);
    if (!ties.values.length)
        return false;

    size_t most =
        run->rows.length + v->constraints.length + v->implied.length + run->waiting.length;
    LOCAL size_t *rounds = allocate(most, sizeof *rounds);

    for (size_t i = 0; i < run->rows.length; i++) {
        rounds[i] = run->rows.items[i].round;
        append_tied(&system.equations, run, &ties, run->rows.items[i].equation);
    }
    for (size_t i = 0; i < v->constraints.length; i++)
        if (!v->constraints.items[i].is_identity)
            append_tied(&system.equations, run, &ties, v->constraints.items[i].equation);
    for (size_t i = 0; i < v->implied.length; i++)
        append_tied(&system.equations, run, &ties, v->implied.items[i]);
    for (size_t i = 0; i < run->waiting.length; i++)
        append_tied(&system.equations, run, &ties, run->waiting.items[i]);
    poly_list_clear(&run->waiting);
    for (size_t i = 0; i < inequations->length; i++) {
        poly *image = ties_apply(&ties, inequations->items[i], run->form->ranking);

        poly_list_push(&system.inequations, image ? image : poly_integer(0));
    }

    variety fresh = variety_new(run->seed, v->path, v->ranking);

    poly_list_move(&fresh.chosen, &v->chosen);
    poly_list_move(&fresh.rivals, &v->rivals);
    poly_list_move(&fresh.avoided, &v->avoided);
    variety_clear(v);
    *v = fresh;
    run->moves = SIZE_MAX;
    start(run, &system, rounds);
    poly_list_move(inequations, &system.inequations);
    return true;
}

/* The rounds */

static bool has_given_tops(const dae_row *row)
{
    for (size_t i = 0; i < row->tops.length; i++)
        if (!poly_is_given(row->tops.items[i].exact.numerator))
            return false;
    return true;
}

/* Rows whose coefficients never vanish come first in their round, so that they are the ones kept.
 */
static int by_preference(const void *first, const void *second)
{
    const dae_row *a = first, *b = second;

    if (a->round != b->round)
        return a->round < b->round ? -1 : 1;
    if (has_given_tops(a) != has_given_tops(b))
        return has_given_tops(a) ? -1 : 1;
    return (a->number > b->number) - (a->number < b->number);
}

/* Whether f is a polynomial in the arguments of functions, and in what is given. */
static bool may_tie(const poly *f, const numbering *arguments)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (!variable_is_given(poly_variable(f, i)) &&
            !numbering_has(arguments, poly_variable(f, i)))
            return false;
    return !poly_is_given(f);
}

/* Constraints that may tie arguments come first. Else y = x*z with sin(y) = sin(x*z) would be split
 * by the signs of two cosines that are the same. */
static void take_waiting(poly_list *out, dae_run *run)
{
    local_numbering arguments = {0};
    local_polys later = {0};

    if (run->functions)
        ties_arguments(&arguments, run->functions);
    for (size_t i = 0; i < run->waiting.length; i++)
        poly_list_append(may_tie(run->waiting.items[i], &arguments) ? out : &later,
                         run->waiting.items[i]);
    poly_list_clear(&run->waiting);
    poly_list_move(out->length ? &run->waiting : out, &later);
}

/* A new constraint can lower the rank of the rows, and so give another in the same round. */
static void find_constraints(dae_run *run, poly_list *inequations)
{
    variety *v = &run->variety;
    size_t fresh = run->rows.length - run->sifted;

    if (fresh)
        qsort(run->rows.items + run->sifted, fresh, sizeof(dae_row), by_preference);
    do {
        local_polys list = {0};

        take_waiting(&list, run);
        variety_restrict(v, &list);
        if (!v->status && !apply_ties(run, inequations) && !run->waiting.length)
            sift(run);
    } while (!v->status && (run->waiting.length || run->sifted < run->rows.length));
}

static bool differentiate_constraints(dae_run *run)
{
    variety *v = &run->variety;
    bool has_new = false;

    run->round++;
    for (constraint *c = v->constraints.items; c < ITEMS_END(&v->constraints); c++) {
        if (c->is_identity || c->is_differentiated)
            continue;

        local_fraction f = fraction_from_poly(c->equation);
        local_fraction slope = function_diff(f, run->form->time, v->ranking);

        add_equation(run, slope, run->round);
        c->is_differentiated = has_new = true;
    }
    return has_new;
}

/* The index */

static size_t last_basic_round(const dae_run *run)
{
    size_t round = 0;

    for (const dae_row *row = run->rows.items; row < ITEMS_END(&run->rows); row++)
        round = row->is_basic ? row->round : round;
    return round;
}

/* With lifted rates, the constraints of the last round but one determine those rates. It is the
 * index if its rows also determine the derivatives of the algebraic unknowns: if they lose so much
 * rank without those columns. A rank that is too high for that is proved by the point, and one that
 * is low enough by a count of rows; else the run is abandoned. */
static size_t index_with_lifted_rates(dae_run *run, size_t last)
{
    size_t size = run->form->unknowns.variables.length, algebraic = 0, rank = 0, with_rates = 0;
    local_row_basis basis = row_basis_new(size, run->basis.mod);

    for (size_t i = 0; i < size; i++)
        algebraic += !run->form->orders[i];
    for (const dae_row *row = run->rows.items; row->round < last; row++) {
        local_residue_row rates = {0};

        for (const sparse_entry *a = row->tops.items; a < ITEMS_END(&row->tops); a++)
            if (row->is_basic && run->form->orders[a->column])
                PUSH(&rates, (residue_entry){a->column, a->value});
        rank += row->is_basic;
        with_rates += rates.length > 0;
        row_basis_add(&basis, &rates, 0, NULL);
    }
    if (basis.length + algebraic > rank)
        return last;
    if (with_rates + algebraic > rank)
        run->variety.status = VARIETY_ABANDONED;
    return last - 1;
}

static size_t index_of(dae_run *run)
{
    size_t last = last_basic_round(run);

    return run->form->lift == LIFT_RATES ? index_with_lifted_rates(run, last)
                                         : last - (run->form->lift == LIFT_ALL);
}

dae_run *dae_run_new(const first_order *form, uint64_t seed, choice_path *path)
{
    dae_run *run = allocate(1, sizeof *run);
    local_polys inequations = {0};

    *run = (dae_run){form, seed, variety_new(seed, path, form->ranking)};
    poly_list_extend(&inequations, &form->system.inequations);
    start(run, &form->system, NULL);
    do {
        find_constraints(run, &inequations);
        trace("round %zu: %zu constraints, and rank %zu of %zu", run->round, dae_codimension(run),
              run->basis.length, form->unknowns.variables.length);
    } while (!run->variety.status && differentiate_constraints(run));
    if (!run->variety.status && dae_is_determined(run))
        run->index = index_of(run);
    return run;
}

/* The outcome */

bool dae_is_determined(const dae_run *run)
{
    return run->basis.length == run->form->unknowns.variables.length;
}

size_t dae_codimension(const dae_run *run)
{
    size_t all = run->variety.constraints.length + run->variety.given_identities.length;

    return all - FLINT_MIN(all, run->functions ? run->functions->identities.length : 0);
}

void dae_free_unknowns(variable_list *out, const dae_run *run)
{
    const variable_list *unknowns = &run->form->unknowns.variables;

    for (size_t i = 0; i < unknowns->length; i++)
        if (!row_basis_has_pivot(&run->basis, i))
            PUSH(out, unknowns->items[i]);
}

void dae_gradient(sparse_vector *out, dae_run *run, const poly *f, const numbering *by)
{
    local_variables insides = {0};
    local_fraction a = fraction_from_poly(f);

    poly_include_insides(&insides, f);
    for (size_t i = 0; i < insides.length; i++) {
        size_t column = numbering_find(by, insides.items[i]);

        if (column == NO_NUMBER)
            continue;

        local_fraction slope = function_diff_partially(a, insides.items[i], run->form->ranking);
        fraction entry = in_generators(run->functions, slope);

        if (entry.numerator && !fraction_is_zero(entry))
            PUSH(out,
                 (sparse_entry){column, entry, point_fraction_value(&run->variety.point, entry)});
        else
            fraction_clear(&entry);
    }
}
