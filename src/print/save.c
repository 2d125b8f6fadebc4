#include "print/save.h"

#include <string.h>

#include "lang/auxiliary.h"
#include "lang/save_format.h"
#include "print/printer.h"

static void print_symbol(text *out, const symbol *s)
{
    text_add(out, s->name);
    for (size_t i = 0; i < s->argument_count; i++)
        text_format(out, "%s%s", i ? ", " : "(", s->arguments[i]->name);
    text_add(out, s->argument_count ? ")" : "");
}

static void print_declaration(text *out, const workspace *w, symbol_kind kind, const char *word)
{
    size_t start = out->length;

    for (size_t i = 0; i < w->bindings.length; i++) {
        const symbol *s = w->bindings.items[i]->meaning.symbol;

        if (!s || s->kind != kind)
            continue;
        if (out->length == start)
            text_format(out, "declare %s ", word);
        else
            text_add(out, ", ");
        print_symbol(out, s);
    }
    text_add(out, out->length > start ? "\n" : "");
}

static void declare_ranking(printer *p, const char *kind, const ranking *r)
{
    text_format(p->out, "declare %s ", kind);
    print_ranking(p, r);
    text_add_char(p->out, '\n');
}

static void print_values(printer *p, const workspace *w)
{
    for (size_t i = 0; i < w->bindings.length; i++) {
        const binding *b = w->bindings.items[i];

        if (!b->meaning.value)
            continue;
        text_format(p->out, "%s := ", b->name);
        print_value(p, b->meaning.value);
        text_add_char(p->out, '\n');
    }
}

/* A comment must not pass for the end mark. */
static void print_source(text *out, const char *line, const char *end)
{
    while (line < end) {
        const char *newline = memchr(line, '\n', end - line);
        size_t length = (newline ? newline : end) - line;

        text_add(out, save_is_end_mark(line, length) ? "#" : "");
        text_add_bytes(out, line, length);
        text_add_char(out, '\n');
        line += length + 1;
    }
}

static void print_functions(text *out, const workspace *w)
{
    for (size_t i = 0; i < w->bindings.length; i++) {
        const meaning *m = &w->bindings.items[i]->meaning;

        if (!m->definition)
            continue;

        span place = m->definition->place;

        print_source(out, m->source->text.bytes + place.start, m->source->text.bytes + place.end);
    }
}

/* The values are read under a ranking of all their unknowns. Functions come last, since they may
 * hide the commands that spell a value. */
void print_workspace(text *out, workspace *w)
{
    const ranking *whole = workspace_full_ranking(w);
    printer p = printer_new(out, &text_style, whole);

    p.exact = p.calls_pi = true;
    text_add(out, SAVE_MARK "\n");
    for (size_t i = 0; i < whole->derivation_count; i++)
        text_format(out, "%s%s",
                    !i                                    ? "declare derivations "
                    : i == ranking_own_derivations(whole) ? "\ndeclare coordinates "
                                                          : ", ",
                    whole->derivations[i]->name);
    text_add_char(out, '\n');
    print_declaration(out, w, SYMBOL_PARAMETER, "parameters");
    print_declaration(out, w, SYMBOL_CONSTANT, "constants");
    print_declaration(out, w, SYMBOL_FUNCTION, "function");
    if (whole->block_count || w->now.ranking_declared)
        declare_ranking(&p, "ranking", whole);
    else
        p.names_rankings = true; /* any ranking may be in force when it is loaded */
    print_declaration(out, w, SYMBOL_ARBITRARY, "function");
    print_values(&p, w);
    if (whole != w->now.ranking)
        declare_ranking(&p, w->now.ranking_declared ? "ranking" : "guessed", workspace_ranking(w));
    print_functions(out, w);
    text_add(out, SAVE_END_MARK "\n");
}
