/* Results laid out for reading. */
#include <string.h>

#include "commands/registry.h"
#include "commands/show/layouts.h"
#include "print/export/latex_names.h"

/* Widths are in columns. That of LaTeX fits the text of its class `article`. */
enum {
    LEAST_WIDTH = 40,
    MOST_WIDTH = 1000000,
    TEXT_WIDTH = 80,
    LATEX_WIDTH = 66,
    MOST_TERMS = 40,
    KEPT_TERMS = 8,
};

static size_t usual_width(const call *c, const print_style *style)
{
    if (style == &latex_style)
        return LATEX_WIDTH;
    if (c->session->style == &json_style || !c->session->columns)
        return TEXT_WIDTH;

    int columns = c->session->columns();

    return FLINT_MAX(columns, LEAST_WIDTH);
}

static bool read_options(sheet *s, call *c)
{
    const argument *width = call_option(c, "width"), *terms = call_option(c, "terms");

    if (width->given && width->integer < LEAST_WIDTH)
        return call_fail(c, width, "the width must be at least %d", LEAST_WIDTH);
    if (terms->given && !terms->string && terms->integer < 1)
        return call_fail(c, terms, "terms must be at least 1, or all");
    if (width->given)
        s->width = FLINT_MIN(width->integer, MOST_WIDTH);
    if (!terms->string) {
        s->most_terms = terms->given ? (size_t)terms->integer : MOST_TERMS;
        s->kept_terms = terms->given ? (size_t)terms->integer : KEPT_TERMS;
    }
    return true;
}

/* Only the whole sheet tells which names look alike in LaTeX; if some do, it is filled again. */
static bool fill(sheet *s, call *c)
{
    if (!show_argument(s, c))
        return false;
    if (s->printer.latex_names->has_clash) {
        sheet_clear(s);
        show_argument(s, c);
    }
    if (s->is_cut)
        sheet_words(&sheet_add(s, "note")->body, s,
                    "for what is left out, show it with terms = all");
    return true;
}

static value *run_show(call *c)
{
    const argument *named = &c->arguments[1];
    const print_style *style = named->given ? print_style_named(named->string) : c->session->style;
    SCOPED(latex_names_clear) latex_names names = {0};
    local_sheet s =
        sheet_new(printer_in(NULL, style, c->evaluator->workspace), usual_width(c, style));
    local_text lines = {0};
    local_text quoted = {0};

    s.printer.latex_names = &names;
    s.printer.order = c->ranking;
    if (!read_options(&s, c) || !fill(&s, c))
        return NULL;
    sheet_write(&lines, &s);
    if (c->session->style == &json_style)
        print_escaped(&quoted, text_string(&lines), true);
    return command_write(c->evaluator, c->node, quoted.length ? &quoted : &lines) ? value_nothing()
                                                                                  : NULL;
}

static const command commands[] = {
    {
        .name = "show",
        .parameters = {{"x", ARG_VALUE}, {"style", ARG_WORD, "text latex", .optional = true}},
        .options = {{"width", ARG_INTEGER}, {"terms", ARG_INTEGER, "all"}},
        .ranked = true,
        .run = run_show,
        .summary = "Prints cases, systems, ideals and other results as a table for reading.",
        .help = "Each case has one equation a line, solved for its leader; then what is assumed "
                "not to be zero, and what is free. The ranking chooses the leaders of a system; a "
                "chain keeps its own.\n"
                "The table is as wide as the terminal, or 80 columns. A sum of more than 40 terms "
                "is cut to 8, and an integer of more than 40 digits to its ends. With terms = n, "
                "sums are cut to n terms; with terms = all, nothing is cut.\n"
                "The style is LaTeX if it is given, or under --format latex. In the JSON format "
                "the table is one string.",
        .example = {"declare ranking y\nshow(rosenfeld_groebner([y'^2 = 4*y]))",
                    "Case 1 of 2\n"
                    "  equations  y'^2 = 4*y\n"
                    "  assuming   y' != 0\n"
                    "  free       1 constant (y)\n"
                    "\n"
                    "Case 2 of 2\n"
                    "  equations  y = 0\n"
                    "  free       nothing"},
    },
};

COMMAND_FAMILY(show, "Tables for reading", commands);
