/* Output, files and checks. */
#include <string.h>

#include "commands/registry.h"
#include "lang/limits.h"
#include "lang/parse.h"
#include "lang/save_format.h"
#include "print/code/code.h"
#include "print/printer.h"
#include "print/save.h"

static printer printer_for(text *out, call *c, const print_style *style)
{
    return printer_in(out, style, c->evaluator->workspace);
}

static value *run_print(call *c)
{
    local_text out = {0};
    printer p = printer_for(&out, c, c->session->style);
    bool json = p.style == &json_style, array = json && c->count != 1;

    text_add(&out, array ? "[" : "");
    for (size_t i = 0; i < c->count; i++) {
        const value *v = c->arguments[i].value;

        text_add(&out, !i ? "" : json ? ", " : " ");
        if (v->kind == VALUE_STRING && !json)
            text_add(&out, v->string);
        else
            print_value(&p, v);
    }
    text_add(&out, array ? "]" : "");
    return command_write(c->evaluator, c->node, &out) ? value_nothing() : NULL;
}

static value *run_format(call *c)
{
    const value *x = c->arguments[0].value;
    const char *name = c->arguments[1].string;
    local_text out = {0};
    printer p = printer_for(&out, c, print_style_named(name));

    if (p.style)
        print_value(&p, x);
    else if (x->kind == VALUE_MODEL)
        (strcmp(name, "python") == 0 ? print_python : print_c)(&out, x->model, p.current);
    else
        return call_fail(c, c->arguments,
                         "code is made from a model, not from %s\nwrite model(...) around its "
                         "equations; for a DAE, take explicit_ode(...).model",
                         value_noun(x));
    return value_string(text_string(&out));
}

static value *run_assert(call *c)
{
    const argument *b = &c->arguments[0];
    truth t = TRUTH_UNKNOWN;

    if (!evaluate_truth(&t, c->evaluator, b->node))
        return NULL;
    if (t != TRUTH_TRUE)
        return call_fail(c, b, "assertion failed: this is %s", t ? "unknown" : "false");
    return value_nothing();
}

static value *run_save(call *c)
{
    local_text script = {0};

    print_workspace(&script, c->evaluator->workspace);
    if (!parse_allows_nesting(c->arguments[0].string, &script))
        return call_refuse(c, NULL, "nothing is saved, since that value could not be loaded");
    return call_write_file(c, &c->arguments[0], &script) ? value_nothing() : NULL;
}

static value *run_load(call *c)
{
    session *s = c->session;
    local_text path = {0};

    if (s->load_depth == MAX_LOAD_DEPTH)
        return call_refuse(c, NULL, "files load one another more than %d deep", MAX_LOAD_DEPTH);
    call_find_file(&path, c, &c->arguments[0]);

    local_input in = input_from_file(path.bytes);

    collection outer = s->statements;

    s->statements = collection_begin();
    s->load_depth++;
    s->failure = session_run(s, &in);
    s->load_depth--;
    s->statements = outer;
    if (in.fault)
        return call_fail(c, &c->arguments[0], "cannot read %s: %s", path.bytes, in.fault);
    if (s->failure && !s->load_depth)
        diagnose(SEVERITY_NOTE, c->evaluator->source, c->node->place,
                 "the load of %s stopped there; the statements before that are kept", path.bytes);
    return s->failure ? NULL : value_nothing();
}

static const command commands[] = {
    {
        .name = "print",
        .parameters = {{"x", ARG_VALUE, .repeated = true}},
        .run = run_print,
        .summary = "Prints its arguments on one line, and strings without their quotes.",
        .help = "In the JSON format, several arguments make an array.",
        .example = {"print(\"the sum is\", 1/2 + 1/3)", "the sum is 5/6"},
    },
    {
        .name = "format",
        .parameters = {{"x", ARG_VALUE}, {"style", ARG_WORD, PRINT_STYLE_NAMES " python c"}},
        .run = run_format,
        .summary = "The string that x prints as in a style of the option --format.",
        .help = "The styles python and c take a model, and give code for a numerical solver: its "
                "initial values, its rates, their exact Jacobian and its outputs.",
        .example = {"print(format([y' = y, true], json))", "[\"y' = y\", true]"},
    },
    {
        .name = "assert",
        .parameters = {{"b", ARG_SYNTAX}},
        .run = run_assert,
        .summary = "Fails unless b is true.",
        .example = {"assert((y^2)' == 2*y*y')\nprint(\"checked\")", "checked"},
    },
    {
        .name = "save",
        .parameters = {{"file", ARG_STRING}},
        .run = run_save,
        .summary = "Writes the declarations, values and functions as a script for load.",
        .help = "An old file is replaced at once, or is left as it was. A copy that lacks the last "
                "line, '" SAVE_END_MARK "', was cut short and does not load. Statements of "
                "your own go after that line.",
        .example = {"f := y'' + y\nsave(\"work.dal\")\nreset\nload(\"work.dal\")\nf", "y'' + y"},
    },
    {
        .name = "load",
        .parameters = {{"file", ARG_STRING}},
        .run = run_load,
        .summary = "Runs a script, up to its first error.",
        .help = "A relative path starts from the directory of the file that calls load; if nothing "
                "is there, from the working directory. Here and in save, ~/ is the home directory.",
        .example = {"n := 1\nsave(\"one.dal\")\nn := 2\nload(\"one.dal\")\nn", "1"},
    },
};

COMMAND_FAMILY(files, "Output and files", commands);
