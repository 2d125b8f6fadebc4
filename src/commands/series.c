/* Power series solutions. */
#include "commands/call/new_names.h"

#include <ctype.h>

#include "algebra/function/function.h"
#include "algebra/series/freedom.h"
#include "algebra/series/series.h"

/* The most terms that the series of one unknown may have. */
enum {
    SERIES_MAX_TERMS = 1000000
};

/* A series, and the parameters that the user's input holds. */
typedef struct {
    call *call;
    series *series;
    symbol_list unknowns; /* of the chain */
    variable_list taken;
} expansion;

static void expansion_clear(expansion *e)
{
    series_free(e->series);
    symbol_list_clear(&e->unknowns);
    variable_list_clear(&e->taken);
}

static bool holds_only_parameters(const poly *f)
{
    return poly_is_integer(f) || poly_variable(f, 0)->symbol->kind == SYMBOL_PARAMETER;
}

static void take_variables(expansion *e, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        variable_list_include(&e->taken, poly_variable(f, i));
}

/* Reads one item of `at`, if `independent`, or of `initial`. */
static bool read_value(expansion *e, const argument *option, const value *item, bool independent)
{
    call *c = e->call;
    bool equation = item->kind == VALUE_RELATION && item->relation == RELATION_EQUAL;
    const variable *v = equation ? value_get_variable(item->left) : NULL;

    if (!v || (independent ? v->symbol->kind != SYMBOL_DERIVATION : variable_in_field(v)))
        return call_fail(c, option, "expected %s = value, not %s",
                         independent ? "independent variable" : "derivative", call_show(c, item));

    const char *name = call_show_variable(c, v);
    fraction given = item->right->fraction;

    if (!independent && !symbol_list_contains(&e->unknowns, v->symbol))
        return call_fail(c, option, "%s is not an unknown of this chain", v->symbol->name);
    if (!holds_only_parameters(given.numerator) || !holds_only_parameters(given.denominator))
        return call_fail(c, option, "the value of %s may hold only numbers and parameters", name);
    if (!series_give(e->series, v, given))
        return call_fail(c, option, "%s is given twice", name);
    take_variables(e, given.numerator);
    take_variables(e, given.denominator);
    return true;
}

static bool read_values(expansion *e, const char *name, bool independent)
{
    const argument *option = call_option(e->call, name);

    if (!option->given)
        return true;
    if (option->value->kind != VALUE_LIST)
        return read_value(e, option, option->value, independent);
    for (size_t i = 0; i < option->value->length; i++)
        if (!read_value(e, option, option->value->items[i], independent))
            return false;
    return true;
}

/* y_2 for y'', u_2_1 for u_xxy, exp_u_0 for exp(u). */
static void name_value(text *out, const variable *v, const ranking *r)
{
    for (const char *at = v->symbol->name; *at; at++)
        if (isalnum((unsigned char)*at) || *at == '_' || *at & 0x80)
            text_add_char(out, *at);
        else if (*at == '(' && out->length)
            text_add_char(out, '_');
        else if (*at != ')' && *at != ' ')
            text_format(out, "_%x_", (unsigned)*at);
    for (size_t i = 0; i < r->derivation_count; i++)
        text_format(out, "_%ld", variable_power(v, r->derivations[i]));
}

/* The parameter for the value of v, or v itself if that is in the field or an elementary function;
 * NULL after an error. */
static const variable *parameter_for(expansion *e, const variable *v)
{
    call *c = e->call;
    const function *w = function_of(v->symbol);
    local_text name = {0};

    if (variable_in_field(v) || (w && w->kind != FUNCTION_ARBITRARY))
        return v;
    name_value(&name, v, c->ranking);

    const symbol *s = call_parameter(c, text_string(&name));

    if (s && variable_list_contains(&e->taken, variable_of(s))) {
        call_fail(c, NULL,
                  "%s is in use, so it cannot name the value of %s\nadd %s = value to initial",
                  s->name, call_show_variable(c, v), call_show_variable(c, v));
        return NULL;
    }
    return s ? variable_of(s) : NULL;
}

/* f with parameters for the initial values that were not given; NULL after an error. */
static poly *named_poly(expansion *e, const poly *f)
{
    size_t count = poly_variable_count(f);
    LOCAL const variable **names = allocate(count, sizeof *names);
    LOCAL ulong *exponents = allocate(count, sizeof *exponents);

    for (size_t i = count; i-- > 0;) {
        names[i] = parameter_for(e, poly_variable(f, i));
        if (!names[i])
            return NULL;
    }

    poly_builder *builder = poly_builder_new(names, count, e->call->ranking);

    for (size_t term = 0; term < poly_length(f); term++) {
        poly_term_exponents(exponents, f, term);
        poly_builder_add(builder, poly_term_coefficient(f, term), exponents);
    }
    return poly_builder_finish(builder);
}

static value *named(expansion *e, fraction a)
{
    local_poly numerator = named_poly(e, a.numerator);
    local_poly denominator = numerator ? named_poly(e, a.denominator) : NULL;

    return denominator ? value_quotient(numerator, denominator) : NULL;
}

static value *explain(expansion *e, series_fault fault, const poly *witness, fraction found)
{
    call *c = e->call;
    const argument *at = call_option(c, "initial");
    const char *shown = call_show_poly(c, witness);
    const variable *open = poly_leader(found.numerator);
    local_value number = named(e, found);

    if (!number)
        return NULL;
    if (fault == SERIES_CONFLICT)
        return call_fail(c, at, "the equations make the initial value of %s equal to %s", shown,
                         call_show(c, number));
    if (fault == SERIES_EQUATION && open)
        return call_fail(c, at,
                         "the equation %s holds only for some initial values of %s\n"
                         "give one for which %s = 0",
                         shown, call_show_variable(c, open), call_show(c, number));
    if (fault == SERIES_EQUATION)
        return call_fail(c, at, "the initial values break the equation %s, which becomes %s", shown,
                         call_show(c, number));

    local_poly part = fault == SERIES_INITIAL ? poly_initial(witness) : poly_separant(witness);

    return call_fail(c, at,
                     "the %s %s of the equation %s %s at these initial values\n"
                     "expand at another point, or from other values",
                     fault == SERIES_INITIAL ? "initial" : "separant", call_show_poly(c, part),
                     shown, open ? "can vanish" : "vanishes");
}

/* Warns that the series needs each polynomial to stand in that relation to 0. */
static bool warn_of(expansion *e, const poly_list *list, const char *relation)
{
    for (size_t i = 0; i < list->length; i++) {
        local_poly f = named_poly(e, list->items[i]);

        if (!f)
            return false;
        call_warn(e->call, "the series is a solution only where %s %s 0",
                  call_show_poly(e->call, f), relation);
    }
    return true;
}

static value *expand_all(expansion *e, long degree)
{
    local_value list = value_list();

    for (size_t i = 0; i < e->unknowns.length; i++) {
        const symbol *unknown = e->unknowns.items[i];

        if (unknown->kind == SYMBOL_ELEMENTARY || unknown->kind == SYMBOL_ARBITRARY)
            continue;

        local_fraction sum = series_expand(e->series, unknown, degree);
        value *right = named(e, sum);

        if (!right)
            return NULL;
        value_push(list,
                   value_relation(RELATION_EQUAL,
                                  value_variable(variable_of(unknown), e->call->ranking), right));
    }
    if (!warn_of(e, series_constraints(e->series), "=") ||
        !warn_of(e, series_assumptions(e->series), "!="))
        return NULL;
    return value_ref(list);
}

static bool is_too_long(slong degree, size_t derivation_count)
{
    double terms = 1;

    for (size_t k = 1; k <= derivation_count; k++)
        terms *= ((double)degree + (double)k) / (double)k;
    return terms > SERIES_MAX_TERMS || degree > VARIABLE_MAX_ORDER;
}

static value *run_series(call *c)
{
    const chain *solved = c->arguments[0].chain;
    const poly_list *equations = chain_equations(solved);
    slong degree = c->arguments[1].integer;
    SCOPED(expansion_clear) expansion e = {.call = c, .series = series_new(solved)};
    local_poly witness = NULL;
    local_fraction found = {0};

    if (is_too_long(degree, c->ranking->derivation_count))
        return call_refuse(c, &c->arguments[1],
                           "a series may have %d terms and the degree %d at most", SERIES_MAX_TERMS,
                           VARIABLE_MAX_ORDER);
    chain_unknowns(&e.unknowns, solved);
    poly_list_variables(&e.taken, equations, c->ranking);
    if (!read_values(&e, "at", true) || !read_values(&e, "initial", false))
        return NULL;

    series_fault fault = series_start(e.series, &witness, &found);

    return fault ? explain(&e, fault, witness, found) : expand_all(&e, degree);
}

static const command commands[] = {
    {
        .name = "series",
        .parameters = {{"C", ARG_CHAIN}, {"n", ARG_NATURAL}},
        .options = {{"at", ARG_VALUE}, {"initial", ARG_VALUE}},
        .run = run_series,
        .summary = "The power series solution of the chain C, up to the total degree n.",
        .help =
            "at = [t = 1] gives the point, which is otherwise the origin, and initial = [y = 1, "
            "y' = 0] the values there, as numbers or in parameters. The values must satisfy the "
            "equations, and no initial or separant may vanish at them.\n"
            "A value that is neither given nor implied becomes a parameter: y_0 for y, y_1 for "
            "y', u_2_1 for u_xxy. A warning states each condition that such parameters must "
            "meet. initial_data lists the values that can be chosen.",
        .example = {"declare ranking y\nseries(chain([y' = 1 + y^2]), 5, initial = [y = 0])",
                    "[y = 2*t^5/15 + t^3/3 + t]"},
    },
};

COMMAND_FAMILY(series, "Series", commands);
