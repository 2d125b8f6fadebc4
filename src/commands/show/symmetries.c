#include "commands/show/symmetries.h"

#include "algebra/symmetry/vector_field.h"
#include "base/report.h"
#include "commands/show/plain.h"
#include "commands/show/rows.h"
#include "print/sheet/formula.h"

static bool is_expression(const value *v)
{
    return v->kind == VALUE_EXPRESSION;
}

static bool is_variable(const value *v)
{
    return value_get_variable(v) != NULL;
}

static bool has_list(const value *v, const char *key, bool (*holds)(const value *item))
{
    return v->kind == VALUE_RECORD && value_field(v, key) &&
           value_is_list_of(value_field(v, key), holds);
}

static bool is_field(const value *v)
{
    return value_is_list_of(v, is_expression);
}

static bool is_family(const value *v)
{
    return has_list(v, "field", is_expression) && has_list(v, "functions", is_variable) &&
           has_list(v, "conditions", is_expression);
}

bool value_is_algebra(const value *v)
{
    if (!has_list(v, "generators", is_field) || !has_list(v, "families", is_family) ||
        !has_list(v, "variables", is_variable) || !value_field(v, "dimension"))
        return false;

    const value *generators = value_field(v, "generators"), *families = value_field(v, "families");
    size_t width = value_field(v, "variables")->length;

    for (size_t i = 0; i < generators->length; i++)
        if (generators->items[i]->length != width)
            return false;
    for (size_t i = 0; i < families->length; i++)
        if (value_field(families->items[i], "field")->length != width)
            return false;
    return true;
}

/* Combinations */

static bool is_latex(const sheet *s)
{
    return s->printer.style == &latex_style;
}

static void add_generator_name(text *out, const sheet *s, size_t index)
{
    text_format(out, is_latex(s) ? "X_{%zu}" : "X%zu", index + 1);
}

static void add_direction(text *out, const sheet *s, const variable *axis)
{
    text_add(out, is_latex(s) ? "\\partial_{" : "d/d");
    sheet_variable(out, s, axis);
    text_add(out, is_latex(s) ? "}" : "");
}

/* The sign and the factor of a term. */
static void add_factor(text *out, sheet *s, fraction a, bool is_first)
{
    bool is_sum = poly_length(a.numerator) > 1;
    bool is_negative = true;

    for (size_t i = 0; i < poly_length(a.numerator); i++)
        is_negative = is_negative && fmpz_sgn(poly_term_coefficient(a.numerator, i)) < 0;

    local_fraction size = is_negative ? fraction_neg(a) : fraction_copy(a);
    bool is_enclosed = is_sum || (!is_latex(s) && !poly_is_one(a.denominator));

    text_add(out, is_first ? (is_negative ? "-" : "") : is_negative ? " - " : " + ");
    if (fraction_is_one(size))
        return;
    text_add(out, is_enclosed ? "(" : "");
    sheet_fraction(out, s, size);
    text_format(out, "%s%s", is_enclosed ? ")" : "", is_latex(s) ? "\\," : " ");
}

/* Of the directions along the axes; or of the generators, if `axes` is NULL. */
static void add_combination(sheet_row *row, sheet *s, const fraction_list *factors,
                            const variable_list *axes)
{
    size_t count = 0;

    text_add(&row->body, "= ");
    for (size_t i = 0; i < factors->length; i++) {
        if (fraction_is_zero(factors->items[i]))
            continue;
        REQUIRE(!axes || i < axes->length);
        add_factor(&row->body, s, factors->items[i], !count++);
        if (axes)
            add_direction(&row->body, s, axes->items[i]);
        else
            add_generator_name(&row->body, s, i);
    }
    text_add(&row->body, count ? "" : "0");
}

static fraction_list field_of(const sheet *s, const value *v)
{
    fraction_list field = {0};

    for (size_t i = 0; i < v->length; i++)
        fraction_list_push(&field, fraction_rerank(v->items[i]->fraction, s->printer.order));
    return field;
}

/* Parts */

static bool is_zero_field(const fraction_list *field)
{
    for (size_t i = 0; i < field->length; i++)
        if (!fraction_is_zero(field->items[i]))
            return false;
    return true;
}

/* One that lies outside the generators, in a family, is written as a field. */
static bool add_commutator(sheet *s, const vector_list *basis, size_t i, size_t k,
                           const variable_list *axes)
{
    local_fractions bracket = {0};
    local_fractions constants = {0};

    field_commutator(&bracket, &basis->items[i], &basis->items[k], axes, s->printer.order);
    if (is_zero_field(&bracket))
        return false;

    bool is_inside = field_coordinates(&constants, &bracket, basis, s->printer.order) == SPAN_FOUND;
    sheet_row *row = sheet_add(s, "");

    text_add(&row->left, "[");
    add_generator_name(&row->left, s, i);
    text_add(&row->left, ", ");
    add_generator_name(&row->left, s, k);
    text_add(&row->left, "]");
    add_combination(row, s, is_inside ? &constants : &bracket, is_inside ? NULL : axes);
    return true;
}

static void add_commutators(sheet *s, const vector_list *basis, const variable_list *axes)
{
    bool has_any = false;

    sheet_heading(s, "Commutators that are not zero");
    s->level++;
    for (size_t i = 0; i < basis->length; i++)
        for (size_t k = i + 1; k < basis->length; k++)
            has_any |= add_commutator(s, basis, i, k, axes);
    if (!has_any)
        show_words(s, "", "none");
    s->level--;
}

static void add_function(text *out, const sheet *s, const variable *v)
{
    const function *w = function_of(v->symbol);
    const symbol *declared = w ? w->declared : v->symbol;

    sheet_variable(out, s, v);
    if (!declared || !declared->argument_count || (w && !function_at_own_arguments(w)))
        return;
    for (size_t i = 0; i < declared->argument_count; i++) {
        text_add(out, i ? ", " : "(");
        sheet_variable(out, s, variable_of(declared->arguments[i]));
    }
    text_add(out, ")");
}

static void add_family(sheet *s, const value *family, const variable_list *axes)
{
    const value *functions = value_field(family, "functions");
    const value *conditions = value_field(family, "conditions");
    local_fractions field = field_of(s, value_field(family, "field"));
    local_system known = {0};
    sheet_row *row = sheet_add(s, "");

    text_add(&row->left, "X");
    add_combination(row, s, &field, axes);
    row = sheet_add(s, "");
    sheet_words(&row->body, s, "for any ");
    for (size_t i = 0; i < functions->length; i++) {
        if (i)
            sheet_comma(&row->body, s);
        add_function(&row->body, s, value_get_variable(functions->items[i]));
    }
    if (conditions->length)
        sheet_words(&row->body, s, " with");
    for (size_t i = 0; i < conditions->length; i++)
        poly_list_push(&known.equations,
                       poly_rerank(conditions->items[i]->fraction.numerator, s->printer.order));
    show_equations(s, "", &known.equations, &known);
}

static void add_title(sheet *s, const value *dimension, size_t count)
{
    slong n = 0;

    if (!value_get_integer(&n, dimension))
        sheet_heading(s, "Point symmetries: infinitely many");
    else if (!n)
        sheet_heading(s, "There is no point symmetry");
    else if ((size_t)n == count)
        sheet_heading(s, "Point symmetries: dimension %ld", (long)n);
    else
        sheet_heading(s, "Point symmetries: dimension %ld, of which %zu in closed form", (long)n,
                      count);
}

void show_algebra(sheet *s, const value *v)
{
    const value *generators = value_field(v, "generators"), *families = value_field(v, "families");
    const value *names = value_field(v, "variables");
    local_variables axes = {0};
    local_vectors basis = {0};

    for (size_t i = 0; i < names->length; i++)
        PUSH(&axes, value_get_variable(names->items[i]));
    add_title(s, value_field(v, "dimension"), generators->length);
    s->level++;
    for (size_t i = 0; i < generators->length; i++) {
        sheet_row *row = sheet_add(s, "");

        PUSH(&basis, field_of(s, generators->items[i]));
        add_generator_name(&row->left, s, i);
        add_combination(row, s, &basis.items[i], &axes);
    }
    s->level--;
    for (size_t i = 0; i < families->length; i++) {
        sheet_heading(s, "Family %zu of %zu", i + 1, families->length);
        s->level++;
        add_family(s, families->items[i], &axes);
        s->level--;
    }
    if (basis.length > 1)
        add_commutators(s, &basis, &axes);
}
