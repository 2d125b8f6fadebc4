/* Conserved quantities of a model, and differential-algebraic equations. */
#include "algebra/dae/analysis.h"
#include "algebra/dae/explicit.h"
#include "algebra/dae/given.h"
#include "algebra/function/numeric.h"
#include "algebra/integrals/integrals.h"
#include "commands/call/convert.h"
#include "commands/call/function_policy.h"
#include "commands/call/new_names.h"

enum {
    MOST_LISTED = 4 /* items in a message */
};

/* first_integrals */

static value *run_first_integrals(call *c)
{
    const argument *degree = call_option(c, "degree");
    local_polys laws = {0};
    local_doubts d = {0};

    switch (
        first_integrals(&laws, &d, c->arguments[0].model, degree->given ? degree->integer : 1)) {
    case INTEGRALS_TOO_MANY_MONOMIALS:
        return call_refuse(c, degree, "the states have more than %d monomials up to this degree",
                           MOST_INTEGRAL_MONOMIALS);
    case INTEGRALS_TOO_MANY_SAMPLES:
        return call_refuse(c, degree,
                           "the states have more than %d monomials up to this degree, which is the "
                           "limit for rates with denominators",
                           MOST_SAMPLED_MONOMIALS);
    case INTEGRALS_UNDEFINED:
    case INTEGRALS_NO_POINT:
        return call_refuse(
            c, NULL,
            "the rates cannot be compared: they have no generic value\n"
            "a divisor may be zero by a definition, or by an identity between functions");
    case INTEGRALS_UNPROVED:
        if (d.independent[0])
            call_warn(c,
                      "there may be more laws: the result takes %s and %s to be independent, which "
                      "is not proved",
                      call_show_function(c, d.independent[0]),
                      call_show_function(c, d.independent[1]));
        else
            call_warn(c, "there may be more laws: it is not proved that the functions in the rates "
                         "have no further relation");
        return value_polys(&laws);
    default:
        return value_polys(&laws);
    }
}

/* Messages on differential-algebraic equations */

/* "f = 0 and g = 0", for the relation " = 0". */
static void list_polys(text *out, call *c, const poly_list *list, const char *relation)
{
    size_t shown = list->length > MOST_LISTED ? MOST_LISTED - 1 : list->length;

    for (size_t i = 0; i < shown; i++)
        text_format(out, "%s%s%s", !i ? "" : (i + 1 == list->length ? " and " : ", "),
                    call_show_poly(c, list->items[i]), relation);
    if (shown < list->length)
        text_format(out, " and %zu more", list->length - shown);
}

/* By the equations that were chosen for it, without those that the other part shares. */
static void describe_part(text *out, call *c, const dae_run *run, const dae_run *other)
{
    const poly_list *chosen = &run->variety.chosen;
    local_polys own = {0};

    for (size_t i = 0; i < chosen->length; i++)
        if (!other || !poly_list_contains(&other->variety.chosen, chosen->items[i]))
            poly_list_append(&own, chosen->items[i]);
    list_polys(out, c, own.length ? &own : chosen, " = 0");
}

static void list_free_unknowns(text *out, call *c, const dae_run *run)
{
    local_variables unknowns = {0};
    local_polys names = {0};

    dae_free_unknowns(&unknowns, run);
    for (size_t i = 0; i < unknowns.length; i++)
        poly_list_push(&names, poly_from_variable(unknowns.items[i], c->ranking));
    list_polys(out, c, &names, "");
}

static bool fail_underdetermined(call *c, const dae_run *run)
{
    local_text names = {0};

    list_free_unknowns(&names, c, run);
    return call_fail(c, c->arguments,
                     "the system is underdetermined: it leaves %s free\n"
                     "add an equation, or declare what is given: declare parameters k, or declare "
                     "function u(%s)",
                     names.bytes, run->form->time->name);
}

static bool fail_inconsistent(call *c, const dae_run *run)
{
    const poly *obstacle = run->variety.obstacle;

    if (obstacle && !function_proves_nonzero(obstacle))
        return call_refuse(c, c->arguments, "the system needs %s = 0, which is not decided",
                           call_show_poly(c, obstacle));
    if (obstacle)
        return call_fail(
            c, c->arguments,
            "the system is inconsistent: it needs %s = 0\n"
            "parameters and declared functions are generic; give them values with subs",
            call_show_poly(c, obstacle));
    return call_fail(c, c->arguments, "the system is inconsistent: it has no solution");
}

static bool check_shape(call *c, shape_fault fault, const variable *culprit)
{
    if (fault == SHAPE_PARTIAL)
        return call_fail(c, c->arguments,
                         "%s takes ordinary equations, but %s is a second independent variable\n"
                         "for partial derivatives, use rosenfeld_groebner",
                         c->command->name, culprit->symbol->name);
    if (fault == SHAPE_NO_UNKNOWN)
        return call_fail(c, c->arguments,
                         "the system has no unknown\n"
                         "a declared function counts as given; name unknowns in declare ranking");
    if (fault == SHAPE_INEQUATION)
        return call_fail(c, c->arguments, "an inequation holds %s, but no equation has that order",
                         call_show_variable(c, culprit));
    return true;
}

/* False after an error. */
static bool analyse(dae_analysis *a, first_order *form, call *c)
{
    const variable *culprit = NULL;

    if (!call_convert(c, c->arguments, ARG_SYSTEM))
        return false;

    shape_fault fault = first_order_read(form, &culprit, &c->arguments[0].system, c->ranking);

    if (!check_shape(c, fault, culprit))
        return false;
    *a = dae_analyse(form);
    if (a->outcome == DAE_UNDERDETERMINED)
        return fail_underdetermined(c, a->generic);
    if (a->outcome == DAE_INCONSISTENT)
        return fail_inconsistent(c, a->generic);
    if (a->outcome == DAE_UNDECIDED)
        return call_refuse(c, c->arguments,
                           "no point was found that meets the constraints of the system\n"
                           "rosenfeld_groebner decides whether it has a solution");
    return true;
}

/* A model is for one part of the solutions, even where the index is the same on all. */
static void report_parts(call *c, const dae_analysis *a, bool is_for_one)
{
    local_text own = {0};
    local_text other = {0};

    describe_part(&own, c, a->generic, a->other);
    if (a->other) {
        describe_part(&other, c, a->other, a->generic);
        if (dae_is_determined(a->other)) {
            text_format(&other, " have index %zu", a->other->index);
        } else {
            text_format(&other, " leave ");
            list_free_unknowns(&other, c, a->other);
            text_format(&other, " free");
        }
        call_warn(c, "this is for the solutions with %s; those with %s", text_string(&own),
                  other.bytes);
    } else if (a->is_cut_short || (is_for_one && a->parts > 1)) {
        call_warn(c, "this is for the solutions with %s; %s", text_string(&own),
                  a->is_cut_short ? "not all others were examined" : "there are others");
    }
}

static void report_premises(call *c, const dae_analysis *a)
{
    local_premises p = {0};
    local_text nonzero = {0};

    dae_find_premises(&p, a->generic);
    list_polys(&nonzero, c, &p.nonzero, " != 0");
    if (p.largest_block)
        text_format(&nonzero, "%sa determinant of order %zu is not zero",
                    p.nonzero.length ? ", and where " : "", p.largest_block);
    if (nonzero.length)
        call_note(c, "this holds where %s", nonzero.bytes);
    if (p.doubts.unproved || a->unproved)
        call_warn(c, "the result needs %s != 0, which may fail on a whole interval",
                  call_show_poly(c, p.doubts.unproved ? p.doubts.unproved : a->unproved));
    else
        call_warn_of_doubts(c, &p.doubts);
    if (p.crossing)
        call_warn(c,
                  "a constraint is singular on the solutions, where two of its factors vanish; the "
                  "index may differ if the factor %s is differentiated",
                  call_show_poly(c, p.crossing));
    if (p.has_hidden_relation)
        call_warn(c, "the constraints fix a function and also its argument; it is not decided "
                     "whether those values agree");
}

/* dae_index and explicit_ode */

static const model *given_model(const call *c)
{
    return c->arguments[0].value->kind == VALUE_MODEL ? c->arguments[0].value->model : NULL;
}

static value *run_dae_index(call *c)
{
    local_first_order form = {0};
    local_analysis a = {0};

    if (given_model(c))
        return value_integer(given_model(c)->outputs.length > 0);
    if (!analyse(&a, &form, c))
        return NULL;
    report_parts(c, &a, false);
    report_premises(c, &a);
    return value_integer((slong)a.generic->index);
}

static value *explicit_record(const model *m, value *constraints)
{
    value *record = value_record();

    value_put(record, "model", value_model(m));
    value_put(record, "constraints", constraints);
    return record;
}

/* The inequations that the user wrote come last. */
static value *constraints_value(call *c, const poly_list *equations)
{
    local_value list = value_system(equations, NULL, c->ranking);
    local_value written = value_list();
    local_value inequations = value_list();

    if (!call_split_system(written, inequations, c, c->arguments, c->arguments[0].value))
        return NULL;
    for (size_t i = 0; i < inequations->length; i++)
        value_push(list, value_ref(inequations->items[i]));
    return value_ref(list);
}

static value *fail_model(call *c, const draft_report *report)
{
    if (report->fault == DRAFT_ARBITRARY)
        return call_fail(c, c->arguments,
                         "a model cannot hold the arbitrary function %s\n"
                         "write a formula for it; dae_index takes it as it is",
                         call_show_variable(c, report->culprit));
    return call_fail(c, c->arguments,
                     "the system has no explicit form: on its solutions a divisor is zero, or a "
                     "function does not exist");
}

static value *run_explicit_ode(call *c)
{
    local_first_order form = {0};
    local_analysis a = {0};
    local_explicit_form solved = {0};
    local_symbols names = {0};
    local_polys equations = {0};
    draft_report report = {0};

    if (given_model(c))
        return explicit_record(given_model(c), value_list());
    if (!analyse(&a, &form, c))
        return NULL;
    if (!explicit_form_of(&solved, a.generic))
        return fail_model(c, &report);
    if (solved.formulas.names)
        call_fresh_unknowns(&names, c, "w", solved.formulas.names);

    local_model m = explicit_model(&equations, &report, &solved, &names, c->ranking);
    value *constraints = m ? constraints_value(c, &equations) : fail_model(c, &report);

    if (!constraints)
        return NULL;
    report_parts(c, &a, true);
    report_premises(c, &a);
    if (solved.formulas.largest_elimination)
        call_note(c,
                  "a linear system of order %zu is solved by elimination, whose pivots can vanish "
                  "where its determinant does not",
                  solved.formulas.largest_elimination);
    return explicit_record(m, constraints);
}

static const command commands[] = {
    {
        .name = "first_integrals",
        .parameters = {{"M", ARG_MODEL}},
        .options = {{"degree", ARG_NATURAL}},
        .run = run_first_integrals,
        .summary = "A basis of the polynomials in the states that a model conserves.",
        .help = "They have at most that degree, which is 1 unless given, and no constant term. "
                "Their coefficients may hold parameters, and are not negative where such a basis "
                "is found. They are conserved whatever the inputs are.",
        .example = {"first_integrals(model([A' = -k*A^2, B' = k*A^2/2]))", "[A + 2*B]"},
    },
    {
        .name = "dae_index",
        .parameters = {{"S", ARG_VALUE}},
        .functions = FUNCTIONS_VARIABLES,
        .run = run_dae_index,
        .summary = "The differentiation index of a system of ordinary and algebraic equations.",
        .help = "That is how often S, written in first order, must be differentiated to determine "
                "the derivative of each unknown; 0 for an ODE. It is the index of the generic "
                "solution, and a note says what must not vanish there. Parameters and declared "
                "functions of the time are given.",
        .example = {"dae_index([x'' = -T*x, y'' = -T*y - 10, x^2 + y^2 = 1])", "3"},
    },
    {
        .name = "explicit_ode",
        .parameters = {{"S", ARG_VALUE}},
        .functions = FUNCTIONS_VARIABLES,
        .run = run_explicit_ode,
        .summary = "A model with the solutions of a differential-algebraic system.",
        .help = "The result is {model, constraints}: the solutions of S are those of the model "
                "whose initial values meet the constraints. The unknowns that S differentiates "
                "stay states. The others are defined where they are rational in the states, and "
                "else are states too. Long parts get the names w1, w2, ..., which are declared.",
        .example = {"explicit_ode([x' = z, y' = -z - y, x = y]).constraints", "[x - y]"},
    },
};

COMMAND_FAMILY(dae, "Conservation laws and constraints", commands);
