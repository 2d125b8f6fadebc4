#include "commands/series/messages.h"

#include "algebra/function/series.h"
#include "algebra/poly/terms.h"
#include "commands/call/function_policy.h"
#include "commands/series/names.h"

bool series_check_functions(series_request *q)
{
    call *c = q->call;
    const argument *at = call_option(c, "initial");
    const symbol *singular = q->functions ? q->functions->base.singular : NULL;
    const function *refuted = q->functions ? q->functions->refuted : NULL;

    if (refuted && refuted->kind == FUNCTION_ARBITRARY)
        return call_fail(c, at, "no value of %s agrees with the equations and the given values",
                         call_show_function(c, refuted));
    if (refuted)
        return call_fail(c, at,
                         "%s cannot have the given value at this point\n"
                         "the value of a function follows from its argument; a root may be given "
                         "on another branch",
                         call_show_function(c, refuted));
    if (singular && !function_of(singular))
        return call_fail(
            c, at, "the derivatives of the function given for %s cannot be taken at this point",
            singular->name);
    return !singular || call_fail(c, at,
                                  "dal cannot expand %s at these initial values\n"
                                  "it is singular there, or a function or a quotient inside it is; "
                                  "expand at another point, or from other values",
                                  call_show_function(c, function_of(singular)));
}

/* The highest open value or arbitrary function in f, inside functions too; or NULL. */
static const variable *first_open_value(const poly *f)
{
    local_variables plain = {0};

    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (poly_variable(f, i)->symbol->kind == SYMBOL_ARBITRARY)
            return poly_variable(f, i);
    poly_plain_variables(&plain, f);
    ranking_sort(poly_ranking(f), plain.items, plain.length);
    return plain.length && !variable_in_field(plain.items[0]) ? plain.items[0] : NULL;
}

static const char *show_equation(call *c, const poly *f)
{
    local_fraction a = fraction_from_poly(f);
    local_value plain = value_take_fraction(extension_export(a, c->ranking));

    return call_show(c, plain);
}

static value *fail_values(series_request *q, const series_report *report)
{
    call *c = q->call;
    const argument *at = call_option(c, "initial");
    const char *shown = show_equation(c, report->witness);
    const variable *open = first_open_value(report->found.numerator);
    const char *number = series_show(q, report->found);

    if (!number)
        return NULL;
    if (report->status == SERIES_CONFLICT)
        return call_fail(c, at, "the equations make the initial value of %s equal to %s", shown,
                         number);
    if (open)
        return call_fail(c, at,
                         "the equation %s holds only for some initial values of %s\n"
                         "give one for which %s = 0",
                         shown, call_show_variable(c, open), number);
    return call_fail(c, at, "the initial values break the equation %s, which becomes %s", shown,
                     number);
}

/* What makes the point singular. */
static void add_cause(text *out, call *c, const series_report *report)
{
    const poly *f = report->witness;
    local_poly part = report->separant ? poly_separant(f) : poly_initial(f);

    text_format(out, "the %s %s of the equation %s %s at these initial values",
                report->separant ? "separant" : "initial", show_equation(c, part),
                show_equation(c, f),
                poly_has_open_value(report->found.numerator) ? "can vanish" : "vanishes");
}

static bool describe_none(text *out, series_request *q, const series_report *report)
{
    text_add(out, "there is no power series solution with these initial values");
    for (size_t i = 0; i < report->obstacles.length; i++) {
        const char *shown = series_show_poly(q, report->obstacles.items[i]);

        if (!shown)
            return false;
        text_format(out, "%s %s = 0", i ? " or" : ", unless perhaps", shown);
    }
    text_add_char(out, '\n');
    add_cause(out, q->call, report);
    return true;
}

static bool add_alternative(text *out, series_request *q, const char *name, const alternative *a)
{
    const char *shown = a->condition         ? series_show_poly(q, a->condition)
                        : a->value.numerator ? series_show(q, a->value)
                                             : "";

    if (!shown)
        return false;
    if (a->condition)
        text_format(out, "%s with %s = 0", name, shown);
    else if (a->value.numerator)
        text_format(out, "%s = %s", name, shown);
    else
        text_format(out, "%s with a generic value", name);
    if (!a->condition && !a->solved)
        text_add(out, " (which may have no series)");
    return true;
}

static bool describe_choice(text *out, series_request *q, const series_report *report)
{
    const char *name = call_show_variable(q->call, report->missing);
    size_t solved = 0;

    for (size_t i = 0; i < report->alternatives.length; i++)
        solved += report->alternatives.items[i].solved;
    text_format(out, "these initial values %s: give %s\nchoose ",
                solved > 1 ? "leave a choice of power series"
                           : "are not proved to fix one power series",
                name);
    for (size_t i = 0; i < report->alternatives.length; i++) {
        text_add(out, i ? ", or " : "");
        if (!add_alternative(out, q, name, &report->alternatives.items[i]))
            return false;
    }
    return true;
}

static void describe_singular(text *out, call *c, const series_report *report)
{
    add_cause(out, c, report);
    if (report->status == SERIES_OPEN)
        text_add(out, ", and it was not decided whether a power series solves this chain\n"
                      "a series on which a separant vanishes identically may belong to another "
                      "case of rosenfeld_groebner");
    else if (report->status == SERIES_TOO_FAR)
        text_format(out, ", and the series depends on a derivative of an order above %d",
                    SERIES_MAX_RESONANCE);
    else
        text_add(out, "\nat such a point series takes only ordinary equations, in which no "
                      "constant depends on another unknown; expand at another point, from other "
                      "values, or under another ranking");
}

static bool describe(text *out, series_request *q, const series_report *report)
{
    if (report->status == SERIES_NONE)
        return describe_none(out, q, report);
    if (report->missing)
        return describe_choice(out, q, report);
    describe_singular(out, q->call, report);
    return true;
}

static bool warn_of_doubts(series_request *q, const series_report *report)
{
    for (size_t i = 0; q->functions && i < report->divisors.length; i++) {
        const char *shown = series_show_poly(q, report->divisors.items[i]);

        if (!shown)
            return false;
        call_warn(q->call, "%s is taken to be non-zero, which is not proved", shown);
    }
    return true;
}

value *series_fail(series_request *q, const series_report *report)
{
    call *c = q->call;
    local_text message = {0};

    if (!warn_of_doubts(q, report))
        return NULL;
    if (report->status == SERIES_EQUATION || report->status == SERIES_CONFLICT)
        return fail_values(q, report);
    if (!describe(&message, q, report))
        return NULL;
    if (report->status == SERIES_TOO_FAR)
        return call_refuse(c, call_option(c, "initial"), "%s", text_string(&message));
    return call_fail(c, call_option(c, "initial"), "%s", text_string(&message));
}

/* Warns that the series needs each polynomial to stand in that relation to 0. */
static bool warn_of(series_request *q, const poly_list *list, const char *relation)
{
    for (size_t i = 0; i < list->length; i++) {
        const char *shown = series_show_poly(q, list->items[i]);

        if (!shown)
            return false;
        call_warn(q->call, "the series is a solution only where %s %s 0", shown, relation);
    }
    return true;
}

/* Sets the empty text to a name that means nothing yet. */
static void name_index(text *out, const evaluator *e)
{
    static const char *const letters[] = {"k", "m", "j"};

    for (size_t i = 0; !out->length || !name_is_free(e, text_string(out)); i++) {
        text_clear(out);
        if (i < sizeof letters / sizeof *letters)
            text_add(out, letters[i]);
        else
            text_format(out, "k%zu", i);
    }
}

static bool warn_of_root(series_request *q, const generic_root *root)
{
    local_text name = {0};

    name_index(&name, q->call->evaluator);

    const variable *from = series_index();
    const variable *to = variable_of(symbol_get(text_string(&name), SYMBOL_PARAMETER));
    local_poly f = poly_renamed(root->indicial, &(variable_list){&from, 1, 0},
                                &(variable_list){&to, 1, 0}, q->call->ranking);
    const char *shown = series_show_poly(q, f);

    if (shown)
        call_warn(q->call, "the series assumes that %s != 0 for every integer %s >= %ld", shown,
                  text_string(&name), root->from);
    return shown;
}

bool series_check_fixed(series_request *q, const series_report *report)
{
    const variable_list *open = &report->free;
    call *c = q->call;
    local_text names = {0};

    for (size_t i = 0; i < open->length; i++)
        text_format(&names, "%s%s", i ? ", " : "", call_show_variable(c, open->items[i]));
    return !open->length || call_fail(c, call_option(c, "initial"),
                                      "at this singular point these values do not fix one series: "
                                      "give %s\na value may be a parameter",
                                      text_string(&names));
}

static void warn_of_functions(series_request *q)
{
    call *c = q->call;

    for (size_t i = 0; i < q->functions->trusted.length; i++)
        call_warn(c, "%s is taken to have the value given, which the real function may not have",
                  call_show_function(c, q->functions->trusted.items[i]));
    if (q->functions->unchecked || q->functions->laws.partial)
        call_warn(c,
                  "the series does not check that the higher partial derivatives agree with the "
                  "equation %s",
                  show_equation(c, series_laws_origin(&q->functions->laws)));
}

bool series_warn(series_request *q, const series_report *report)
{
    if (!warn_of(q, &report->constraints, "=") || !warn_of(q, &report->assumptions, "!="))
        return false;
    for (size_t i = 0; i < report->roots.length; i++)
        if (!warn_of_root(q, &report->roots.items[i]))
            return false;
    if (q->functions)
        warn_of_functions(q);
    return warn_of_doubts(q, report);
}
