#include "commands/registry.h"

#include <errno.h>
#include <string.h>

#include "base/output.h"
#include "commands/bind.h"
#include "commands/help.h"
#include "lang/foreign/foreign.h"
#include "print/printer.h"

#define FAMILY(name) extern const command_family name##_family;
#include "commands/families.def"
#undef FAMILY

const command_family *const command_families[] = {
#define FAMILY(name) &name##_family,
#include "commands/families.def"
#undef FAMILY
    NULL,
};

static const command *find_row(const char *name, bool for_ideals)
{
    for (const command_family *const *family = command_families; *family; family++) {
        for (size_t i = 0; i < (*family)->count; i++) {
            const command *row = &(*family)->commands[i];

            if ((row->for_ideals > 0) == for_ideals &&
                (strcmp(row->name, name) == 0 || words_find(row->aliases, name) >= 0))
                return row;
        }
    }
    return NULL;
}

const command *command_find(const char *name)
{
    return find_row(name, false);
}

const command *command_for_ideals(const command *row)
{
    return find_row(row->name, true);
}

bool command_write(evaluator *e, const node *at, const text *result)
{
    if (output_line(stdout, result))
        return true;
    e->session->finished = !e->session->input->is_prompt;
    return fail(e, at, "cannot write the result: %s", strerror(errno));
}

static bool print_result(evaluator *e, const node *at, const value *result)
{
    local_text out = {0};
    printer p = printer_in(&out, e->session->style, e->workspace);

    print_value(&p, result);
    return command_write(e, at, &out);
}

static bool is_command(const char *name)
{
    return command_find(name) != NULL;
}

static bool needs_structure(const char *name)
{
    const command *row = command_find(name);

    for (size_t i = 0; i < command_parameter_count(row); i++)
        if (row->parameters[i].kind == ARG_IDEAL || row->parameters[i].kind == ARG_MODEL ||
            row->parameters[i].kind == ARG_WRITTEN)
            return true;
    return false;
}

static void suggest_command(suggestion *s)
{
    for (const command_family *const *family = command_families; *family; family++) {
        for (size_t i = 0; i < (*family)->count; i++) {
            suggest_among(s, (*family)->commands[i].name);
            suggest_among(s, (*family)->commands[i].aliases);
        }
    }
}

const session_host command_host = {is_command,   needs_structure, command_call,     print_result,
                                   command_help, suggest_command, foreign_translate};
