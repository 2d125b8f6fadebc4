/* The text format, which reads back. */
#include <string.h>

#include "algebra/function/extended_chain.h"
#include "algebra/ring/name.h"
#include "lang/auxiliary.h"
#include "lang/rankings.h"
#include "lang/unicode.h"
#include "print/printer.h"

enum {
    MOST_PRIMES = 5,    /* a higher order is written y[t^6] */
    MOST_SUBSCRIPTS = 8 /* a higher order is written u[x^5,y^4] */
};

static void print_steps(printer *p, const variable *v, bool subscripts)
{
    const char *separator = "";

    for (size_t i = 0; i < p->current->derivation_count; i++) {
        const char *name = p->current->derivations[i]->name;
        long power = variable_power(v, p->current->derivations[i]);

        for (long k = 0; subscripts && k < power; k++)
            text_add(p->out, name);
        if (subscripts || !power)
            continue;
        text_format(p->out, "%s%s", separator, name);
        if (power > 1)
            text_format(p->out, "^%ld", power);
        separator = ",";
    }
}

static void print_variable(printer *p, const variable *v)
{
    bool primes = ranking_gives_primes(p->current, v->symbol);
    bool subscripts = !primes && v->order <= MOST_SUBSCRIPTS && !name_is_numbered(v->symbol->name);

    text_add(p->out, v->symbol->name);
    if (p->applied && variable_list_contains(p->applied, v))
        text_format(p->out, "(%s)", p->current->derivations[0]->name);
    if (!v->order)
        return;
    if (primes && v->order <= MOST_PRIMES) {
        for (long k = 0; k < v->order; k++)
            text_add_char(p->out, '\'');
        return;
    }
    for (size_t i = 0; i < v->step_count; i++)
        subscripts = subscripts && utf8_is_one_character(v->steps[i].derivation->name);
    text_add(p->out, subscripts ? "_" : "[");
    print_steps(p, v, subscripts);
    text_add(p->out, subscripts ? "" : "]");
}

static void print_names(printer *p, const symbol *const *symbols, size_t count, const char *between)
{
    for (size_t i = 0; i < count; i++)
        text_format(p->out, "%s%s", i ? between : "", symbols[i]->name);
}

static void print_weights(printer *p, const ranking *r, const ranking_block *block)
{
    size_t width = r->derivation_count + block->count;

    for (size_t i = 0; i < block->row_count * width; i++) {
        local_fraction weight = fraction_from_fmpq(block->weights + i);

        text_add(p->out, !i ? "[[" : i % width ? ", " : "], [");
        print_fraction(p, weight);
    }
    text_add(p->out, "]]");
}

static void print_block(printer *p, const ranking *r, const ranking_block *block)
{
    static const char *const openings[] = {"orderly(", "revlex(", "lex(", "matrix([", "auxiliary("};
    bool usual = ranking_same_derivations(r, p->current);

    /* A lone name would read back as an unknown. */
    if (usual && block->kind == BLOCK_ORDERLY && (block->count > 1 || r->block_count > 1)) {
        print_names(p, block->unknowns, block->count, " > ");
        return;
    }
    text_add(p->out, openings[block->kind]);
    print_names(p, block->unknowns, block->count, ", ");
    if (block->kind == BLOCK_MATRIX) {
        text_add(p->out, "], ");
        print_weights(p, r, block);
    }
    if (!usual) {
        text_add(p->out, block->count ? ", derivations = [" : "derivations = [");
        print_names(p, r->derivations, r->derivation_count, ", ");
        text_add_char(p->out, ']');
    }
    text_add_char(p->out, ')');
}

void print_ranking(printer *p, const ranking *r)
{
    for (size_t i = 0; i < r->block_count; i++) {
        text_add(p->out, i ? " >> " : "");
        print_block(p, r, &r->blocks[i]);
    }
    if (!r->block_count)
        print_block(p, r, &(ranking_block){0});
}

static void print_string(printer *p, const char *string)
{
    static const char special[] = "\n\t\r\"\\", escapes[] = "ntr\"\\";

    text_add_char(p->out, '"');
    for (const char *at = string; *at; at++) {
        const char *found = strchr(special, *at);

        if (found)
            text_format(p->out, "\\%c", escapes[found - special]);
        else
            text_add_char(p->out, *at);
    }
    text_add_char(p->out, '"');
}

/* Divisors that have cancelled are written as a factor d/d. */
static void print_expression(printer *p, const value *v)
{
    local_polys cancelled = {0};

    for (size_t i = 0; p->exact && i < v->divisors.length; i++) {
        local_poly quotient = poly_divide(v->fraction.denominator, v->divisors.items[i]);

        if (!quotient)
            poly_list_append(&cancelled, v->divisors.items[i]);
    }
    text_add(p->out, cancelled.length ? "(" : "");
    print_fraction(p, v->fraction);
    for (size_t i = 0; i < 2 * cancelled.length; i++) {
        text_add(p->out, i % 2 ? ")/(" : ")*(");
        print_poly(p, cancelled.items[i / 2]);
    }
    text_add(p->out, cancelled.length ? ")" : "");
}

static void print_relation(printer *p, const value *v)
{
    bool marked = p->exact && v->relation == RELATION_ASSUMED;

    text_add(p->out, marked ? "assumed(" : "");
    print_expression(p, v->left);
    text_add(p->out, v->relation == RELATION_EQUAL ? " = " : " != ");
    print_expression(p, v->right);
    text_add(p->out, marked ? ")" : "");
}

static void print_chain(printer *p, const chain *c)
{
    local_value system = p->exact ? value_polys(chain_shown_equations(c)) : value_chain_system(c);
    printer inside = *p;

    inside.order = chain_ranking(c);
    text_add(p->out, "chain(");
    print_value(&inside, system);
    if (p->names_rankings ||
        inside.order != ranking_for_values(p->current, (const value *[]){system}, 1)) {
        text_add(p->out, ", ranking = ");
        print_ranking(p, inside.order);
    }
    text_add_char(p->out, ')');
}

static void print_cases(printer *p, const value *v)
{
    bool lines = !p->depth && v->length;

    text_add(p->out, lines ? "cases(\n  " : "cases(");
    print_items(p, v, lines ? ",\n  " : ", ");
    text_add(p->out, lines ? "\n)" : ")");
}

static void print_text(printer *p, const value *v)
{
    static const char *const truths[] = {"false", "unknown", "true"};

    switch (v->kind) {
    case VALUE_EXPRESSION:
        print_expression(p, v);
        break;
    case VALUE_RELATION:
        print_relation(p, v);
        break;
    case VALUE_TRUTH:
        text_add(p->out, truths[v->truth]);
        break;
    case VALUE_STRING:
        print_string(p, v->string);
        break;
    case VALUE_LIST:
        text_add_char(p->out, '[');
        print_items(p, v, ", ");
        text_add_char(p->out, ']');
        break;
    case VALUE_RECORD:
        print_record(p, v, "");
        break;
    case VALUE_RANKING:
        print_ranking(p, v->ranking);
        break;
    case VALUE_CHAIN:
        print_chain(p, v->chain);
        break;
    case VALUE_CASES:
        print_cases(p, v);
        break;
    case VALUE_MODEL:
        print_model(p, v->model);
        break;
    case VALUE_IDEAL:
        print_ideal(p, v->ideal);
        break;
    case VALUE_NOTHING:
        break;
    }
}

const print_style text_style = {
    .name = "text",
    .value = print_text,
    .variable = print_variable,
    .times = "*",
    .power_open = "^",
    .power_close = "",
};
