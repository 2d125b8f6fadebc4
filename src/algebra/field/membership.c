#include "algebra/field/field.h"
#include "algebra/field/level_set.h"
#include "algebra/matrix/matrix.h"
#include "base/chance.h"

enum {
    SEED = 601,
    NEEDLESS_WORK = WORK_PER_SECOND, /* to prove that a generator is needless; not tuned */
};

/* A verdict stands once it has been found twice in a row. */
bool field_probably_contains(bool *out, const fraction_list *generators,
                             const fraction_list *functions, work_budget budget)
{
    local_variables variables = {0};
    bool agrees = false;

    field_variables(&variables, generators);
    field_variables(&variables, functions);
    for (uint64_t seed = SEED; !agrees; seed++) {
        local_level_set level = level_set_of(generators, &variables, seed, budget);

        if (!level)
            return false;
        agrees = seed > SEED;
        for (size_t i = 0; i < functions->length; i++) {
            bool is_fixed = level_set_fixes(level, functions->items[i]);

            agrees = agrees && is_fixed == out[i];
            out[i] = is_fixed;
        }
    }
    return true;
}

static void name_generators(variable_list *out, size_t count)
{
    for (size_t i = 0; i < count; i++)
        PUSH(out, variable_of(symbol_internal("generator", SYMBOL_CONSTANT, i)));
}

static bool has_formula(fraction f, const fraction_list *generators, const ranking *r,
                        work_budget budget)
{
    local_variables names = {0};

    name_generators(&names, generators->length);

    local_fraction formula = field_formula(f, generators, &names, r, budget);

    return formula.numerator != NULL;
}

/* Leaves out generators that are proved to lie in the field of the others. */
static void drop_needless(fraction_list *list, const ranking *r)
{
    size_t rank = field_rank(list, NULL);

    for (size_t i = list->length; i-- > 0 && list->length > rank;) {
        fraction f = list->items[i];
        work_budget budget = budget_of(NEEDLESS_WORK);
        bool is_inside = false;

        list->items[i] = list->items[--list->length];
        if (field_rank(list, NULL) == rank &&
            field_probably_contains(&is_inside, list, &(fraction_list){&f, 1}, budget) &&
            is_inside && has_formula(f, list, r, budget))
            fraction_clear(&f);
        else
            list->items[list->length++] = f;
    }
}

/* Where the Jacobian of the generators has full rank, their map is flat over the integers. A
 * formula for f then has no pole where f has none, so f is constant on the level set, also modulo a
 * prime.
 */
static bool moves_on_smooth_level(fraction f, const fraction_list *generators,
                                  const variable_list *variables)
{
    local_level_set level = level_set_of(generators, variables, SEED, NO_BUDGET);

    return field_point_rank(&level->point, generators) == generators->length &&
           field_point_value(&level->point, f.denominator) && !level_set_fixes(level, f);
}

static size_t exact_rank(const fraction_list *functions, const variable_list *variables)
{
    local_fraction_matrix jacobian = matrix_new(functions->length, variables->length);

    for (size_t i = 0; i < functions->length; i++)
        for (size_t k = 0; k < variables->length; k++)
            jacobian.entries[i * variables->length + k] =
                fraction_partial(functions->items[i], variables->items[k]);
    return matrix_rank(&jacobian, NULL, NULL);
}

static bool is_transcendental(fraction f, const fraction_list *generators,
                              const variable_list *variables)
{
    local_fractions all = {0};

    fraction_list_extend(&all, generators);
    fraction_list_push(&all, fraction_copy(f));

    size_t rank = field_rank(&all, NULL);

    return rank > field_rank(generators, NULL) && rank > exact_rank(generators, variables);
}

/* For an f that seems to lie outside. The generators may be replaced by fewer. */
static bool is_outside(fraction f, fraction_list *generators, const ranking *r)
{
    local_variables variables = {0};

    field_variables(&variables, generators);

    size_t count = variables.length;

    field_variables(&variables, &(fraction_list){&f, 1});
    if (variables.length > count)
        return true;
    drop_needless(generators, r);
    return moves_on_smooth_level(f, generators, &variables) ||
           is_transcendental(f, generators, &variables) ||
           !has_formula(f, generators, r, NO_BUDGET);
}

void field_contains(bool *out, const fraction_list *generators, const fraction_list *functions,
                    const ranking *r)
{
    local_fractions useful = {0};

    for (size_t i = 0; i < generators->length; i++)
        if (!fraction_get_fmpq(NULL, generators->items[i]))
            fraction_list_push(&useful, fraction_copy(generators->items[i]));
    field_probably_contains(out, &useful, functions, NO_BUDGET);
    for (size_t i = 0; i < functions->length; i++)
        if (chance_is_allowed())
            chance_was_used();
        else if (out[i])
            out[i] = has_formula(functions->items[i], &useful, r, NO_BUDGET);
        else
            out[i] = !is_outside(functions->items[i], &useful, r);
}
