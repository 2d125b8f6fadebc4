/* The tree of a classification: its root, the cases at the ends of its descents, and their merging.
 */
#include "algebra/thomas/classify.h"

#include "algebra/poly/gcd.h"
#include "algebra/poly/terms.h"
#include "algebra/thomas/descent.h"
#include "algebra/thomas/settle.h"
#include "base/report.h"

static void linear_case_clear(linear_case *k)
{
    poly_system_clear(&k->conditions);
    poly_list_clear(&k->equations);
}

void linear_case_list_clear(linear_case_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        linear_case_clear(&list->items[i]);
    free(list->items);
    *list = (linear_case_list){0};
}

/* Fills the empty list with the unknowns, highest first. */
static void sort_unknowns(symbol_list *out, const symbol_list *unknowns, const ranking *r)
{
    local_variables bases = {0};

    for (size_t i = 0; i < unknowns->length; i++)
        PUSH(&bases, variable_of(unknowns->items[i]));
    ranking_sort(r, bases.items, bases.length);
    for (size_t i = 0; i < bases.length; i++)
        PUSH(out, bases.items[i]->symbol);
}

/* The block of the unit also keeps the functions that r leaves out below unknowns that are
 * constants. */
const ranking *classify_ranking(const symbol_list *unknowns, const ranking *r)
{
    const symbol *unit = rows_unit();
    local_symbols sorted = {0};
    local_symbols named = {0};
    local_symbols others = {0};

    sort_unknowns(&sorted, unknowns, r);
    ranking_unknowns(&named, r);
    for (size_t i = 0; i < named.length; i++)
        if (!symbol_list_contains(unknowns, named.items[i]) && named.items[i] != unit)
            PUSH(&others, named.items[i]);
    return ranking_stack(ranking_orderly(r, &sorted),
                         ranking_stack(ranking_orderly(r, &(symbol_list){&unit, 1, 0}),
                                       ranking_restrict(r, &others)));
}

/* The terms of f up to that degree in the derivatives of the unknowns. */
static poly *terms_up_to(const poly *f, const symbol_list *unknowns, ulong degree)
{
    LOCAL bool *counted = allocate(poly_variable_count(f), sizeof *counted);

    for (size_t i = 0; i < poly_variable_count(f); i++)
        counted[i] = symbol_list_contains(unknowns, poly_variable(f, i)->symbol);
    return poly_graded_part(f, counted, 0, degree);
}

bool classify_accepts(const poly *f, const symbol_list *unknowns)
{
    local_poly linear = terms_up_to(f, unknowns, 1);

    return poly_length(linear) == poly_length(f);
}

/* The way in and out */

static void add_row(state *rows, row_problem *p, const poly *f)
{
    const ranking *r = p->search.ranking;
    local_poly row = poly_rerank(f, r);
    local_poly free_term = terms_up_to(row, &p->unknowns, 0);
    local_poly scaled = poly_shift(free_term, variable_of(rows_unit()), 1, r);

    p->homogeneous &= poly_is_zero(free_term);
    poly_set(&row, poly_sub(row, free_term));
    poly_set(&row, poly_add(row, scaled));
    state_add_equation(rows, row);
}

static void make_unit_constant(state *rows, const ranking *r)
{
    for (size_t i = 0; i < r->derivation_count; i++) {
        local_poly derivative =
            poly_from_variable(variable_diff(variable_of(rows_unit()), r->derivations[i], 1), r);

        state_insert(rows, derivative);
    }
}

static void add_equation(poly_list *out, const poly *row)
{
    const variable *unit = variable_of(rows_unit());
    local_poly linear = poly_coefficient(row, unit, 0);
    local_poly free_term = poly_coefficient(row, unit, 1);

    if (poly_leader(row)->symbol != unit->symbol)
        poly_list_push(out, poly_add(linear, free_term));
}

/* The tree */

typedef struct {
    linear_case_list *out;
    row_problem problem;
    size_t dropped; /* branches that were too small */
} tree;

static void add_case(tree *t, const descent *d)
{
    linear_case k = {.may_be_empty = d->is_open, .dimension = d->dimension};
    local_polys found = {0};

    progress.done++;
    if (k.dimension < t->problem.min_dimension) {
        t->dropped++;
        return;
    }
    if (k.dimension == DIMENSION_EMPTY)
        poly_list_push(&k.equations, poly_integer(1));
    else
        descent_equations(&found, d, &t->problem);
    for (size_t i = 0; i < found.length; i++)
        add_equation(&k.equations, found.items[i]);
    linear_branch_conditions(&k.conditions, &d->end);
    PUSH(t->out, k);
}

/* How far the search had come when it entered a node. */
typedef struct {
    size_t first, dropped;
} mark;

/* If all cases below a node have the same equations, they become one, with its conditions. */
static void merge_below(tree *t, mark node, const poly_system *conditions)
{
    linear_case_list *cases = t->out;

    if (t->dropped != node.dropped || cases->length <= node.first + 1)
        return;

    linear_case *first = &cases->items[node.first];

    for (const linear_case *k = first + 1; k != ITEMS_END(cases); k++)
        if (!poly_list_equal(&k->equations, &first->equations))
            return;
    while (cases->length > node.first + 1) {
        first->may_be_empty &= cases->items[--cases->length].may_be_empty;
        linear_case_clear(&cases->items[cases->length]);
    }
    poly_system_clear(&first->conditions);
    poly_system_extend(&first->conditions, conditions);
}

static void explore(tree *t, const linear_branch *b)
{
    mark whole = {t->out->length, t->dropped};
    local_descents descents = {0};
    local_system conditions = {0};

    descend(&descents, b, &t->problem);
    for (const descent *d = descents.items; d != ITEMS_END(&descents); d++) {
        mark top = {t->out->length, t->dropped};

        if (!d->is_empty)
            add_case(t, d);
        for (size_t i = d->length; i-- > 0;) {
            explore(t, &d->items[i].special);
            merge_below(t, top, &d->items[i].before);
        }
    }
    linear_branch_conditions(&conditions, b);
    merge_below(t, whole, &conditions);
}

void classify(linear_case_list *out, const poly_system *system, const classify_goal *goal)
{
    const ranking *r = classify_ranking(goal->unknowns, goal->ranking);
    tree t = {out,
              {.search = {.ranking = r, .options = {.coefficients = goal->field}},
               .homogeneous = true,
               .min_dimension = goal->min_dimension}};
    state *rows = state_new(&t.problem.search);
    local_system given = {0};

    progress.activity = ACTIVITY_SPLITTING;
    sort_unknowns(&t.problem.unknowns, goal->unknowns, r);
    poly_list_extend(&given.inequations, &system->inequations);
    for (size_t i = 0; i < system->equations.length; i++)
        if (poly_has_symbol(system->equations.items[i], goal->unknowns))
            add_row(rows, &t.problem, system->equations.items[i]);
        else
            poly_list_append(&given.equations, system->equations.items[i]);
    if (!t.problem.homogeneous)
        make_unit_constant(rows, r);

    linear_branch root = {state_of(&t.problem.search, &given), .rows = rows};

    explore(&t, &root);
    linear_branch_clear(&root);
    symbol_list_clear(&t.problem.unknowns);
}
