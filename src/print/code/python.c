/* A Python module. Its numbers are NumPy's, since Python's own raise errors where a solver expects
 * an infinity or NaN, and in the branch of a switch that is not taken. */
#include <string.h>

#include "algebra/function/table.h"
#include "print/code/code.h"
#include "print/code/listing.h"

static const char PRELUDE[] =
    "\n\n"
    "def _number(p, name):\n"
    "    if p[name] is None:\n"
    "        raise ValueError(f\"{name} has no value; give it one in the parameters\")\n"
    "    return np.float64(p[name])\n";

static const char INPUT[] =
    "\n\n"
    "def _input(p, name, t):\n"
    "    return np.float64(p[name](t)) if callable(p[name]) else _number(p, name)\n";

/* The slope of 1/(1 + (K/x)^n) at 0, or of a steep sigmoid far from its step, is 0 times infinity in
 * floating point. A solver cannot go on with that. */
static const char MENDING[] =
    "\n\n"
    "def _mended(matrix, t, x, p):\n"
    "    \"\"\"With a difference quotient for each entry whose formula has no finite value.\"\"\"\n"
    "    for k in np.flatnonzero(~np.isfinite(matrix).all(axis=0)):\n"
    "        moved = x.copy()\n"
    "        moved[k] += 1e-8 * (abs(x[k]) or 1e-4)\n"
    "        slopes = (rhs(t, moved, p) - rhs(t, x, p)) / (moved[k] - x[k])\n"
    "        matrix[:, k] = np.where(np.isfinite(matrix[:, k]), matrix[:, k], slopes)\n"
    "    return matrix";

static void write_function(text *out, function_kind kind)
{
    const function_row *row = function_row_of(kind);

    if (strcmp(row->name, "LambertW") == 0)
        text_add(out, "_lambertw");
    else if (strcmp(row->name, "erf") == 0)
        text_add(out, "erf");
    else
        text_format(out, "np.%s", row->alias && kind != FUNCTION_LOG ? row->alias : row->name);
}

static void write_load(text *out, const char *name, size_t place, bool is_state,
                       const void *context)
{
    const listing *l = context;
    bool is_input = place >= l->program->first_input;

    if (is_state) {
        text_format(out, "    %s = x[%zu]\n", name, place);
        return;
    }
    text_format(out, "    %s = %s(p, ", name, is_input ? "_input" : "_number");
    listing_name(l, l->program->parameters.items[place]);
    text_add(out, is_input ? ", t)\n" : ")\n");
}

static const language python = {
    .statement = "    @0 = @1\n",
    .infinity = "np.inf",
    .nan = "np.nan",
    .pi = "np.pi",
    .square = "np.square(@0)",
    .power = "np.power(@0, @1)",
    .root = "np.sqrt(@0)",
    .floor = "np.floor(@0)",
    .choice = "np.float64(@1 if @0 else @2)",
    .negation = "not @0",
    .conjunction = "@0 and @1",
    .disjunction = "@0 or @1",
    .function = write_function,
    .load = write_load,
};

static void write_head(const listing *l)
{
    const program *p = l->program;

    text_add(l->out, "\"\"\"A model for a numerical solver, written by dal.\"\"\"\n\n"
                     "import numpy as np\n");
    text_add(l->out, program_calls(p, "erf") ? "from scipy.special import erf\n" : "");
    text_add(l->out, program_calls(p, "LambertW") ? "from scipy.special import lambertw\n" : "");
    text_add(l->out, "\nSTATES = [\n");
    listing_names(l, &p->model->states);
    text_add(l->out, "]\nOUTPUTS = [\n");
    listing_names(l, &p->outputs);
    text_add(l->out, "]\nPARAMETERS = {\n");
    for (size_t i = 0; i < p->parameters.length; i++) {
        text_add(l->out, "    ");
        listing_name(l, p->parameters.items[i]);
        text_add(l->out, ": ");
        if (p->values.items[i] == NO_GATE)
            text_add(l->out, "None");
        else
            listing_constant(l, p->values.items[i]);
        text_add(l->out,
                 i < p->first_input ? ",\n" : ",  # an input: a function of t, or a number\n");
    }
    text_format(l->out, "}\n%s%s", PRELUDE, p->first_input < p->parameters.length ? INPUT : "");
    if (program_calls(p, "LambertW"))
        text_add(l->out, "\n\ndef _lambertw(a):\n    w = lambertw(a)\n"
                         "    return np.float64(np.nan if w.imag else w.real)\n");
}

static void begin_function(listing *l, const char *name, const char *purpose,
                           const gate_list *roots, bool at_point)
{
    text_format(l->out,
                "\n\n@np.errstate(all=\"ignore\")\ndef %s(%sp=PARAMETERS):\n    \"\"\"%s\"\"\"\n",
                name, at_point ? "t, x, " : "", purpose);
    text_add(l->out, at_point ? "    t, x = np.float64(t), np.asarray(x, dtype=float)\n" : "");
    listing_prepare(l, roots);
}

static void write_vector(listing *l, const char *name, const char *purpose, const gate_list *roots,
                         bool at_point)
{
    begin_function(l, name, purpose, roots, at_point);
    text_add(l->out, "    return np.array([\n");
    for (size_t i = 0; i < roots->length; i++)
        text_format(l->out, "        %s,\n", listing_formula(l, roots->items[i]));
    text_add(l->out, "    ])\n");
}

static void write_jacobian(listing *l)
{
    const program *p = l->program;
    local_gates roots = {0};

    program_jacobian_gates(&roots, p);
    begin_function(l, "jacobian", "The derivative of rate i by state k, at [i, k].", &roots, true);
    text_add(l->out, "    matrix = np.zeros((len(STATES), len(STATES)))\n");
    for (const partial *x = p->jacobian.items; x < ITEMS_END(&p->jacobian); x++)
        text_format(l->out, "    matrix[%zu, %zu] = %s\n", x->row, x->column,
                    listing_formula(l, x->gate));
    text_format(l->out, "    return _mended(matrix, t, x, p)\n%s", MENDING);
}

void print_python(text *out, const model *m, const ranking *current)
{
    local_program p = program_of(m);
    local_listing l = {out, &python, &p, current};

    write_head(&l);
    write_vector(&l, "initial", "The states at time 0; NaN where the model gives no value.",
                 &p.initial, false);
    write_vector(&l, "rhs", "The rates of the states.", &p.rates, true);
    write_vector(&l, "outputs", "The values of the outputs.", &p.definitions, true);
    write_jacobian(&l);
}
