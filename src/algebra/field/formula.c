#include "algebra/field/formula.h"

#include "algebra/field/level_set.h"

enum {
    BASIS_WORK = WORK_PER_SECOND / 10, /* to see whether a generator is needed; not tuned */
    FIRST_TAGS_WORK = WORK_PER_SECOND / 50,
    SEED = 501,
};

/* Some of the generators, with their names. */
typedef struct {
    fraction_list generators;
    variable_list names;
} choice;

static void choice_clear(choice *c)
{
    fraction_list_clear(&c->generators);
    variable_list_clear(&c->names);
}

static choice chosen(const fraction_list *generators, const variable_list *names,
                     const bool *left_out)
{
    choice c = {0};

    for (size_t i = 0; i < generators->length; i++)
        if (!left_out[i]) {
            fraction_list_push(&c.generators, fraction_copy(generators->items[i]));
            PUSH(&c.names, names->items[i]);
        }
    return c;
}

/* Leaves out, from the last, each generator without which f still seems to lie in the field. */
static choice needed_for(fraction f, const fraction_list *generators, const variable_list *names,
                         work_budget budget)
{
    LOCAL bool *left_out = allocate(generators->length, sizeof *left_out);
    local_variables variables = {0};

    field_variables(&variables, generators);
    field_variables(&variables, &(fraction_list){&f, 1});
    for (size_t i = generators->length; i-- > 0;) {
        left_out[i] = true;

        SCOPED(choice_clear) choice c = chosen(generators, names, left_out);
        local_level_set level =
            level_set_of(&c.generators, &variables, SEED, budget_within(budget, BASIS_WORK));

        left_out[i] = level && level_set_fixes(level, f);
    }
    return chosen(generators, names, left_out);
}

/* Takes over the formula, and gives it back if it is right. */
static fraction checked(fraction formula, fraction f, const choice *c, const ranking *r)
{
    local_fraction back =
        formula.numerator ? field_substitute(formula, &c->names, &c->generators, r) : (fraction){0};

    if (!back.numerator || !fraction_equal(back, f))
        fraction_clear(&formula);
    return formula;
}

/* Independent generators have only one formula, and the tags mostly find it at once. For others the
 * ansatz finds a shorter one. */
static fraction formula_in(fraction f, const choice *c, const ranking *r, work_budget budget)
{
    const fraction_list *generators = &c->generators;
    fraction formula = {0};

    if (field_rank(generators, NULL) == generators->length)
        formula = checked(
            formula_by_tags(f, generators, &c->names, r, budget_within(budget, FIRST_TAGS_WORK)), f,
            c, r);
    if (!formula.numerator)
        formula = checked(formula_by_ansatz(f, generators, &c->names, r), f, c, r);
    if (!formula.numerator)
        formula = checked(formula_by_tags(f, generators, &c->names, r, budget), f, c, r);
    return formula;
}

fraction field_formula(fraction f, const fraction_list *generators, const variable_list *names,
                       const ranking *r, work_budget budget)
{
    if (fraction_get_fmpq(NULL, f))
        return fraction_copy(f);
    for (size_t i = 0; i < generators->length; i++)
        if (fraction_equal(f, generators->items[i]))
            return fraction_from_variable(names->items[i], r);

    SCOPED(choice_clear) choice c = needed_for(f, generators, names, budget);
    fraction formula = formula_in(f, &c, r, budget);

    if (formula.numerator || c.names.length == names->length)
        return formula;
    return checked(formula_by_tags(f, generators, names, r, budget), f,
                   &(choice){*generators, *names}, r);
}
