#include "commands/series/names.h"

#include <ctype.h>

#include "algebra/function/function.h"
#include "commands/call/new_names.h"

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
static const variable *parameter_for(series_request *q, const variable *v)
{
    call *c = q->call;
    const function *w = function_of(v->symbol);
    local_text name = {0};

    if (variable_in_field(v) || (w && w->kind != FUNCTION_ARBITRARY))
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

value *series_named(series_request *q, fraction a)
{
    local_poly numerator = named_poly(q, a.numerator);
    local_poly denominator = numerator ? named_poly(q, a.denominator) : NULL;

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
