#include "print/code/listing.h"

#include <math.h>
#include <string.h>

#include "algebra/function/table.h"
#include "algebra/model/operations.h"
#include "algebra/written/estimate.h"
#include "base/report.h"

enum {
    /* Bytes from which a formula gets a statement of its own. That keeps lines readable, and
     * brackets within what Python can parse. */
    LONG_FORMULA = 60,
    MOST_DIGITS = 17, /* tell any two doubles apart */
};

void listing_clear(listing *l)
{
    for (size_t i = 0; l->formulas && i < l->program->circuit.length; i++)
        text_clear(&l->formulas[i]);
    free(l->formulas);
    l->formulas = NULL;
}

/* Names */

static void add_spelling(text *out, const listing *l, const variable *v)
{
    const name_data *about = model_data_find(&l->program->model->data, v);
    printer p = printer_new(out, &text_style, l->current);

    if (about && about->id)
        text_add(out, about->id);
    else
        print_factor(&p, v);
}

/* In C, ?? could start a trigraph; and bytes beyond ASCII are safe in both languages. */
void listing_name(const listing *l, const variable *v)
{
    local_text name = {0};
    local_text quoted = {0};

    add_spelling(&name, l, v);
    print_escaped(&quoted, text_string(&name), false);
    for (const char *at = quoted.bytes; *at; at++)
        if (*at == '?')
            text_add(l->out, "\\077");
        else
            text_add_char(l->out, *at);
}

void listing_names(const listing *l, const variable_list *names)
{
    for (size_t i = 0; i < names->length; i++) {
        text_add(l->out, "    ");
        listing_name(l, names->items[i]);
        text_add(l->out, ",\n");
    }
}

/* x_S and p_k for plain names, and x3 for any other. */
static void add_identifier(text *out, const variable *v, size_t place, bool is_state)
{
    static const char plain[] = "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    const char *name = v->symbol->name;

    if (!v->order && !name[strspn(name, plain)])
        text_format(out, "%c_%s", is_state ? 'x' : 'p', name);
    else
        text_format(out, "%c%zu", is_state ? 'x' : 'p', place);
}

static void load_variable(text *name, const listing *l, const variable *v)
{
    const program *p = l->program;
    size_t place = variable_list_index(&p->model->states, v);
    bool is_state = place < p->model->states.length;

    if (function_of(v->symbol) || v->symbol == p->model->time) {
        text_add(name, function_of(v->symbol) ? l->language->pi : "t");
        return;
    }
    place = is_state ? place : variable_list_index(&p->parameters, v);
    add_identifier(name, v, place, is_state);
    l->language->load(l->out, name->bytes, place, is_state, l);
}

/* Formulas */

static void add_pattern(text *out, const char *pattern, const char *const *operands)
{
    for (const char *at = pattern; *at; at++)
        if (*at == '@')
            text_add(out, operands[*++at - '0']);
        else
            text_add_char(out, *at);
}

/* The shortest spelling that reads back as the nearest double. */
static void add_number(text *out, const language *in, const fmpq_t q)
{
    double size = fabs(rational_to_double(q));
    char digits[32] = "";

    text_add(out, fmpq_sgn(q) < 0 ? "-" : "");
    for (int count = MOST_DIGITS - 2; !*digits || strtod(digits, NULL) != size; count++)
        snprintf(digits, sizeof digits, "%.*g", count, size);
    text_format(out, "%s%s", isinf(size) ? in->infinity : digits,
                isinf(size) || strpbrk(digits, ".e") ? "" : ".0");
}

/* How tightly a formula holds together. */
typedef enum {
    HOLDS_LOOSELY, /* a condition, or a choice */
    HOLDS_AS_SUM,
    HOLDS_AS_PRODUCT,
    HOLDS_AS_POWER,
    HOLDS_AS_ATOM,
} cohesion;

typedef struct {
    const listing *listing;
    const circuit *circuit;
    text *formulas;
    cohesion *cohesions;
} writing;

static void add_operand(text *out, const writing *w, gate_id id, cohesion least)
{
    bool is_bare = w->cohesions[id] >= least;

    text_format(out, "%s%s%s", is_bare ? "" : "(", w->formulas[id].bytes, is_bare ? "" : ")");
}

/* The pattern of a gate, how tightly its operands must hold, and how tightly it then does. */
typedef struct {
    const char *pattern;
    cohesion left, right, whole;
} shape;

static bool is_half(const circuit *c, gate_id id)
{
    local_rational q = RATIONAL_ZERO;

    return circuit_get_rational(&q, c, id) && fmpz_is_one(fmpq_numref(&q)) &&
           fmpz_equal_si(fmpq_denref(&q), 2);
}

static shape shape_of(const language *in, const circuit *c, const gate *g)
{
    const shape shapes[] = {
        [GATE_NEG] = {"-@0", HOLDS_AS_PRODUCT, 0, HOLDS_AS_SUM},
        [GATE_POW] = {in->power, HOLDS_AS_SUM, HOLDS_AS_SUM, HOLDS_AS_ATOM},
        [GATE_ADD] = {"@0 + @1", HOLDS_AS_SUM, HOLDS_AS_PRODUCT, HOLDS_AS_SUM},
        [GATE_SUB] = {"@0 - @1", HOLDS_AS_SUM, HOLDS_AS_PRODUCT, HOLDS_AS_SUM},
        [GATE_MUL] = {"@0 * @1", HOLDS_AS_PRODUCT, HOLDS_AS_POWER, HOLDS_AS_PRODUCT},
        [GATE_DIV] = {"@0 / @1", HOLDS_AS_PRODUCT, HOLDS_AS_POWER, HOLDS_AS_PRODUCT},
        [GATE_CALL] = {"(@0)", HOLDS_LOOSELY, 0, HOLDS_AS_ATOM},
        [GATE_RAISE] = {in->power, HOLDS_AS_SUM, HOLDS_AS_SUM, HOLDS_AS_ATOM},
        [GATE_IF] = {in->choice, HOLDS_LOOSELY, HOLDS_AS_SUM, HOLDS_LOOSELY},
        [GATE_FLOOR] = {in->floor, HOLDS_LOOSELY, 0, HOLDS_AS_ATOM},
        [GATE_UNKNOWN] = {in->nan, 0, 0, HOLDS_AS_ATOM},
        [GATE_LESS] = {"@0 < @1", HOLDS_AS_SUM, HOLDS_AS_SUM},
        [GATE_AT_MOST] = {"@0 <= @1", HOLDS_AS_SUM, HOLDS_AS_SUM},
        [GATE_GREATER] = {"@0 > @1", HOLDS_AS_SUM, HOLDS_AS_SUM},
        [GATE_AT_LEAST] = {"@0 >= @1", HOLDS_AS_SUM, HOLDS_AS_SUM},
        [GATE_EQUAL] = {"@0 == @1", HOLDS_AS_SUM, HOLDS_AS_SUM},
        [GATE_NOT] = {in->negation, HOLDS_AS_ATOM},
        [GATE_AND] = {in->conjunction, HOLDS_AS_ATOM, HOLDS_AS_ATOM},
        [GATE_OR] = {in->disjunction, HOLDS_AS_ATOM, HOLDS_AS_ATOM},
    };

    if (g->kind == GATE_RAISE && is_half(c, g->right))
        return (shape){in->root, HOLDS_LOOSELY, 0, HOLDS_AS_ATOM};
    if (g->kind == GATE_POW && fmpz_equal_si(&g->integer, 2))
        return (shape){in->square, HOLDS_AS_SUM, 0, HOLDS_AS_ATOM};
    return shapes[g->kind];
}

static cohesion write_operation(text *out, const writing *w, const gate *g)
{
    const language *in = w->listing->language;
    const gate *pair = g->kind == GATE_IF ? &w->circuit->items[g->right] : NULL;
    gate_id ids[] = {g->left, pair ? pair->left : g->right, pair ? pair->right : NO_GATE};
    shape s = shape_of(in, w->circuit, g);
    text operands[3] = {{0}};

    REQUIRE(s.pattern);
    for (size_t i = 0; i < 3 && ids[i] != NO_GATE; i++)
        add_operand(&operands[i], w, ids[i], i ? s.right : s.left);
    if (g->kind == GATE_POW)
        add_number(&operands[1], in, &(fmpq){g->integer, 1});
    if (g->kind == GATE_CALL)
        in->function(out, (function_kind)fmpz_get_si(&g->integer));
    add_pattern(out, s.pattern,
                (const char *[]){operands[0].bytes, operands[1].bytes, operands[2].bytes});
    for (size_t i = 0; i < 3; i++)
        text_clear(&operands[i]);
    return s.whole;
}

/* By gate, whether it is arithmetic on integers. */
static bool *find_numbers(const circuit *c)
{
    bool *is_number = allocate(c->length, sizeof *is_number);

    for (gate_id id = 0; id < c->length; id++) {
        const gate *g = &c->items[id];

        is_number[id] = gate_is_rational(g) && !g->variable &&
                        (g->left == NO_GATE || is_number[g->left]) &&
                        (g->right == NO_GATE || is_number[g->right]);
    }
    return is_number;
}

/* Writes the numbers that the roots need, and counts how often each gate is used. */
static void count_uses(size_t *uses, const writing *w, const gate_list *roots)
{
    const circuit *c = w->circuit;
    LOCAL bool *is_number = find_numbers(c);
    local_rational q = RATIONAL_ZERO;

    for (size_t i = 0; i < roots->length; i++)
        if (roots->items[i] != NO_GATE)
            uses[roots->items[i]]++;
    for (gate_id id = c->length; id-- > 0;) {
        const gate *g = &c->items[id];
        size_t times = g->kind == GATE_BRANCHES ? uses[id] : 1;

        if (!uses[id])
            continue;
        if (g->kind == GATE_INTEGER)
            fmpq_set(&q, &(fmpq){g->integer, 1});
        if (g->kind == GATE_INTEGER || (is_number[id] && circuit_get_rational(&q, c, id))) {
            add_number(&w->formulas[id], w->listing->language, &q);
            w->cohesions[id] = fmpq_sgn(&q) < 0 ? HOLDS_AS_SUM : HOLDS_AS_ATOM;
        } else if (g->left != NO_GATE) {
            uses[g->left] += times;
            uses[g->right == NO_GATE ? id : g->right] += g->right == NO_GATE ? 0 : times;
        }
    }
}

static void name_formula(const writing *w, gate_id id, size_t number)
{
    text name = {0};

    text_format(&name, "v%zu", number);
    add_pattern(w->listing->out, w->listing->language->statement,
                (const char *[]){name.bytes, w->formulas[id].bytes});
    text_clear(&w->formulas[id]);
    w->formulas[id] = name;
    w->cohesions[id] = HOLDS_AS_ATOM;
}

static void write_formulas(const listing *l, const circuit *c, text *formulas,
                           const gate_list *roots, bool may_name)
{
    LOCAL size_t *uses = allocate(c->length, sizeof *uses);
    LOCAL cohesion *cohesions = allocate(c->length, sizeof *cohesions);
    writing w = {l, c, formulas, cohesions};
    size_t named = 0;

    count_uses(uses, &w, roots);
    for (gate_id id = 0; id < c->length; id++)
        if (uses[id] && c->items[id].variable) {
            load_variable(&formulas[id], l, c->items[id].variable);
            cohesions[id] = HOLDS_AS_ATOM;
        }
    for (gate_id id = 0; id < c->length; id++) {
        if (!uses[id] || formulas[id].length || c->items[id].kind == GATE_BRANCHES)
            continue;
        cohesions[id] = write_operation(&formulas[id], &w, &c->items[id]);
        if (may_name && (uses[id] > 1 || formulas[id].length > LONG_FORMULA))
            name_formula(&w, id, ++named);
    }
}

void listing_prepare(listing *l, const gate_list *roots)
{
    listing_clear(l);
    l->formulas = allocate(l->program->circuit.length, sizeof *l->formulas);
    write_formulas(l, &l->program->circuit, l->formulas, roots, true);
}

const char *listing_formula(const listing *l, gate_id root)
{
    return root == NO_GATE ? l->language->nan : l->formulas[root].bytes;
}

void listing_constant(const listing *l, gate_id root)
{
    local_circuit own = {0};
    gate_id copy = cone_copy(&own, &l->program->circuit, root, NULL, NULL);
    LOCAL text *formulas = allocate(own.length, sizeof *formulas);

    write_formulas(l, &own, formulas, &(gate_list){&copy, 1}, false);
    text_add(l->out, formulas[copy].bytes);
    for (size_t i = 0; i < own.length; i++)
        text_clear(&formulas[i]);
}

/* Programs */

bool program_calls(const program *p, const char *function_name)
{
    function_kind kind = 0;

    function_kind_named(&kind, function_name);
    for (const gate *g = p->circuit.items; g < ITEMS_END(&p->circuit); g++)
        if (g->kind == GATE_CALL && fmpz_equal_si(&g->integer, kind))
            return true;
    return false;
}

void program_jacobian_gates(gate_list *out, const program *p)
{
    for (size_t i = 0; i < p->jacobian.length; i++)
        PUSH(out, p->jacobian.items[i].gate);
}
