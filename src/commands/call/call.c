#include "commands/call/call.h"

#include <string.h>
#include <unistd.h>

#include "algebra/function/extended_chain.h"
#include "base/file.h"
#include "base/report.h"
#include "commands/call/advice.h"
#include "commands/call/convert.h"
#include "commands/call/smooth.h"
#include "lang/auxiliary.h"
#include "lang/ideal_arithmetic.h"
#include "lang/ideal_ring.h"
#include "lang/ideal_value.h"
#include "lang/unicode.h"
#include "print/printer.h"

enum {
    SHOWN_BYTES = 200 /* of a value in a message */
};

argument *call_find_option(const call *c, const char *name)
{
    for (size_t i = 0; name && i < COMMAND_OPTION_SLOTS && c->options[i].parameter; i++)
        if (strcmp(c->options[i].parameter->name, name) == 0)
            return (argument *)&c->options[i];
    return NULL;
}

argument *call_option(call *c, const char *name)
{
    argument *option = call_find_option(c, name);

    REQUIRE(option);
    return option;
}

const node *call_place(const call *c, const argument *at)
{
    return at && at->given && at->node ? at->node : c->node;
}

void call_warn(call *c, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vdiagnose(SEVERITY_WARNING, c->evaluator->source, c->node->place, format, arguments);
    va_end(arguments);
}

void call_note(call *c, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    if (!c->session->quiet)
        vdiagnose(SEVERITY_NOTE, c->evaluator->source, c->node->place, format, arguments);
    va_end(arguments);
}

static printer message_printer(text *out, call *c)
{
    printer p = printer_in(out, &text_style, c->evaluator->workspace);

    p.limit = SHOWN_BYTES;
    p.depth = 1;
    return p;
}

static const char *keep_printed(call *c, const printer *p)
{
    text *out = p->out;

    if (printer_full(p)) {
        for (out->length = SHOWN_BYTES; utf8_continues(out->bytes[out->length]);)
            out->length--;
        text_add(out, " ...");
    }
    PUSH(&c->strings, text_take(out));
    return c->strings.items[c->strings.length - 1];
}

const char *call_show(call *c, const value *v)
{
    text out = {0};
    printer p = message_printer(&out, c);

    print_value(&p, v);
    return keep_printed(c, &p);
}

const char *call_show_gate(call *c, const circuit *of, gate_id id)
{
    text out = {0};
    printer p = message_printer(&out, c);

    print_gate(&p, of, id);
    return keep_printed(c, &p);
}

const char *call_show_poly(call *c, const poly *f)
{
    local_value v = value_poly(f);

    return call_show(c, v);
}

const char *call_show_variable(call *c, const variable *v)
{
    local_value lone = value_variable(v, c->ranking);

    return call_show(c, lone);
}

void call_find_file(text *path, const call *c, const argument *a)
{
    const input *caller = c->session->input;
    local_text expanded = {0};

    file_expand_home(&expanded, a->string);

    const char *name = text_string(&expanded);
    const char *slash = caller->is_file && *name != '/' ? strrchr(caller->name, '/') : NULL;

    text_format(path, "%.*s%s", slash ? (int)(slash + 1 - caller->name) : 0, caller->name, name);
    if (access(path->bytes, F_OK) != 0 && access(name, F_OK) == 0) {
        text_clear(path);
        text_add(path, name);
    }
}

bool call_write_file(call *c, const argument *path, const text *contents)
{
    local_text place = {0};

    file_expand_home(&place, path->string);

    int error = file_replace(text_string(&place), contents);

    return !error || call_fail(c, path, "cannot write %s: %s", path->string, strerror(error));
}

static const symbol *foreign_derivation(const variable *v, const ranking *r)
{
    const symbol_list own = {(const symbol **)r->derivations, r->derivation_count, 0};

    for (size_t i = 0; i < v->step_count; i++)
        if (!symbol_list_contains(&own, v->steps[i].derivation))
            return v->steps[i].derivation;
    return NULL;
}

static bool is_ranking_given(call *c)
{
    return c->command->ranked && call_option(c, "ranking")->ranking;
}

/* Until a ranking is declared, new unknowns appear as they are typed, so the ranking of an older
 * chain may leave them out. */
static bool must_name_all(call *c)
{
    return c->evaluator->workspace->now.ranking_declared || is_ranking_given(c);
}

static bool check_variable(call *c, const argument *at, const variable *v, const ranking *r)
{
    const symbol *x = foreign_derivation(v, r);

    for (size_t i = 0; function_of(v->symbol) && i < function_of(v->symbol)->inside.length; i++)
        if (!check_variable(c, at, function_of(v->symbol)->inside.items[i], r))
            return false;

    if (x)
        return call_fail(c, at, "the ranking in use was made before %s was a derivation", x->name);
    if (v->symbol->kind != SYMBOL_UNKNOWN || ranking_names(r, v->symbol) || !must_name_all(c))
        return true;

    /* A chain does not rank the auxiliary unknowns that it was not made from. */
    if (!is_ranking_given(c) &&
        ranking_is_auxiliary(c->evaluator->workspace->now.ranking, v->symbol))
        return true;

    local_value shown = value_ranking(r);

    return call_fail(c, at, "the ranking in use, %s, leaves out the unknown %s",
                     call_show(c, shown), v->symbol->name);
}

bool call_check_ranked(call *c, const argument *at, const poly_list *list, const ranking *r)
{
    advice_prepare(c, list); /* every polynomial that a ranked command is given passes here */
    for (size_t i = 0; i < list->length; i++)
        for (size_t k = 0; k < poly_variable_count(list->items[i]); k++)
            if (!check_variable(c, at, poly_variable(list->items[i], k), r))
                return false;
    return true;
}

typedef struct {
    call *call;
    const argument *whole;
    unsigned maps;
    argument_kind kind;
    value *(*handler)(call *c, const argument *part, void *context);
    void *context;
} mapping;

static value *map_value(const mapping *m, const value *v);

static value *map_items(const mapping *m, const value *list)
{
    local_value results = value_list();

    for (size_t i = 0; i < list->length; i++) {
        const value *item = list->items[i];

        /* The assumed inequations of a computed system are not among its polynomials. */
        if (item->kind == VALUE_RELATION && item->relation == RELATION_ASSUMED &&
            !(m->maps & MAPS_SIDES))
            continue;

        if (!value_push(results, map_value(m, item)))
            return NULL;
    }
    return value_ref(results);
}

static value *map_sides(const mapping *m, const value *v)
{
    local_value left = map_value(m, v->left);
    value *right = left ? map_value(m, v->right) : NULL;

    return right ? value_relation(v->relation, value_ref(left), right) : NULL;
}

static value *apply(const mapping *m, const value *v)
{
    LOCAL argument *part = allocate(1, sizeof *part);
    value *result = call_convert_part(m->call, part, m->whole, v, m->kind)
                        ? m->handler(m->call, part, m->context)
                        : NULL;

    argument_clear(part);
    return result;
}

/* Each chain is taken in its own ranking, unless the call names one. */
static value *map_chain(const mapping *m, const value *v)
{
    call *c = m->call;
    const ranking *outer = c->ranking;
    local_value equations =
        m->maps & MAPS_CHAINS ? value_polys(chain_shown_equations(v->chain)) : NULL;

    if (!is_ranking_given(c))
        c->ranking = chain_ranking(v->chain);

    value *result = equations ? map_items(m, equations) : apply(m, v);

    c->ranking = outer;
    return result;
}

static value *map_generators(const mapping *m, const value *list)
{
    local_value images = map_items(m, list);

    for (size_t i = 0; images && i < images->length; i++)
        if (!check_generator(m->call->evaluator, m->call->node, images->items[i]))
            return NULL;
    return images ? value_ref(images) : NULL;
}

static value *map_ideal(const mapping *m, const value *v)
{
    const ideal_value *j = v->ideal;
    local_value variables = value_variables(&j->variables, j->ranking);
    local_value generators = map_generators(m, j->generators);
    local_value images = generators ? map_generators(m, variables) : NULL;
    local_variables ring = {0};

    if (!images)
        return NULL;
    ring_include_occurring(&ring, images, m->call->ranking);
    return value_ideal(generators, &ring,
                       ranking_for_ideal(v, m->call->ranking, (const value *[]){images}, 1));
}

static value *map_model(const mapping *m, const value *v)
{
    local_value system = call_expand_model(m->call, m->whole, v->model);

    return system ? map_items(m, system) : NULL;
}

static value *map_value(const mapping *m, const value *v)
{
    if (v->kind == VALUE_IDEAL && m->maps & MAPS_IDEALS)
        return map_ideal(m, v);
    if (v->kind == VALUE_MODEL && m->maps & MAPS_LISTS)
        return map_model(m, v);
    if ((v->kind == VALUE_LIST && m->maps & MAPS_LISTS) ||
        (v->kind == VALUE_CASES && m->maps & MAPS_CASES))
        return map_items(m, v);
    if (v->kind == VALUE_RELATION && m->maps & MAPS_SIDES)
        return map_sides(m, v);
    return v->kind == VALUE_CHAIN ? map_chain(m, v) : apply(m, v);
}

value *call_map(call *c, const argument *a, unsigned maps, argument_kind kind,
                value *(*handler)(call *c, const argument *part, void *context), void *context)
{
    return map_value(&(mapping){c, a, maps, kind, handler, context}, a->value);
}

bool call_check_polynomial_in(call *c, const argument *f, const variable *v)
{
    return !poly_degree(f->expression.denominator, v) ||
           call_fail(c, f, "this is not a polynomial in %s, which occurs in its denominator",
                     call_show_variable(c, v));
}
