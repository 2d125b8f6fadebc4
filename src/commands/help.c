#include "commands/help.h"

#include <string.h>

#include "print/printer.h"

enum {
    WIDTH = 79 /* columns of wrapped help */
};

static const char *placeholder(argument_kind kind)
{
    switch (kind) {
    case ARG_RANKING:
        return "R";
    case ARG_INTEGER:
    case ARG_NATURAL:
        return "n";
    case ARG_BOOLEAN:
        return "false|true";
    case ARG_STRING:
        return "\"...\"";
    case ARG_POLYNOMIALS:
    case ARG_SYSTEM:
    case ARG_UNKNOWNS:
    case ARG_NUMBERS:
    case ARG_LIST:
    case ARG_WRITTEN:
        return "[...]";
    default:
        return "...";
    }
}

static void add_choices(text *out, const parameter *p)
{
    if (p->kind != ARG_WORD)
        text_format(out, "%s%s", placeholder(p->kind), p->words ? "|" : "");
    for (const char *at = p->words; at && *at; at++)
        text_add_char(out, (char)(*at == ' ' ? '|' : *at));
}

void command_usage(text *out, const command *row)
{
    size_t count = command_parameter_count(row);
    const parameter *p;

    text_format(out, "%s(", row->name);
    for (size_t i = 0; i < count; i++) {
        p = &row->parameters[i];
        text_format(out, "%s%s%s%s", p->optional ? "[" : "", i ? ", " : "", p->name,
                    p->optional   ? "]"
                    : p->repeated ? ", ..."
                                  : "");
    }
    for (size_t i = 0; (p = command_option(row, i)); i++) {
        text_format(out, "%s%s = ", count + i ? ", " : "", p->name);
        add_choices(out, p);
    }
    text_add_char(out, ')');
}

/* Fills lines with the words of each paragraph. */
static void add_wrapped(text *out, const char *words, int indent)
{
    size_t column = 0;

    while (*words) {
        size_t length = strcspn(words, " \n");
        bool fits = column && column + 1 + length <= WIDTH;

        text_format(out, "%s%*s%.*s", column && !fits ? "\n" : "", fits ? 1 : indent, "",
                    (int)length, words);
        column = (fits ? column + 1 : (size_t)indent) + length;
        words += length;
        if (*words == '\n') {
            text_add(out, "\n\n");
            column = 0;
        }
        words += strspn(words, " \n");
    }
    text_add_char(out, '\n');
}

static void add_lines(text *out, const char *lines, const char *indent, bool typed)
{
    while (lines && *lines) {
        size_t length = strcspn(lines, "\n");
        const char *prompt = strchr(" ])", *lines) ? "...> " : "dal> ";

        text_format(out, "%s%s%.*s\n", indent, typed ? prompt : "", (int)length, lines);
        lines += length + (lines[length] == '\n');
    }
}

void command_example(text *out, const command *row, const char *indent)
{
    add_lines(out, row->example.input, indent, true);
    add_lines(out, row->example.output, indent, false);
}

void command_prose(text *out, const command *row)
{
    text_format(out, "%s%s%s", row->summary, row->help ? " " : "", row->help ? row->help : "");
    if (row->aliases) {
        text_add(out, "\nAlso spelled ");
        words_join(out, row->aliases);
        text_add_char(out, '.');
    }
}

static void describe_command(text *out, const command *row)
{
    local_text prose = {0};

    command_usage(out, row);
    command_prose(&prose, row);
    text_add(out, "\n\n");
    add_wrapped(out, prose.bytes, 2);
    text_add(out, "\n");
    command_example(out, row, "  ");
}

static void describe_all(text *out)
{
    text_add(out, "A first computation:\n"
                  "  declare ranking y\n"
                  "  D := rosenfeld_groebner([y'^2 = 4*y])\n"
                  "  normal_form(y'', D[1])\n\n");
    for (const command_family *const *family = command_families; *family; family++) {
        local_text names = {0};

        for (size_t i = 0; i < (*family)->count; i++)
            text_format(&names, "%s ", (*family)->commands[i].name);
        text_format(out, "%s:\n", (*family)->title);
        add_wrapped(out, text_string(&names), 2);
    }

    local_text topics = {0};

    for (const help_topic *topic = help_topics; topic->names; topic++)
        text_format(&topics, "%.*s ", (int)strcspn(topic->names, " "), topic->names);
    text_add(out, "Topics:\n");
    add_wrapped(out, text_string(&topics), 2);
    text_add(out, "\n'help NAME' describes a command or a topic; 'quit' leaves.\n");
}

static bool describe(text *out, const char *name)
{
    const command *row = command_find(name);

    if (row)
        describe_command(out, row);
    if (row && command_for_ideals(row)) {
        text_add(out, "\n");
        describe_command(out, command_for_ideals(row));
    }
    for (const help_topic *topic = help_topics; topic->names; topic++)
        if (words_find(topic->names, name) >= 0)
            text_format(out, "%s%s\n\n%s", row ? "\n" : "", topic->title, topic->text);
    return out->length > 0;
}

static bool fail_topic(evaluator *e, const node *name)
{
    suggestion near = {.typed = name->text};

    e->session->host->suggest(&near);
    for (const help_topic *topic = help_topics; topic->names; topic++)
        suggest_among(&near, topic->names);
    return fail(e, name, "there is no command or topic %s\n%s'help' lists them", name->text,
                near.line);
}

bool command_help(evaluator *e, const node *topic)
{
    local_text out = {0};

    if (!topic)
        describe_all(&out);
    else if (!describe(&out, topic->text))
        return fail_topic(e, topic);
    out.bytes[--out.length] = '\0';
    if (e->session->style != &text_style) {
        local_value string = value_string(out.bytes);

        return e->session->host->print(e, e->root, string);
    }
    return command_write(e, e->root, &out);
}
