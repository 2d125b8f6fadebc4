/* Candidates that lie in the field join its generators. The pool is sorted, an element is kept
 * unless it lies in the field of those before it, and what later ones make needless is dropped. So
 * a search that finds nothing, or is cut short, only leaves the generators longer. */
#include "algebra/field/candidates.h"
#include "algebra/field/few.h"
#include "algebra/field/simplicity.h"

enum {
    FIRST_BOUND = 4, /* on the degrees of the coefficients that are interpolated */
    LAST_BOUND = 16,
    SEARCH_WORK = WORK_PER_SECOND / 2, /* for one kind of candidates */
    BASIS_WORK = WORK_PER_SECOND / 10, /* for the level set of a part of the pool */
    MOST_ATTEMPTS = 4,
};

typedef struct {
    const variable_list *variables, *late;
    const ranking *ranking;
    uint64_t seed;
    work_budget budget;
    level_set *level; /* of the field */
    fraction_list generators;
} search;

static void search_clear(search *s)
{
    level_set_free_at(&s->level);
    fraction_list_clear(&s->generators);
}

static level_set *level_of_part(const search *s, const fraction_list *part)
{
    return level_set_of(part, s->variables, s->seed, budget_within(s->budget, BASIS_WORK));
}

static void push_normalized(fraction_list *out, fraction f)
{
    fraction plain = generator_normalized(f);

    if (plain.numerator)
        fraction_list_push(out, plain);
}

/* Once a level set is too hard, only the old generators are still taken. */
static void keep_first(search *s, const fraction_list *pool)
{
    const field_point *p = &s->level->point;
    local_row_space span = row_space_new(p->variables->length, p->mod);
    local_level_set level = NULL;
    fraction_list kept = {0};
    bool is_hard = false;

    for (size_t i = 0; i < pool->length; i++) {
        fraction f = pool->items[i];

        if (!field_add_gradient(&span, p, f)) {
            if (!level && !is_hard)
                level = level_of_part(s, &kept);
            is_hard = !level;
            if (is_hard ? !fraction_list_contains(&s->generators, f) : level_set_fixes(level, f))
                continue;
        }
        fraction_list_push(&kept, fraction_copy(f));
        level_set_free_at(&level);
    }
    fraction_list_clear(&s->generators);
    s->generators = kept;
}

/* One that is free of the late variables yields only to others of its kind. */
static bool is_needless(const search *s, size_t index)
{
    fraction f = s->generators.items[index];
    const field_point *p = &s->level->point;
    local_row_space span = row_space_new(p->variables->length, p->mod);
    local_fractions others = {0};

    for (size_t i = 0; i < s->generators.length; i++) {
        fraction g = s->generators.items[i];

        if (i != index && (field_holds_any(f, s->late) || !field_holds_any(g, s->late))) {
            fraction_list_push(&others, fraction_copy(g));
            field_add_gradient(&span, p, g);
        }
    }
    if (field_add_gradient(&span, p, f))
        return false;

    local_level_set level = level_of_part(s, &others);

    return level && level_set_fixes(level, f);
}

static void drop_needless(search *s)
{
    fraction_list *list = &s->generators;

    if (field_point_rank(&s->level->point, list) == list->length)
        return;
    for (size_t i = list->length; i-- > 0;)
        if (!fraction_get_variable(list->items[i]) && is_needless(s, i)) {
            fraction_clear(&list->items[i]);
            list->items[i] = list->items[--list->length];
        }
    generators_sort(list, s->late);
}

static void take_candidates(search *s, const fraction_list *candidates)
{
    local_fractions plain = {0};
    local_fractions pool = {0};

    for (size_t i = 0; i < candidates->length; i++)
        push_normalized(&plain, candidates->items[i]);
    generators_sort(&plain, s->late);
    for (size_t i = 0; i < plain.length && !budget_is_spent(s->budget); i++)
        if (level_set_fixes(s->level, plain.items[i]))
            fraction_list_push(&pool, fraction_copy(plain.items[i]));
    fraction_list_extend(&pool, &s->generators);
    generators_sort(&pool, s->late);
    keep_first(s, &pool);
    generators_subduce(&s->generators, s->late, s->variables, s->seed,
                       budget_within(s->budget, BASIS_WORK));
    generators_polish(&s->generators, s->late);
}

static void try_parts(search *s)
{
    local_subfield k = subfield_new(&s->generators);
    local_fractions found = {0};

    for (size_t i = 0; i < s->generators.length; i++)
        if (!fraction_get_variable(s->generators.items[i]))
            candidates_from_parts(&found, s->generators.items[i], &k.pinned);
    take_candidates(s, &found);
}

/* The generators and the variables, without the pinned ones that occur in no other generator. */
static void find_core(fraction_list *core, variable_list *variables, const search *s)
{
    for (size_t i = 0; i < s->generators.length; i++)
        if (!fraction_get_variable(s->generators.items[i]))
            fraction_list_push(core, fraction_copy(s->generators.items[i]));
    field_variables(variables, core);
    ranking_sort(s->ranking, variables->items, variables->length);
    for (size_t i = 0; i < s->generators.length; i++)
        if (variable_list_contains(variables, fraction_get_variable(s->generators.items[i])))
            fraction_list_push(core, fraction_copy(s->generators.items[i]));
}

/* Coefficients up to a bound; or polynomials, for the bound 0. False if the search was cut short.
 */
static bool try_search(search *s, size_t bound)
{
    local_fractions core = {0};
    local_variables variables = {0};
    local_fractions found = {0};
    work_budget budget = budget_within(s->budget, SEARCH_WORK);

    find_core(&core, &variables, s);

    local_subfield k = subfield_new(&core);

    if (bound)
        candidates_from_basis(&found, &k, &variables, bound, s->ranking, budget);
    else
        candidates_from_remainders(&found, &k, &variables, &variables, s->ranking, budget);

    bool is_finished = !budget_is_spent(budget);

    if (found.length) {
        take_candidates(s, &found);
        try_parts(s);
    }
    return is_finished;
}

/* The highest degree that a function can have if it is simpler than some generator. */
static size_t useful_degree(const search *s)
{
    size_t highest = 0;

    for (size_t i = 0; i < s->generators.length; i++) {
        fraction f = s->generators.items[i];
        bool is_monomial = fraction_length(f) == 2;

        highest = FLINT_MAX(highest, generator_degree(f) - is_monomial);
    }
    return highest;
}

static void shorten(search *s)
{
    try_parts(s);

    bool goes_on = useful_degree(s) > 1 && try_search(s, 0);

    for (size_t done = 1, bound = FIRST_BOUND; goes_on && done < useful_degree(s); bound *= 2) {
        done = FLINT_MIN(bound, useful_degree(s));
        goes_on = try_search(s, done) && bound < LAST_BOUND;
    }
    drop_needless(s);
}

/* Whether each of the two fields lies in the other, at a prime and a point not used before. */
static bool is_confirmed(const search *s, const ratio_groups *given)
{
    local_fractions few = {0};
    local_level_set old =
        field_few_generators(&few, given, s->variables, s->ranking, s->seed + 1, s->budget);
    local_level_set new = level_set_of(&s->generators, s->variables, s->seed + 1, s->budget);

    return old && new &&level_set_fixes_all(old, &s->generators) && level_set_fixes_all(new, &few);
}

static void group_variables(variable_list *out, const ratio_groups *given, const ranking *r)
{
    local_polys all = {0};

    for (size_t i = 0; i < given->length; i++)
        poly_list_extend(&all, &given->items[i]);
    poly_list_variables(out, &all, r);
}

bool field_generators(fraction_list *out, const ratio_groups *given, const variable_list *late,
                      const ranking *r, work_budget budget)
{
    local_variables variables = {0};

    group_variables(&variables, given, r);
    for (uint64_t attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        SCOPED(search_clear) search s = {&variables, late, r, 2 * attempt, budget};
        local_fractions few = {0};

        s.level = field_few_generators(&few, given, &variables, r, s.seed, budget);
        if (!s.level)
            return false;
        for (size_t i = 0; i < few.length; i++)
            push_normalized(&s.generators, few.items[i]);
        s.budget = budget_within(budget, budget_left(budget) / 3 * 2);
        shorten(&s);
        s.budget = budget;
        if (is_confirmed(&s, given)) {
            fraction_list_extend(out, &s.generators);
            return true;
        }
    }
    return false;
}
