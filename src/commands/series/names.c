#include "commands/series/names.h"

#include <ctype.h>

#include "algebra/function/series.h"
#include "algebra/function/simplify.h"
#include "base/report.h"
#include "commands/call/new_names.h"

/* y_2 for y'', u_2_1 for u_xxy, f_u_0 for the partial derivative f_u. */
static void name_value(text *out, const variable *v, const ranking *r)
{
    for (const char *at = v->symbol->name; *at; at++)
        if (isalnum((unsigned char)*at) || *at == '_' || *at & 0x80)
            text_add_char(out, *at);
        else if ((*at == '(' || *at == '[') && out->length)
            text_add_char(out, '_');
        else if (*at != ')' && *at != ']' && *at != ' ')
            text_format(out, "_%x_", (unsigned)*at);
    for (size_t i = 0; i < r->derivation_count; i++)
        text_format(out, "_%ld", variable_power(v, r->derivations[i]));
}

/* The parameter for the value of v, or v itself if that is in the field; NULL after an error. */
static const variable *parameter_for(series_request *q, const variable *v)
{
    call *c = q->call;
    local_text name = {0};

    if (variable_in_field(v))
        return v;
    name_value(&name, v, c->ranking);

    const symbol *s = call_parameter(c, text_string(&name));

    if (s && variable_list_contains(&q->taken, variable_of(s))) {
        call_fail(c, NULL,
                  "%s is in use, so it cannot name the value of %s\nadd %s = value to initial",
                  s->name, call_show_variable(c, v), call_show_variable(c, v));
        return NULL;
    }
    return s ? variable_of(s) : NULL;
}

/* f with parameters for the initial values that were not given; NULL after an error. */
static poly *named_poly(series_request *q, const poly *f)
{
    size_t count = poly_variable_count(f);
    LOCAL const variable **names = allocate(count, sizeof *names);
    LOCAL ulong *exponents = allocate(count, sizeof *exponents);

    for (size_t i = count; i-- > 0;) {
        names[i] = parameter_for(q, poly_variable(f, i));
        if (!names[i])
            return NULL;
    }

    poly_builder *builder = poly_builder_new(names, count, q->call->ranking);

    for (size_t term = 0; term < poly_length(f); term++) {
        poly_term_exponents(exponents, f, term);
        poly_builder_add(builder, poly_term_coefficient(f, term), exponents);
    }
    return poly_builder_finish(builder);
}

typedef struct {
    series_request *request;
    bool *failed;
} naming;

/* Elementary functions follow their arguments, and so does f(0). */
static fraction named_variable(const variable *v, const ranking *r, const void *context)
{
    const naming *n = context;
    const function *w = function_of(v->symbol);

    if (*n->failed || (w && !function_is_open_value(w)))
        return (fraction){0};

    const variable *name = parameter_for(n->request, w ? variable_of(w->symbol) : v);

    *n->failed = !name;
    return name ? fraction_from_variable(name, r) : (fraction){0};
}

static value *named_with_functions(series_request *q, fraction a)
{
    bool failed = false;
    local_fraction b =
        function_substitute(a, named_variable, &(naming){q, &failed}, q->call->ranking);

    REQUIRE(b.numerator);
    return failed ? NULL : value_take_fraction(fraction_copy(b));
}

value *series_named(series_request *q, fraction a)
{
    local_fraction b = q->functions ? function_series_export(a, q->functions) : fraction_copy(a);

    if (fraction_has_function(b))
        return named_with_functions(q, b);

    local_poly numerator = named_poly(q, b.numerator);
    local_poly denominator = numerator ? named_poly(q, b.denominator) : NULL;

    return denominator ? value_quotient(numerator, denominator) : NULL;
}

const char *series_show(series_request *q, fraction a)
{
    local_value named = series_named(q, a);

    return named ? call_show(q->call, named) : NULL;
}

const char *series_show_poly(series_request *q, const poly *f)
{
    local_fraction a = fraction_from_poly(f);

    return series_show(q, a);
}
