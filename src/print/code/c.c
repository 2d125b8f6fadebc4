/* A file of C99 that needs only the mathematical library. */
#include <string.h>

#include "algebra/function/table.h"
#include "print/code/code.h"
#include "print/code/listing.h"

/* Those that C lacks. Each is written only if it is called. */
static const char *const HELPERS[][2] = {
    {"sign", "\nstatic inline double dal_sign(double a)\n"
             "{\n"
             "    return a > 0 ? 1 : a < 0 ? -1 : a;\n"
             "}\n"},
    {"LambertW", "\n/* The principal branch, by Newton's method from above. */\n"
                 "static inline double dal_LambertW(double a)\n"
                 "{\n"
                 "    double w = log1p(a);\n\n"
                 "    if (!(a >= -exp(-1.0)))\n"
                 "        return NAN;\n"
                 "    for (int i = 0; i < 200 && w > -1 && w != INFINITY; i++)\n"
                 "        w -= (w - a * exp(-w)) / (1 + w);\n"
                 "    return fmax(w, -1);\n"
                 "}\n"},
};

/* As in python.c. */
static const char MENDING[] =
    "\n/* Puts a difference quotient for each entry whose formula has no finite value. */\n"
    "static void dal_mend(double t, const double *x, const double *p, double *matrix)\n"
    "{\n"
    "    double moved[STATE_COUNT + 1], here[STATE_COUNT + 1], there[STATE_COUNT + 1];\n\n"
    "    for (long k = 0; k < STATE_COUNT; k++)\n"
    "        for (long i = 0, is_known = 0; i < STATE_COUNT; i++) {\n"
    "            if (isfinite(matrix[i * STATE_COUNT + k]))\n"
    "                continue;\n"
    "            if (!is_known++) {\n"
    "                for (long j = 0; j < STATE_COUNT; j++)\n"
    "                    moved[j] = x[j];\n"
    "                moved[k] += 1e-8 * (x[k] != 0 ? fabs(x[k]) : 1e-4);\n"
    "                rhs(t, x, p, here);\n"
    "                rhs(t, moved, p, there);\n"
    "            }\n"
    "            matrix[i * STATE_COUNT + k] = (there[i] - here[i]) / (moved[k] - x[k]);\n"
    "        }\n"
    "}\n";

static void write_function(text *out, function_kind kind)
{
    const char *name = function_row_of(kind)->name;

    for (size_t i = 0; i < sizeof HELPERS / sizeof *HELPERS; i++)
        text_add(out, strcmp(name, HELPERS[i][0]) == 0 ? "dal_" : "");
    text_add(out, kind == FUNCTION_ABS ? "fabs" : name);
}

static void write_load(text *out, const char *name, size_t place, bool is_state,
                       const void *context)
{
    (void)context;
    text_format(out, "    const double %s = %c[%zu];\n", name, is_state ? 'x' : 'p', place);
}

static const language c_language = {
    .statement = "    const double @0 = @1;\n",
    .infinity = "INFINITY",
    .nan = "NAN",
    .pi = "3.141592653589793",
    .square = "pow(@0, 2.0)",
    .power = "pow(@0, @1)",
    .root = "sqrt(@0)",
    .floor = "floor(@0)",
    .choice = "@0 ? @1 : @2",
    .negation = "!@0",
    .conjunction = "@0 && @1",
    .disjunction = "@0 || @1",
    .function = write_function,
    .load = write_load,
};

static void write_names(const listing *l, const char *array, const variable_list *names)
{
    text_format(l->out, "const char *const %s[] = {\n", array);
    listing_names(l, names);
    text_add(l->out, "    0,\n};\n");
}

static void write_head(const listing *l)
{
    const program *p = l->program;

    text_format(
        l->out,
        "/* A model for a numerical solver, written by dal. */\n"
        "#include <math.h>\n\n"
        "/* The last INPUT_COUNT parameters are inputs: set them for the time of each call. */\n"
        "enum { STATE_COUNT = %zu, OUTPUT_COUNT = %zu, PARAMETER_COUNT = %zu, "
        "INPUT_COUNT = %zu };\n\n",
        p->model->states.length, p->outputs.length, p->parameters.length,
        p->parameters.length - p->first_input);
    write_names(l, "STATES", &p->model->states);
    write_names(l, "OUTPUTS", &p->outputs);
    write_names(l, "PARAMETERS", &p->parameters);
    for (size_t i = 0; i < sizeof HELPERS / sizeof *HELPERS; i++)
        text_add(l->out, program_calls(p, HELPERS[i][0]) ? HELPERS[i][1] : "");
}

static void begin_function(listing *l, const char *purpose, const char *name, const char *arguments,
                           const char *unused, const gate_list *roots)
{
    text_format(l->out, "\n/* %s */\nvoid %s(%sdouble *out)\n{\n    %s(void)out;\n", purpose, name,
                arguments, unused);
    listing_prepare(l, roots);
}

static void end_vector(const listing *l, const gate_list *roots)
{
    for (size_t i = 0; i < roots->length; i++)
        text_format(l->out, "    out[%zu] = %s;\n", i, listing_formula(l, roots->items[i]));
    text_add(l->out, "}\n");
}

static void begin_at_point(listing *l, const char *purpose, const char *name,
                           const gate_list *roots)
{
    begin_function(l, purpose, name, "double t, const double *x, const double *p, ",
                   "(void)t, (void)x, (void)p, ", roots);
}

static void write_jacobian(listing *l)
{
    const program *p = l->program;
    local_gates roots = {0};

    program_jacobian_gates(&roots, p);
    text_add(l->out, MENDING);
    begin_at_point(l, "The derivative of rate i by state k, at out[i * STATE_COUNT + k].",
                   "jacobian", &roots);
    text_add(l->out, "    for (long i = 0; i < (long)STATE_COUNT * STATE_COUNT; i++)\n"
                     "        out[i] = 0;\n");
    for (const partial *x = p->jacobian.items; x < ITEMS_END(&p->jacobian); x++)
        text_format(l->out, "    out[%zu] = %s;\n", x->row * p->model->states.length + x->column,
                    listing_formula(l, x->gate));
    text_add(l->out, "    dal_mend(t, x, p, out);\n}");
}

void print_c(text *out, const model *m, const ranking *current)
{
    local_program p = program_of(m);
    local_listing l = {out, &c_language, &p, current};

    write_head(&l);
    begin_function(&l, "The values of the parameters; NaN where the model gives none.",
                   "parameters", "", "", &p.values);
    end_vector(&l, &p.values);
    begin_function(&l, "The states at time 0; NaN where the model gives no value.", "initial",
                   "const double *p, ", "(void)p, ", &p.initial);
    end_vector(&l, &p.initial);
    begin_at_point(&l, "The rates of the states.", "rhs", &p.rates);
    end_vector(&l, &p.rates);
    begin_at_point(&l, "The values of the outputs.", "outputs", &p.definitions);
    end_vector(&l, &p.definitions);
    write_jacobian(&l);
}
