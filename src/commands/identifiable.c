/* What the outputs of a model do determine, and a model in that alone. */
#include "algebra/reparametrize/identifiable.h"

#include "algebra/field/field.h"
#include "algebra/function/simplify.h"
#include "algebra/reparametrize/coordinates.h"
#include "algebra/reparametrize/reparametrize.h"
#include "commands/call/convert.h"
#include "commands/call/new_names.h"
#include "commands/inquiry.h"

/* in_field */

static value *collect_expression(call *c, const argument *part, void *list)
{
    fraction_list_push(list, fraction_rerank(part->expression, c->ranking));
    return value_nothing();
}

static bool read_expressions(fraction_list *out, call *c, const argument *a)
{
    local_value shape = call_map(c, a, MAPS_LISTS, ARG_EXPRESSION, collect_expression, out);

    return shape != NULL;
}

static value *next_answer(call *c, const argument *part, void *context)
{
    const bool **answer = context;

    (void)c;
    (void)part;
    return value_boolean(*(*answer)++);
}

static value *run_in_field(call *c)
{
    local_fractions functions = {0};
    local_fractions generators = {0};

    if (!read_expressions(&functions, c, &c->arguments[0]) ||
        !read_expressions(&generators, c, &c->arguments[1]))
        return NULL;
    if (c->identities.length)
        return call_fail(
            c, NULL,
            "in_field cannot take functions that are tied by an identity, such as %s = 0\n"
            "write them as rational functions of a new name",
            call_show_poly(c, c->identities.items[0]));

    LOCAL bool *answers = allocate(functions.length, sizeof *answers);
    const bool *next = answers;

    field_contains(answers, &generators, &functions, c->ranking);
    return call_map(c, &c->arguments[0], MAPS_LISTS, ARG_EXPRESSION, next_answer, &next);
}

/* identifiable_functions */

/* False after an error. */
static bool check_outcome(call *c, const identifiable_functions *found, const dynamics *d)
{
    if (found->judgement.fault)
        return call_report_judgement(c, &found->judgement);
    if (found->outcome == LIST_NOT_RATIONAL)
        return call_fail(c, NULL,
                         "%s takes a model with %s only if all of it is found to be identifiable\n"
                         "identifiability(M, of = [...]) judges the functions that you name",
                         c->command->name, call_show_variable(c, d->tied));
    return true;
}

/* Whether f is the time, an input, or a function such as exp(x). Unless that is loose, it follows
 * from the other generators. */
static bool is_implied(fraction f, const dynamics *d)
{
    const variable *v = fraction_get_variable(f);

    return variable_list_contains(&d->given, v) || variable_list_contains(&d->functions, v);
}

static value *generator_value(call *c, fraction f)
{
    return value_take_fraction(function_simplify(f, c->ranking));
}

static void report_functions(call *c, const identifiable_functions *found, int64_t effort)
{
    const char *doubt = "these functions are identifiable, but may not generate all that are";

    call_note(c, "this list rests on random primes and points, and is not proved");
    call_note_assumptions(c, &found->judgement);
    if (found->outcome == LIST_UNFINISHED)
        call_warn(c, "%s; more than effort = %g may find others", doubt,
                  (double)effort / WORK_PER_SECOND);
    else if (found->outcome == LIST_LOOSE)
        call_warn(c, "%s: an argument of %s is not found to be identifiable", doubt,
                  call_show_variable(c, found->loose.items[0]));
    else if (found->outcome == LIST_TOO_LONG)
        call_warn(c, "%s: a right side is too long to be put over one denominator", doubt);
    else if (found->outcome == LIST_UNCERTAIN)
        call_warn(c, "%s: further experiments may determine more", doubt);
}

static value *run_identifiable_functions(call *c)
{
    const argument *states = call_option(c, "states");
    local_inquiry q = {0};
    local_dynamics d = {0};
    int64_t effort = 0;

    if (!call_read_inquiry(&q, c) || !call_read_effort(&effort, c, USUAL_EFFORT))
        return NULL;
    if (states->boolean && q.experiments > 1)
        return call_fail(c, states,
                         "the states differ from one experiment to the next\n"
                         "with several experiments, only functions of the parameters are found");
    dynamics_start(&d, &q);

    local_identifiable found = find_identifiable_functions(&d, states->boolean, effort);

    if (!check_outcome(c, &found, &d))
        return NULL;
    report_functions(c, &found, effort);

    value *list = value_list();

    for (size_t i = 0; i < found.generators.length; i++)
        if (!is_implied(found.generators.items[i], &d) ||
            variable_list_contains(&found.loose, fraction_get_variable(found.generators.items[i])))
            value_push(list, generator_value(c, found.generators.items[i]));
    return list;
}

/* reparametrize */

/* Declares the names with one stem, for the places in the list that are NULL and chosen. */
static void fill_names(variable_list *names, symbol_list *unknowns, call *c, const char *stem,
                       const bool *chosen)
{
    local_symbols fresh = {0};
    size_t count = 0;

    for (size_t i = 0; i < names->length; i++)
        count += !names->items[i] && (!chosen || chosen[i]);
    (unknowns ? call_fresh_unknowns : call_fresh_parameters)(&fresh, c, stem, count);
    for (size_t i = 0, k = 0; i < names->length; i++)
        if (!names->items[i] && (!chosen || chosen[i]))
            names->items[i] = variable_of(fresh.items[k++]);
    for (size_t i = 0; unknowns && i < count; i++)
        PUSH(unknowns, fresh.items[i]);
}

/* A state such as x' keeps its name only where the whole model is kept. */
static void choose_names(new_coordinates *n, call *c, const dynamics *d, bool is_kept)
{
    const inquiry *q = d->inquiry;
    LOCAL bool *moves = allocate(n->generators.length, sizeof *moves);
    local_variables moving = {0};
    local_symbols unknowns = {0};

    dynamics_moving(&moving, d);
    for (size_t i = 0; i < n->generators.length; i++) {
        const variable *v = fraction_get_variable(n->generators.items[i]);

        PUSH(&n->names,
             v && (is_kept || !v->order || variable_list_contains(&d->given, v)) ? v : NULL);
        moves[i] = field_holds_any(n->generators.items[i], &moving);
    }
    for (size_t i = 0; i < q->outputs.length; i++) {
        const variable *v = fraction_get_variable(q->outputs.items[i]);

        PUSH(&n->outputs, variable_list_contains(&q->model->outputs, v) ? v : NULL);
    }
    fill_names(&n->names, &unknowns, c, "z", moves);
    fill_names(&n->names, NULL, c, "p", NULL);
    fill_names(&n->outputs, &unknowns, c, "y", NULL);
    n->ranking = q->model->ranking;
    if (unknowns.length)
        n->ranking = ranking_stack(n->ranking, ranking_orderly(n->ranking, &unknowns));
}

static value *coordinate_equations(call *c, const new_coordinates *n, const dynamics *d)
{
    value *list = value_list();

    for (size_t i = 0; i < n->names.length; i++)
        if (!is_implied(n->generators.items[i], d))
            value_push(list,
                       value_relation(RELATION_EQUAL, value_variable(n->names.items[i], n->ranking),
                                      generator_value(c, n->generators.items[i])));
    return list;
}

static void report_coordinates(call *c, const new_coordinates *n, const judgement *j)
{
    size_t rank = field_rank(&n->generators, NULL);

    call_note(c, "the outputs are proved to be the same; that the new variables are identifiable "
                 "rests on random primes and points");
    call_note_assumptions(c, j);
    if (rank < n->generators.length)
        call_warn(
            c,
            "only %zu of the %zu new variables are independent: the model has the old outputs "
            "for the values that `variables` gives them, and other outputs for other values",
            rank, n->generators.length);
}

static value *refuse_unfinished(call *c, search_outcome outcome, int64_t effort)
{
    if (outcome == LIST_TOO_LONG)
        return call_refuse(c, NULL, "a right side is too long to be put over one denominator");
    return call_refuse(c, NULL,
                       "no model in identifiable functions was found within effort = %g\n"
                       "give more effort, or fix the parameters that why_nonidentifiable names",
                       (double)effort / WORK_PER_SECOND);
}

static bool are_all_variables(const fraction_list *generators, const dynamics *d)
{
    for (size_t i = 0; i < generators->length; i++)
        if (!fraction_get_variable(generators->items[i]))
            return false;
    return generators->length == d->parameters.length + d->states.length + d->given.length;
}

static value *run_reparametrize(call *c)
{
    local_inquiry q = {0};
    local_dynamics d = {0};
    local_coordinates n = {0};
    int64_t effort = 0;

    if (!call_read_inquiry(&q, c) || !call_read_effort(&effort, c, USUAL_EFFORT))
        return NULL;
    dynamics_start(&d, &q);

    local_identifiable found = find_identifiable_functions(&d, true, effort);

    if (!check_outcome(c, &found, &d))
        return NULL;
    if (found.outcome == LIST_LOOSE)
        return call_fail(c, NULL,
                         "reparametrize needs the arguments of %s to be identifiable\n"
                         "fix a parameter that why_nonidentifiable names, with subs",
                         call_show_variable(c, found.loose.items[0]));
    if (found.outcome != LIST_COMPLETE)
        return refuse_unfinished(c, found.outcome, effort);

    work_budget budget = budget_of(effort);
    bool is_kept = are_all_variables(&found.generators, &d);

    fraction_list_extend(&n.generators, &found.generators);
    if (!is_kept)
        choose_coordinates(&n.generators, &d, budget);
    choose_names(&n, c, &d, is_kept);

    local_model m = is_kept ? restricted_model(&d, &n) : reparametrized(&d, &n, budget);

    if (!m)
        return refuse_unfinished(c, LIST_UNFINISHED, effort);
    report_coordinates(c, &n, &found.judgement);

    value *record = value_record();

    value_put(record, "model", value_model(m));
    value_put(record, "variables", coordinate_equations(c, &n, &d));
    return record;
}

static const command commands[] = {
    {
        .name = "identifiable_functions",
        .parameters = {INQUIRY_PARAMETERS},
        .options =
            {{"states", ARG_BOOLEAN}, INQUIRY_KNOWN, INQUIRY_EXPERIMENTS, {"effort", ARG_VALUE}},
        .run = run_identifiable_functions,
        .summary = "Few and short functions of the parameters that generate all that the outputs "
                   "determine.",
        .help =
            "Each is globally identifiable from one experiment, and every other such function is "
            "a rational function of them; a warning says if the latter is not sure. With states "
            "= true they may hold the states too. The other options are those of "
            "identifiability.",
        .example = {"identifiable_functions(model([x' = -k*x + b*u(t), y = c*x]))", "[k, b*c]"},
    },
    {
        .name = "in_field",
        .parameters = {{"f", ARG_VALUE}, {"L", ARG_VALUE}},
        .takes_proof = true,
        .functions = FUNCTIONS_IDENTITIES,
        .run = run_in_field,
        .summary = "Whether f is a rational function of the list L, with rational coefficients.",
        .help = "Parameters, unknowns and derivatives all count as variables. f may be a list.",
        .example = {"declare parameters a, b\nin_field([a^2 + b^2, a], [a + b, a*b])",
                    "[true, false]"},
    },
    {
        .name = "reparametrize",
        .parameters = {INQUIRY_PARAMETERS},
        .options = {{"effort", ARG_VALUE}},
        .run = run_reparametrize,
        .summary =
            "A model with the same outputs, whose parameters and states are all identifiable.",
        .help =
            "The result is {model, variables}. Each of the variables is an equation that gives a "
            "new name in the old ones. What is identifiable as it stands keeps its name; new "
            "states are z1, z2, ..., new parameters p1, p2, ..., and outputs without a name y1, "
            "y2, ..., passing over names in use. They are declared. The new rates and outputs "
            "are checked by substitution.",
        .example = {"reparametrize(model([x' = -k*x + b*u(t), y = c*x])).variables",
                    "[k = k, p1 = b*c, z1 = c*x]"},
    },
};

COMMAND_FAMILY(identifiable, "Identifiable functions", commands);
