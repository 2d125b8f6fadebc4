/* New constraints are solved for variables that no old one holds, if that can be done. Else they
 * are solved together with the old ones that are linked to them; and if that fails too, all those
 * are replaced by the chain of a prime component. */
#include "algebra/dae/variety.h"

#include "algebra/dae/components.h"
#include "algebra/dae/given.h"
#include "algebra/dae/groups.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"

/* Linked constraints are few enough to be decomposed, when that is not forced, up to this number
 * and within this work. Three linked pendulums have nine constraints. Not tuned. */
enum {
    FEW_CONSTRAINTS = 12
};

#define CHECK_WORK (WORK_PER_SECOND / 50)
#define ALL_CHECKS_WORK (WORK_PER_SECOND / 10)

variety variety_new(uint64_t seed, choice_path *path, const ranking *r)
{
    return (variety){r, point_new(seed), path, .for_checks = budget_of(ALL_CHECKS_WORK)};
}

void variety_clear(variety *v)
{
    for (size_t i = 0; i < v->constraints.length; i++)
        poly_release(v->constraints.items[i].equation);
    for (size_t i = 0; i < v->occurrences.length; i++) {
        free(v->occurrences.items[i].constraints.items);
        poly_list_clear(&v->occurrences.items[i].inequations);
    }
    free(v->constraints.items);
    free(v->occurrences.items);
    point_clear(&v->point);
    poly_release(v->obstacle);
    poly_list_clear(&v->given_identities);
    poly_list_clear(&v->implied);
    poly_list_clear(&v->surplus);
    poly_list_clear(&v->chosen);
    poly_list_clear(&v->rivals);
    poly_list_clear(&v->avoided);
    *v = (variety){0};
}

static void index_constraint(variety *v, size_t index)
{
    const poly *f = v->constraints.items[index].equation;

    for (size_t i = 0; i < poly_variable_count(f); i++) {
        occurrences *in = variety_occurrences(v, poly_variable(f, i));

        if (variable_is_given(poly_variable(f, i)))
            in->is_fixed = true;
        else
            PUSH(&in->constraints, index);
    }
}

static void add_inequation(variety *v, const poly *irreducible)
{
    for (size_t i = 0; i < poly_variable_count(irreducible); i++)
        if (!variable_is_given(poly_variable(irreducible, i)))
            poly_list_include(&variety_occurrences(v, poly_variable(irreducible, i))->inequations,
                              irreducible);
}

static void fail(variety *v, const poly *obstacle)
{
    v->status = VARIETY_EMPTY;
    v->obstacle = obstacle && !poly_is_integer(obstacle) ? poly_positive(obstacle) : NULL;
}

/* Constraints that are solved together */

/* The system has the old constraints, and then the new ones. Start from {0}. */
typedef struct {
    constraint_indices old;
    poly_system system;
} cluster;

#define local_cluster SCOPED(cluster_clear) cluster

static void cluster_clear(cluster *c)
{
    free(c->old.items);
    poly_system_clear(&c->system);
}

static void add_linked(cluster *c, table *seen, variety *v, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const constraint_indices *users = &variety_occurrences(v, poly_variable(f, i))->constraints;

        for (size_t k = 0; k < users->length; k++)
            if (table_include_pointer(seen, &v->constraints.items[users->items[k]]))
                PUSH(&c->old, users->items[k]);
    }
}

static void gather_linked(cluster *c, variety *v, const poly_list *list)
{
    SCOPED(table_clear) table seen = {0};

    for (size_t i = 0; i < list->length; i++)
        add_linked(c, &seen, v, list->items[i]);
    for (size_t i = 0; i < c->old.length; i++) {
        poly_list_append(&c->system.equations, v->constraints.items[c->old.items[i]].equation);
        add_linked(c, &seen, v, c->system.equations.items[i]);
    }
}

static void gather_inequations(poly_system *system, variety *v)
{
    SCOPED(table_clear) table seen = {0};

    for (size_t i = 0; i < system->equations.length; i++)
        for (size_t k = 0; k < poly_variable_count(system->equations.items[i]); k++) {
            const variable *x = poly_variable(system->equations.items[i], k);
            const poly_list *nonzero = &variety_occurrences(v, x)->inequations;

            for (size_t j = 0; j < nonzero->length; j++)
                if (table_include_pointer(&seen, nonzero->items[j]))
                    poly_list_append(&system->inequations, nonzero->items[j]);
        }
}

static coordinate_role role_among_all(const variable *x, const void *context)
{
    if (!variable_is_given(x))
        return COORDINATE_SOLVED;
    return variety_occurrences((variety *)context, x)->is_fixed ? COORDINATE_FIXED
                                                                : COORDINATE_DRAWN;
}

static coordinate_role role_among_new(const variable *x, const void *context)
{
    return variety_occurrences((variety *)context, x)->constraints.length
               ? COORDINATE_FIXED
               : role_among_all(x, context);
}

/* If it succeeds, the new equations have become constraints. */
static point_outcome solve_cluster(variety *v, cluster *c, const variable_list *leaders)
{
    const poly_list *equations = &c->system.equations;
    LOCAL point_step *steps = allocate(equations->length, sizeof *steps);
    point_goal goal = {&c->system, c->old.length ? role_among_all : role_among_new, v, leaders};

    gather_inequations(&c->system, v);

    point_outcome outcome = point_solve(steps, &v->point, &goal);

    if (outcome != POINT_FOUND)
        return outcome;
    for (size_t i = 0; i < equations->length; i++) {
        point_step step = {steps[i].solved, v->turns + steps[i].turn};

        if (i < c->old.length) {
            v->constraints.items[c->old.items[i]].step = step;
            v->constraints.items[c->old.items[i]].is_of_prime = false;
        } else {
            PUSH(&v->constraints,
                 (constraint){poly_ref(equations->items[i]), step, .is_of_prime = leaders != NULL});
            index_constraint(v, v->constraints.length - 1);
        }
    }
    v->turns += equations->length;
    v->moves++;
    v->may_have_jumped = v->may_have_jumped || c->old.length || leaders;
    return outcome;
}

/* Prime components */

/* The old constraints stay among those that are implied. */
static void retire(variety *v, const cluster *c)
{
    size_t kept = 0;

    for (size_t i = 0; i < c->system.equations.length; i++)
        if (i >= c->old.length || !v->constraints.items[c->old.items[i]].is_identity)
            poly_list_include(&v->implied, c->system.equations.items[i]);
    for (size_t i = 0; i < c->old.length; i++)
        poly_set(&v->constraints.items[c->old.items[i]].equation, NULL);
    for (size_t i = 0; i < v->occurrences.length; i++)
        v->occurrences.items[i].constraints.length = 0;
    for (size_t i = 0; i < v->constraints.length; i++)
        if (v->constraints.items[i].equation) {
            v->constraints.items[kept] = v->constraints.items[i];
            index_constraint(v, kept++);
        }
    v->constraints.length = kept;
}

/* A variable that the new chain lacks is free, and must not keep a value that was solved for. */
static void draw_unknowns(variety *v, const poly_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        for (size_t k = 0; k < poly_variable_count(list->items[i]); k++)
            if (!variable_is_given(poly_variable(list->items[i], k)))
                point_draw(&v->point, point_place(&v->point, poly_variable(list->items[i], k)));
}

static void move_to(variety *v, const cluster *c, const component *prime)
{
    local_cluster tower = {0};
    local_polys identities = {0};

    for (size_t i = 0; i < c->old.length; i++)
        if (v->constraints.items[c->old.items[i]].is_identity)
            poly_list_append(&identities, c->system.equations.items[i]);
    retire(v, c);
    draw_unknowns(v, &c->system.equations);
    poly_list_extend(&tower.system.equations, &prime->elements);
    if (solve_cluster(v, &tower, &prime->leaders) != POINT_FOUND) {
        v->status = VARIETY_UNLUCKY;
        return;
    }
    for (size_t i = 0; i < identities.length; i++)
        poly_list_append(&v->implied, identities.items[i]);
}

static bool holds_point(variety *v, const component *prime)
{
    for (size_t i = 0; i < prime->elements.length; i++)
        if (point_evaluate(&v->point, prime->elements.items[i]))
            return false;
    return true;
}

/* Notes an element that another component lacks. As one that is implied, it keeps the point from
 * moving there later. */
static void note_choice(variety *v, const component *prime, const component *other)
{
    for (size_t i = 0; i < prime->elements.length; i++)
        if (!poly_list_contains(&other->elements, prime->elements.items[i])) {
            poly_list_include(&v->chosen, prime->elements.items[i]);
            poly_list_append(&v->implied, prime->elements.items[i]);
            return;
        }
}

/* The component of the point comes first among those of its dimension. By Krull's theorem, one
 * with more elements than there are equations is redundant. */
static const component *choose_component(variety *v, component_list *primes, size_t equations)
{
    size_t count = 0;

    for (; count < primes->length && primes->items[count].leaders.length <= equations; count++) {
        component own = primes->items[count];

        if (own.leaders.length == primes->items[0].leaders.length && holds_point(v, &own)) {
            primes->items[count] = primes->items[0];
            primes->items[0] = own;
        }
    }
    if (!count)
        return NULL;

    size_t taken = path_choose(v->path, count);

    if (count > 1)
        note_choice(v, &primes->items[taken], &primes->items[!taken]);
    return &primes->items[taken];
}

static bool is_within(const poly *f, const numbering *variables)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (!variable_is_given(poly_variable(f, i)) &&
            !numbering_has(variables, poly_variable(f, i)))
            return false;
    return true;
}

/* What is implied keeps out the components that were passed over before. */
static void add_implied(poly_list *equations, const variety *v)
{
    local_numbering variables = {0};

    for (size_t i = 0; i < equations->length; i++)
        for (size_t k = 0; k < poly_variable_count(equations->items[i]); k++)
            numbering_include(&variables, poly_variable(equations->items[i], k));
    for (size_t i = 0; i < v->surplus.length; i++)
        if (is_within(v->surplus.items[i], &variables))
            poly_list_append(equations, v->surplus.items[i]);
}

/* Chooses a component of the cluster. Unless it is `forced`, this is tried only within a budget,
 * and the constraints stay as they are if the point is on that component. */
static void decompose(variety *v, const cluster *c, bool forced)
{
    work_budget budget = forced ? NO_BUDGET : budget_within(v->for_checks, CHECK_WORK);
    size_t count = c->system.equations.length;
    local_components primes = {0};
    local_system system = {0};

    poly_list_extend(&system.equations, &c->system.equations);
    gather_inequations(&system, v);
    add_implied(&system.equations, v);
    if (!algebraic_components(&primes, &system, &v->given_identities, v->ranking, budget))
        return;

    const component *prime = choose_component(v, &primes, forced ? system.equations.length : count);

    if (!prime && forced)
        fail(v, NULL);
    else if (prime && (forced || prime->leaders.length < count || !holds_point(v, prime)))
        move_to(v, c, prime);
}

static bool is_unknown(const variable *x, void *context)
{
    (void)context;
    return !variable_is_given(x);
}

static bool is_free_of_signs(const poly *f)
{
    const function *w = function_leading(f);

    return !w || (w->kind != FUNCTION_ABS && w->kind != FUNCTION_SIGN);
}

/* An irreducible constraint can still factor modulo the others, as x*y - z does modulo z. The
 * two values of a sign are kept together, until a zero holds for just one. */
static void check_components(variety *v, const poly_list *list)
{
    local_systems groups = {0};

    if (!budget_is_spent(v->for_checks) && !poly_list_all(list, poly_is_given))
        polys_group(&groups, list, list->length, is_unknown, NULL);
    for (size_t i = 0; i < groups.length && !v->status && !budget_is_spent(v->for_checks); i++) {
        local_cluster c = {0};

        gather_linked(&c, v, &groups.items[i].equations);
        work_add((int64_t)c.old.length);
        if (c.old.length > 1 && c.old.length <= FEW_CONSTRAINTS &&
            !poly_list_all(&c.system.equations, poly_is_linear) &&
            poly_list_all(&c.system.equations, is_free_of_signs))
            decompose(v, &c, false);
    }
}

bool variety_confirm(variety *v, const poly *f)
{
    local_poly multiplier = poly_integer(1);
    local_poly rest = variety_remainder(v, f, &multiplier);
    local_polys alone = {0};
    local_cluster c = {0};
    bool is_prime = true;

    if (poly_is_zero(rest)) {
        if (!poly_is_zero(f))
            poly_list_append(&v->implied, f);
        if (!poly_is_given(multiplier))
            poly_list_include(&v->surplus, f);
        return true;
    }
    poly_list_append(&alone, f);
    gather_linked(&c, v, &alone);
    for (size_t i = 0; i < c.old.length; i++)
        is_prime = is_prime && v->constraints.items[c.old.items[i]].is_of_prime;
    if (is_prime) /* so the value is 0 by chance */
        v->status = VARIETY_UNLUCKY;
    else
        decompose(v, &c, true);
    return false;
}

/* New constraints */

static void restrict_to(variety *v, const poly_list *list);

static void restrict_by_halves(variety *v, const poly_list *list)
{
    size_t half = list->length / 2;

    restrict_to(v, &(poly_list){list->items, half});
    restrict_to(v, &(poly_list){list->items + half, list->length - half});
}

static void admit_with_linked(variety *v, const poly_list *list)
{
    local_cluster c = {0};

    gather_linked(&c, v, list);
    poly_list_extend(&c.system.equations, list);

    point_outcome outcome = solve_cluster(v, &c, NULL);

    if (outcome == POINT_FOUND)
        return;
    if (list->length > 1) {
        restrict_by_halves(v, list);
        return;
    }
    if (outcome == POINT_NO_ROOT && c.old.length > FEW_CONSTRAINTS) {
        v->status = VARIETY_UNLUCKY;
        return;
    }

    local_poly rest = variety_remainder(v, list->items[0], NULL);

    if (poly_is_given(rest) && point_evaluate(&v->point, rest))
        fail(v, rest);
    else
        decompose(v, &c, true);
}

static bool is_unconstrained(const variable *x, void *context)
{
    return role_among_new(x, context) == COORDINATE_SOLVED;
}

/* The polynomials are irreducible, and their values are not 0. */
static void admit(variety *v, const poly_list *list)
{
    local_systems groups = {0};
    local_polys failed = {0};
    local_cluster linked = {0};

    polys_group(&groups, list, list->length, is_unconstrained, v);
    for (size_t i = 0; i < groups.length; i++) {
        local_cluster c = {0};

        poly_list_extend(&c.system.equations, &groups.items[i].equations);
        if (solve_cluster(v, &c, NULL) != POINT_FOUND)
            poly_list_extend(&failed, &c.system.equations);
    }

    size_t count = failed.length;

    gather_linked(&linked, v, &failed);
    poly_list_extend(&failed, &linked.system.equations);
    system_list_clear(&groups);
    polys_group(&groups, &failed, count, is_unknown, NULL);
    for (size_t i = 0; i < groups.length && !v->status; i++)
        admit_with_linked(v, &groups.items[i].equations);
}

/* Appends the irreducible factors that can vanish. */
static void vanishing_factors(poly_list *out, variety *v, const poly *whole)
{
    local_poly f = variety_shortened(v, whole);
    local_polys factors = {0};

    if (poly_is_linear(f) && !poly_is_given(f))
        poly_list_push(&factors, poly_primitive(f));
    else
        poly_include_factors(&factors, f);
    for (size_t i = 0; i < factors.length; i++)
        poly_list_append(variety_avoids(v, factors.items[i]) ? &v->avoided : out, factors.items[i]);
    if (!out->length)
        fail(v, poly_is_given(f) ? f : NULL);
}

/* Whether f is still to be admitted. */
static bool is_new(variety *v, const poly *f)
{
    while (!v->status && !point_evaluate(&v->point, f))
        if (variety_confirm(v, f))
            return false;
    return !v->status;
}

static void admit_a_factor(variety *v, const poly *f)
{
    local_polys factors = {0};

    if (is_new(v, f))
        vanishing_factors(&factors, v, f);
    if (!factors.length)
        return;

    size_t taken = path_choose(v->path, factors.length);

    for (size_t i = 0; i < taken; i++)
        add_inequation(v, factors.items[i]);
    for (size_t i = taken + 1; i < factors.length; i++)
        poly_list_append(&v->rivals, factors.items[i]);
    if (factors.length > 1)
        poly_list_append(&v->chosen, factors.items[taken]);
    admit(v, &(poly_list){factors.items + taken, 1});
}

/* Products come last, since the other constraints may make them vanish. */
static void restrict_to(variety *v, const poly_list *list)
{
    local_polys irreducible = {0};
    local_polys products = {0};
    size_t moves = v->moves;

    for (size_t i = 0; i < list->length; i++) {
        local_polys factors = {0};

        if (is_new(v, list->items[i]))
            vanishing_factors(&factors, v, list->items[i]);
        if (factors.length == 1)
            poly_list_append(&irreducible, factors.items[0]);
        else if (factors.length)
            poly_list_append(&products, list->items[i]);
    }
    if (!v->status)
        (moves == v->moves ? admit : restrict_to)(v, &irreducible);
    for (size_t i = 0; i < products.length; i++)
        admit_a_factor(v, products.items[i]);
}

static void confirm_implied(variety *v)
{
    while (v->may_have_jumped && !v->status) {
        local_polys implied = {0};

        v->may_have_jumped = false;
        poly_list_move(&implied, &v->implied);
        restrict_to(v, &implied);
    }
}

void variety_restrict(variety *v, const poly_list *list)
{
    size_t moves = v->moves;

    restrict_to(v, list);
    confirm_implied(v);
    if (moves != v->moves)
        check_components(v, list);
    confirm_implied(v);
}

/* The start */

static coordinate_role role_of_given(const variable *x, const void *context)
{
    (void)context;
    return function_of(x->symbol) ? COORDINATE_SOLVED : COORDINATE_DRAWN;
}

static void solve_given(variety *v)
{
    const poly_list *identities = &v->given_identities;
    LOCAL point_step *steps = allocate(identities->length, sizeof *steps);

    if (point_solve(steps, &v->point, &(point_goal){&(poly_system){*identities}, role_of_given}))
        v->status = VARIETY_UNLUCKY;
    for (size_t i = 0; i < identities->length; i++)
        for (size_t k = 0; k < poly_variable_count(identities->items[i]); k++)
            variety_occurrences(v, poly_variable(identities->items[i], k))->is_fixed = true;
}

void variety_start(variety *v, const poly_system *relations)
{
    local_polys identities = {0};

    for (size_t i = 0; i < relations->equations.length; i++) {
        const poly *f = relations->equations.items[i];

        poly_list_append(poly_is_given(f) ? &v->given_identities : &identities, f);
    }
    solve_given(v);
    for (size_t i = 0; i < relations->inequations.length; i++) {
        local_polys factors = {0};

        poly_include_factors(&factors, relations->inequations.items[i]);
        for (size_t k = 0; k < factors.length; k++)
            add_inequation(v, factors.items[k]);
    }
    if (!v->status)
        admit(v, &identities);
    for (size_t i = 0; i < v->constraints.length; i++)
        v->constraints.items[i].is_identity = true;
    for (size_t i = 0; i < relations->inequations.length && !v->status; i++)
        if (!point_evaluate(&v->point, relations->inequations.items[i]) &&
            variety_confirm(v, relations->inequations.items[i]))
            fail(v, NULL);
}
