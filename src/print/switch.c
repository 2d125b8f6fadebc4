/* The switches of a model and their conditions, in every format. */
#include "print/printer.h"

/* By gate from GATE_IF on. In a pattern, @0, @1 and @2 stand for the operands. */
typedef const char *const patterns[GATE_OR - GATE_IF + 1];

static patterns in_text = {
    "(if @0 then @1 else @2)",
    "floor(@0)",
    "unknown",
    "@0 < @1",
    "@0 <= @1",
    "@0 > @1",
    "@0 >= @1",
    "@0 = @1",
    "not @0",
    "@0 and @1",
    "@0 or @1",
};

static patterns in_maple = {
    "piecewise(@0, @1, @2)",
    "floor(@0)",
    "undefined",
    "@0 < @1",
    "@0 <= @1",
    "@0 > @1",
    "@0 >= @1",
    "@0 = @1",
    "Not(@0)",
    "And(@0, @1)",
    "Or(@0, @1)",
};

static patterns in_sympy = {
    "Piecewise((@1, @0), (@2, True))",
    "floor(@0)",
    "nan",
    "Lt(@0, @1)",
    "Le(@0, @1)",
    "Gt(@0, @1)",
    "Ge(@0, @1)",
    "Eq(@0, @1)",
    "Not(@0)",
    "And(@0, @1)",
    "Or(@0, @1)",
};

static patterns in_mathematica = {
    "Piecewise[{{@1, @0}}, @2]",
    "Floor[@0]",
    "Indeterminate",
    "@0 < @1",
    "@0 <= @1",
    "@0 > @1",
    "@0 >= @1",
    "@0 == @1",
    "Not[@0]",
    "And[@0, @1]",
    "Or[@0, @1]",
};

static patterns in_latex = {
    "\\left(@1 \\text{ if } @0 \\text{, else } @2\\right)",
    "\\left\\lfloor @0\\right\\rfloor ",
    "\\text{undefined}",
    "@0 < @1",
    "@0 \\le @1",
    "@0 > @1",
    "@0 \\ge @1",
    "@0 = @1",
    "\\lnot @0",
    "@0 \\land @1",
    "@0 \\lor @1",
};

static const char *pattern_of(const print_style *style, gate_kind kind)
{
    const char *const *own = style == &latex_style         ? in_latex
                             : style == &maple_style       ? in_maple
                             : style == &sympy_style       ? in_sympy
                             : style == &mathematica_style ? in_mathematica
                                                           : in_text;

    return own[kind - GATE_IF];
}

/* Brackets go around all that is negated, and around what is joined in another way. */
static bool needs_brackets(const printer *p, gate_kind outer, gate_kind inner)
{
    if (p->style != &text_style && p->style != &latex_style)
        return false;
    return outer == GATE_NOT || (outer >= GATE_AND && inner >= GATE_AND && inner != outer);
}

void print_switch(printer *p, const circuit *c, gate_id id)
{
    const gate *g = &c->items[id], *branches = g->kind == GATE_IF ? &c->items[g->right] : NULL;
    gate_id operands[] = {g->left, branches ? branches->left : g->right,
                          branches ? branches->right : NO_GATE};

    for (const char *at = pattern_of(p->style, g->kind); *at; at++) {
        if (*at != '@') {
            text_add_char(p->out, *at);
            continue;
        }

        gate_id operand = operands[*++at - '0'];
        bool is_enclosed = needs_brackets(p, g->kind, c->items[operand].kind);

        text_add(p->out, is_enclosed ? "(" : "");
        print_gate(p, c, operand);
        text_add(p->out, is_enclosed ? ")" : "");
    }
}
