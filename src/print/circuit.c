/* A gate as it was written, in any style. Sums and products are followed in a loop, so that only
 * brackets take room on the stack. */
#include <ctype.h>

#include "print/printer.h"

/* How tightly a spelling holds together. */
typedef enum {
    BINDS_AS_SUM,
    BINDS_AS_SIGNED, /* -a*b */
    BINDS_AS_PRODUCT,
    BINDS_AS_POWER,
    BINDS_AS_ATOM,
} tightness;

static void print_within(printer *p, const circuit *c, gate_id id, tightness least);

static const brackets *quotient_of(const printer *p)
{
    return p->style->quotient.open ? &p->style->quotient : NULL;
}

static bool is_square_root(const circuit *c, const gate *g)
{
    const gate *exponent = g->kind == GATE_RAISE ? &c->items[g->right] : g;

    return g->kind == GATE_RAISE && exponent->kind == GATE_DIV &&
           circuit_is_small(c, exponent->left, 1) && circuit_is_small(c, exponent->right, 2);
}

static tightness tightness_of(const gate *g)
{
    switch (g->kind) {
    case GATE_INTEGER:
        return fmpz_sgn(&g->integer) < 0 ? BINDS_AS_SIGNED : BINDS_AS_ATOM;
    case GATE_VARIABLE:
        return print_is_power(g->variable) ? BINDS_AS_POWER : BINDS_AS_ATOM;
    case GATE_NEG:
        return BINDS_AS_SIGNED;
    case GATE_POW:
    case GATE_RAISE:
        return BINDS_AS_POWER;
    case GATE_MUL:
    case GATE_DIV:
        return BINDS_AS_PRODUCT;
    case GATE_ADD:
    case GATE_SUB:
        return BINDS_AS_SUM;
    default:
        return BINDS_AS_ATOM;
    }
}

/* Appends the gates of a sum or a product, the last first, and returns its first operand. */
static gate_id find_operations(gate_list *out, const circuit *c, gate_id id)
{
    tightness own = tightness_of(&c->items[id]);

    do {
        PUSH(out, id);
        id = c->items[id].left;
    } while (tightness_of(&c->items[id]) == own);
    return id;
}

/* a + -b is written a - b. */
static void print_next_term(printer *p, const circuit *c, const gate *g, bool is_call)
{
    bool has_sign = c->items[g->right].kind == GATE_NEG;
    bool subtracts = (g->kind == GATE_SUB) != has_sign;

    text_add(p->out, is_call ? (subtracts ? ", -" : ", ") : (subtracts ? " - " : " + "));
    print_within(p, c, has_sign ? c->items[g->right].left : g->right, BINDS_AS_PRODUCT);
}

static void print_sum(printer *p, const circuit *c, gate_id id)
{
    local_gates operations = {0};
    gate_id first = find_operations(&operations, c, id);
    bool is_call = p->style->long_sum && operations.length >= LONG_SUM;

    if (is_call)
        text_format(p->out, "%s(", p->style->long_sum);
    print_within(p, c, first, BINDS_AS_SIGNED);
    for (size_t i = operations.length; i-- > 0 && !printer_full(p);)
        print_next_term(p, c, &c->items[operations.items[i]], is_call);
    text_add(p->out, is_call ? ")" : "");
}

static void print_next_factor(printer *p, const circuit *c, const gate *g)
{
    const brackets *quotient = g->kind == GATE_DIV ? quotient_of(p) : NULL;
    local_text factor = {0};
    printer alone = *p;

    alone.out = &factor;
    print_within(&alone, c, g->right, quotient ? BINDS_AS_SUM : BINDS_AS_POWER);
    if (g->kind == GATE_DIV)
        text_add(p->out, quotient ? quotient->between : "/");
    else if (p->style->times_digit && isdigit((unsigned char)*text_string(&factor)))
        text_add(p->out, p->style->times_digit);
    else
        text_add(p->out, p->style->times);
    text_add(p->out, text_string(&factor));
    text_add(p->out, quotient ? quotient->close : "");
}

static void print_product(printer *p, const circuit *c, gate_id id)
{
    local_gates operations = {0};
    gate_id first = find_operations(&operations, c, id);
    const brackets *quotient = quotient_of(p);
    bool is_numerator = quotient && c->items[ITEMS_END(&operations)[-1]].kind == GATE_DIV;

    for (size_t i = 0; quotient && i < operations.length; i++)
        text_add(p->out, c->items[operations.items[i]].kind == GATE_DIV ? quotient->open : "");
    print_within(p, c, first, is_numerator ? BINDS_AS_SUM : BINDS_AS_SIGNED);
    for (size_t i = operations.length; i-- > 0 && !printer_full(p);)
        print_next_factor(p, c, &c->items[operations.items[i]]);
}

/* Python would divide two plain integers inexactly. */
static void print_integer(printer *p, const fmpz_t n)
{
    local_poly number = poly_from_fmpz(n);

    text_add(p->out, p->style == &sympy_style ? "Integer(" : "");
    print_poly(p, number);
    text_add(p->out, p->style == &sympy_style ? ")" : "");
}

static void print_call(printer *p, function_kind kind, const circuit *c, gate_id argument)
{
    const char *close = print_call_open(p, kind);

    print_gate(p, c, argument);
    text_add(p->out, close);
}

/* A derivative is put in brackets, since a^x' is read as (a^x)'. */
static void print_raised(printer *p, const circuit *c, const gate *g)
{
    const variable *lone = c->items[g->right].variable;
    bool is_enclosed = *p->style->power_close, is_derivative = lone && lone->order && !is_enclosed;

    print_within(p, c, g->left, BINDS_AS_ATOM);
    text_format(p->out, "%s%s", p->style->power_open, is_derivative ? "(" : "");
    print_within(p, c, g->right, is_enclosed ? BINDS_AS_SUM : BINDS_AS_ATOM);
    text_format(p->out, "%s%s", is_derivative ? ")" : "", p->style->power_close);
}

void print_gate(printer *p, const circuit *c, gate_id id)
{
    const gate *g = &c->items[id];

    if (printer_full(p))
        return;
    if (g->kind >= GATE_IF) {
        print_switch(p, c, id);
    } else if (g->kind == GATE_CALL) {
        print_call(p, (function_kind)fmpz_get_si(&g->integer), c, g->left);
    } else if (is_square_root(c, g)) {
        print_call(p, FUNCTION_POWER, c, g->left);
    } else if (g->kind == GATE_RAISE) {
        print_raised(p, c, g);
    } else if (g->kind == GATE_INTEGER) {
        print_integer(p, &g->integer);
    } else if (g->kind == GATE_VARIABLE) {
        print_factor(p, g->variable);
    } else if (g->kind == GATE_NEG) {
        text_add_char(p->out, '-');
        print_within(p, c, g->left, BINDS_AS_PRODUCT);
    } else if (g->kind == GATE_POW) {
        print_within(p, c, g->left, BINDS_AS_ATOM);
        text_add(p->out, p->style->power_open);
        text_add_integer(p->out, &g->integer);
        text_add(p->out, p->style->power_close);
    } else {
        (tightness_of(g) == BINDS_AS_SUM ? print_sum : print_product)(p, c, id);
    }
}

/* A product takes the sign of its first factor. */
static tightness tightness_in(const circuit *c, gate_id id)
{
    const gate *first = &c->items[id];

    if (is_square_root(c, first))
        return BINDS_AS_ATOM;
    while (tightness_of(first) == BINDS_AS_PRODUCT)
        first = &c->items[first->left];
    return tightness_of(tightness_of(first) == BINDS_AS_SIGNED ? first : &c->items[id]);
}

static void print_within(printer *p, const circuit *c, gate_id id, tightness least)
{
    bool is_bare = tightness_in(c, id) >= least;

    text_add(p->out, is_bare ? "" : "(");
    print_gate(p, c, id);
    text_add(p->out, is_bare ? "" : ")");
}
