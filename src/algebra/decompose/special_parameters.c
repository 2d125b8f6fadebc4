/* The parameters become unknown constants, and all else is eliminated. */
#include "algebra/decompose/special_parameters.h"

#include "algebra/decompose/eliminate.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/terms.h"
#include "base/report.h"

enum {
    MAX_WORK = WORK_PER_SECOND / 5 /* the search is only for a hint, and must not delay an answer */
};

typedef struct {
    variable_list parameters, constants;
    symbol_list unknowns;
} renaming;

static void renaming_clear(renaming *names)
{
    variable_list_clear(&names->parameters);
    variable_list_clear(&names->constants);
    symbol_list_clear(&names->unknowns);
}

static renaming renaming_of(const poly_system *system, const ranking *r)
{
    renaming names = {0};
    local_polys all = {0};
    local_variables variables = {0};

    poly_list_extend(&all, &system->equations);
    poly_list_extend(&all, &system->inequations);
    poly_list_variables(&variables, &all, r);
    for (size_t i = 0; i < variables.length; i++) {
        const symbol *s = variables.items[i]->symbol;

        if (s->kind == SYMBOL_PARAMETER) {
            PUSH(&names.parameters, variables.items[i]);
            PUSH(&names.constants, variable_of(symbol_get(s->name, SYMBOL_CONSTANT)));
        } else if (!symbol_in_field(s)) {
            symbol_list_include(&names.unknowns, s);
        }
    }
    return names;
}

static void free_parameters(poly_list *out, const poly_list *in, const renaming *names,
                            const ranking *r)
{
    for (size_t i = 0; i < in->length; i++)
        poly_list_push(out, poly_renamed(in->items[i], &names->parameters, &names->constants, r));
}

bool special_values(poly_list *out, const poly_system *system, const ranking *r)
{
    SCOPED(renaming_clear) renaming names = renaming_of(system, r);
    local_system freed = {0};
    local_decomposition found = {0};
    local_polys lowest = {0};

    if (!names.parameters.length)
        return true;
    trace("seeking the parameters for which there is a solution");
    free_parameters(&freed.equations, &system->equations, &names, r);
    free_parameters(&freed.inequations, &system->inequations, &names, r);
    eliminate(&found, &freed, &names.unknowns, r,
              &(decompose_options){.budget = budget_of(MAX_WORK)});
    if (found.exhausted)
        return false;
    for (size_t i = 0; i < found.cases.length; i++) {
        const poly_list *relations = chain_elements(found.cases.items[i]);

        if (!relations->length)
            return false;
        poly_include_factors(&lowest, relations->items[0]);
    }
    for (size_t i = 0; i < lowest.length; i++) {
        local_poly f = poly_renamed(lowest.items[i], &names.constants, &names.parameters, r);

        poly_list_push(out, poly_positive(f));
    }
    return true;
}
