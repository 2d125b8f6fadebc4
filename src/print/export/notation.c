#include "print/export/notation.h"
#include "algebra/function/extended_chain.h"
#include "lang/ideal_value.h"

#include <string.h>

void export_arguments(symbol_list *out, printer *p, const symbol *unknown)
{
    if (symbol_in_field(unknown))
        return;
    if (unknown->kind == SYMBOL_FUNCTION) {
        for (size_t i = 0; i < unknown->argument_count; i++)
            symbol_list_include(out, unknown->arguments[i]);
        return;
    }
    for (size_t i = 0; i < p->current->derivation_count; i++)
        if (symbol_depends_on(unknown, p->current->derivations[i]))
            symbol_list_include(out, p->current->derivations[i]);
}

void export_quoted(text *out, const char *string)
{
    print_escaped(out, string, false);
}

bool export_is_among(const char *name, size_t length, const char *words)
{
    for (const char *at = words; length && (at = strchr(at, *name)); at++)
        if ((at == words || at[-1] == ' ') && strncmp(at, name, length) == 0 && at[length] == ' ')
            return true;
    return false;
}

size_t export_stem_length(const char *name)
{
    size_t length = strlen(name);

    while (length > 0 && name[length - 1] == '_')
        length--;
    return length;
}

static void write_fraction(printer *p, fraction a)
{
    const brackets *quotient = &p->style->quotient;

    if (!quotient->open || poly_is_integer(a.denominator)) {
        print_fraction(p, a);
        return;
    }
    text_add(p->out, quotient->open);
    print_poly(p, a.numerator);
    text_add(p->out, quotient->between);
    print_poly(p, a.denominator);
    text_add(p->out, quotient->close);
}

static void write_pair(printer *p, const brackets *b, const value *left, const value *right)
{
    text_add(p->out, b->open);
    export_value(p, left);
    text_add(p->out, b->between);
    export_value(p, right);
    text_add(p->out, b->close);
}

static void write_items(printer *p, const value *v, const brackets *b, const char *if_empty)
{
    if (v->length == 0 && if_empty) {
        text_add(p->out, if_empty);
        return;
    }
    text_add(p->out, b->open);
    for (size_t i = 0; i < v->length && !printer_full(p); i++) {
        local_value key = v->kind == VALUE_RECORD ? value_string(v->keys[i]) : NULL;

        text_add(p->out, i > 0 ? b->between : "");
        if (key)
            write_pair(p, &p->style->notation->field, key, v->items[i]);
        else
            export_value(p, v->items[i]);
    }
    text_add(p->out, b->close);
}

static void write_chain(printer *p, const chain *c)
{
    local_value system = value_chain_system(c);
    printer inside = *p;

    for (size_t i = 0; i < chain_shown_equations(c)->length; i++)
        system->items[i] = value_relation(RELATION_EQUAL, system->items[i], value_integer(0));
    inside.order = chain_ranking(c);
    write_items(&inside, system, &p->style->notation->system, p->style->notation->no_equations);
}

static void write_ideal(printer *p, const ideal_value *j)
{
    const notation *n = p->style->notation;
    printer inside = *p;

    inside.order = j->ranking;
    write_items(&inside, j->generators, n->ideal.open ? &n->ideal : &n->list, n->zero_ideal);
}

static void write_ranking(printer *p, const value *v)
{
    local_text spelling = {0};
    printer as_text = printer_new(&spelling, &text_style, p->current);

    if (p->style->notation->ranking) {
        p->style->notation->ranking(p, v->ranking);
        return;
    }
    print_ranking(&as_text, v->ranking);
    p->style->notation->string(p->out, text_string(&spelling));
}

void export_value(printer *p, const value *v)
{
    const notation *n = p->style->notation;

    switch (v->kind) {
    case VALUE_NOTHING:
        break;
    case VALUE_EXPRESSION:
        write_fraction(p, v->fraction);
        break;
    case VALUE_RELATION:
        write_pair(p, v->relation == RELATION_EQUAL ? &n->equation : &n->inequation, v->left,
                   v->right);
        break;
    case VALUE_TRUTH:
        text_add(p->out, n->truths[v->truth]);
        break;
    case VALUE_STRING:
        n->string(p->out, v->string);
        break;
    case VALUE_LIST:
        write_items(p, v, &n->list, NULL);
        break;
    case VALUE_RECORD:
        write_items(p, v, &n->record, NULL);
        break;
    case VALUE_RANKING:
        write_ranking(p, v);
        break;
    case VALUE_CHAIN:
        write_chain(p, v->chain);
        break;
    case VALUE_CASES:
        write_items(p, v, &n->cases, n->no_cases);
        break;
    case VALUE_MODEL:
        print_model_equations(p, v->model, &n->system, &n->equation);
        break;
    case VALUE_IDEAL:
        write_ideal(p, v->ideal);
        break;
    }
}

static void write_symbol(printer *p, const symbol *s, export_namer *write_name)
{
    local_symbols arguments = {0};

    export_arguments(&arguments, p, s);
    write_name(p->out, s->name, arguments.length > 0);
    for (size_t i = 0; i < arguments.length; i++) {
        text_add(p->out, i > 0 ? ", " : "(");
        write_symbol(p, arguments.items[i], write_name);
    }
    text_add(p->out, arguments.length ? ")" : "");
}

void export_diff(printer *p, const variable *v, export_namer *write_name, const char *times)
{
    text_add(p->out, v->order ? "diff(" : "");
    write_symbol(p, v->symbol, write_name);
    for (size_t i = 0; i < v->step_count; i++) {
        text_add(p->out, ", ");
        write_symbol(p, v->steps[i].derivation, write_name);
        if (v->steps[i].power > 1)
            text_format(p->out, "%s%ld", times, v->steps[i].power);
    }
    text_add(p->out, v->order ? ")" : "");
}
