/* The tree of a classification. Each node completes the linear equations as far as it can, and then
 * splits its conditions on one leading coefficient. */
#include "algebra/thomas/classify.h"

#include "algebra/poly/gcd.h"
#include "algebra/poly/terms.h"
#include "algebra/thomas/rows.h"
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

static poly_system conditions_of(const state *s)
{
    poly_system system = {0};

    poly_list_extend(&system.equations, &s->set.elements);
    for (size_t i = 0; i < s->tasks.length; i++)
        if (s->tasks.items[i].f)
            poly_list_append(&system.equations, s->tasks.items[i].f);
    poly_list_extend(&system.inequations, &s->nonzero);
    return system;
}

/* The tree */

typedef struct {
    linear_case_list *out;
    row_problem problem;
    size_t dropped; /* branches that were too small */
} tree;

static void add_case(tree *t, state *conditions, state *rows)
{
    linear_case k = {.dimension = rows_dimension(rows, &t->problem)};
    local_polys found = {0};

    progress.done++;
    if (k.dimension < t->problem.min_dimension) {
        t->dropped++;
        return;
    }
    if (k.dimension == DIMENSION_EMPTY)
        poly_list_push(&k.equations, poly_integer(1));
    else
        rows_equations(&found, rows, &t->problem);
    for (size_t i = 0; i < found.length; i++)
        add_equation(&k.equations, found.items[i]);
    k.conditions = conditions_of(conditions);
    if (state_is_open(rows))
        PUSH(t->out, k);
    else
        linear_case_clear(&k);
}

/* A node, before its children are explored. */
typedef struct {
    poly_system conditions;
    size_t first, dropped;
} mark;

static mark mark_node(const tree *t, const state *conditions)
{
    return (mark){conditions_of(conditions), t->out->length, t->dropped};
}

/* If all cases below the node have the same equations, they become one. Clears the mark. */
static void merge_below(tree *t, mark *node)
{
    linear_case_list *cases = t->out;
    bool same = t->dropped == node->dropped && cases->length > node->first + 1;

    for (size_t i = node->first + 1; same && i < cases->length; i++)
        same = poly_list_equal(&cases->items[i].equations, &cases->items[node->first].equations);
    if (!same) {
        poly_system_clear(&node->conditions);
        return;
    }
    while (cases->length > node->first + 1)
        linear_case_clear(&cases->items[--cases->length]);
    poly_system_clear(&cases->items[node->first].conditions);
    cases->items[node->first].conditions = node->conditions;
}

static void explore_all(tree *t, state *conditions, const state *rows);

/* Takes over the conditions, which have no tasks. */
static void explore(tree *t, state *conditions, const state *inherited)
{
    local_poly one = poly_integer(1);
    state *rows = state_fork(inherited, BRANCH_GENERIC, one);
    state_list special = {0};

    rows_narrow(rows, conditions, &t->problem);

    local_poly pivot = rows_complete(rows, &t->problem);

    if (pivot) {
        mark node = mark_node(t, conditions);

        if (tracing())
            trace("dimension at most %ld; a pivot in %s, with %zu terms",
                  rows_dimension(rows, &t->problem), poly_leader(pivot)->label, poly_length(pivot));
        settle_split(&special, conditions, pivot);
        explore_all(t, conditions, rows);
        if (special.length)
            explore_all(t, special.items[0], rows);
        merge_below(t, &node);
    } else {
        if (state_is_open(rows))
            add_case(t, conditions, rows);
        state_free(conditions);
    }
    free(special.items);
    state_free(rows);
}

/* Takes over the conditions, whose tasks are equations. */
static void explore_all(tree *t, state *conditions, const state *rows)
{
    mark node = mark_node(t, conditions);
    state_list parts = {0};

    settle(&parts, conditions);
    for (size_t i = 0; i < parts.length; i++)
        if (settled_has_solution(parts.items[i]))
            explore(t, parts.items[i], rows);
        else
            state_free(parts.items[i]);
    free(parts.items);
    merge_below(t, &node);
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
    explore_all(&t, settle_start(&t.problem.search, &given), rows);
    state_free(rows);
    symbol_list_clear(&t.problem.unknowns);
}
