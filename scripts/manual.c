/* Writes the command reference (`manual markdown`) or the manual page (`manual man`) from the
 * tables of commands, topics and options. */
#include <string.h>

#include "cli/options.h"
#include "commands/help.h"

/* Writes the text with a string in the place of each special character. */
static void put_escaped(const char *in, const char *special, const char *const *replacements)
{
    for (; *in; in++) {
        const char *found = strchr(special, *in);

        if (found)
            fputs(replacements[found - special], stdout);
        else
            putchar(*in);
    }
}

static void put_markdown(const char *prose)
{
    put_escaped(prose, "*<[\n", (const char *[]){"\\*", "\\<", "\\[", "\n\n"});
    puts("\n");
}

static void markdown_command(const command *row)
{
    local_text usage = {0};
    local_text prose = {0};
    local_text example = {0};

    command_usage(&usage, row);
    command_prose(&prose, row);
    command_example(&example, row, "");
    printf("### %s%s\n\n`%s`\n\n", row->name, row->for_ideals ? " for ideals" : "", usage.bytes);
    put_markdown(prose.bytes);
    printf("```\n%s```\n", example.bytes);
}

static void write_markdown(void)
{
    puts("<!-- Made by `make manual` from the rows in src/commands. -->\n# Commands\n\n"
         "The arguments come first, and then the options, as `name = value`; the first choice "
         "shown\n"
         "is the default. `ranking = R` takes the place of the current ranking for one call. Each\n"
         "example starts from nothing declared. [The language](language.md) has the rest.\n\n"
         "| family | commands |\n| --- | --- |");
    for (const command_family *const *family = command_families; *family; family++) {
        printf("| %s |", (*family)->title);
        for (size_t i = 0; i < (*family)->count; i++) {
            const command *row = &(*family)->commands[i];

            printf("%s [%s](#%s%s)", i ? "," : "", row->name, row->name,
                   row->for_ideals ? "-for-ideals" : "");
        }
        puts(" |");
    }
    for (const command_family *const *family = command_families; *family; family++) {
        printf("\n## %s\n", (*family)->title);
        for (size_t i = 0; i < (*family)->count; i++) {
            putchar('\n');
            markdown_command(&(*family)->commands[i]);
        }
    }
}

/* Starts each line so that it cannot be taken for a request. */
static void put_roff(const char *in, const char *newline)
{
    fputs("\\&", stdout);
    put_escaped(
        in, "\\-'^\"~`\n",
        (const char *[]){"\\e", "\\-", "\\(aq", "\\(ha", "\\(dq", "\\(ti", "\\(ga", newline});
    putchar('\n');
}

static void put_display(const char *lines)
{
    LOCAL char *trimmed = duplicate_string(lines);

    trimmed[strlen(trimmed) - 1] = '\0';
    puts(".EX");
    put_roff(trimmed, "\n\\&");
    puts(".EE");
}

static void put_tag(const char *tag)
{
    fputs(".TP\n.B ", stdout);
    put_roff(tag, " ");
}

static void man_command(const command *row)
{
    local_text usage = {0};
    local_text prose = {0};
    local_text example = {0};

    command_usage(&usage, row);
    command_prose(&prose, row);
    command_example(&example, row, "");
    put_tag(usage.bytes);
    put_roff(prose.bytes, "\n.IP\n\\&");
    puts(".IP");
    put_display(example.bytes);
}

static void man_opening(void)
{
    puts(".\\\" Made by `make manual` from the rows in src/commands.\n"
         ".TH DAL 1 \"\" \"dal " DAL_VERSION "\" \"User Commands\"\n.nh\n.ad l\n"
         ".SH NAME\ndal \\- simplify and eliminate in systems of differential equations\n"
         ".SH SYNOPSIS\n.B dal\n.RI [ OPTION ]...\\&\n.RI [ FILE ]...\n"
         ".SH DESCRIPTION\n"
         "dal computes exactly with polynomial differential equations, ordinary and partial.\n"
         "It runs its files and the statements of\n.B \\-e\nin the order given.\n"
         "With neither, or for the file\n.BR \\- ,\nit reads standard input:\n"
         "at a prompt on a terminal, and otherwise answering each statement as it arrives.\n"
         "Results go to standard output; errors, warnings and notes to standard error.\n"
         ".SH OPTIONS");
    for (const option_help *o = option_helps; o->spelling; o++) {
        put_tag(o->spelling);
        put_roff(o->meaning, " ");
    }
    puts(".SH EXIT STATUS\n.TP\n.B 0\nsuccess\n.TP\n.B 1\nan evaluation error or a failed "
         "assertion\n"
         ".TP\n.B 2\na mistake in the options or the syntax, or input that cannot be read\n"
         ".TP\n.B 3\na limit was reached\n.TP\n.B 130\ninterrupted");
}

static void man_environment(void)
{
    puts(".SH ENVIRONMENT\n.TP\n.B NO_COLOR\nturns colour off\n"
         ".TP\n.B XDG_STATE_HOME\nholds the history of the prompt, in\n.IR dal/history ;\n"
         "by default it is\n.I \\(ti/.local/state");
}

static void write_man(void)
{
    man_opening();
    puts(".SH USAGE");
    for (const help_topic *topic = help_topics; topic->names; topic++) {
        printf(".SS %s\n", topic->title);
        put_display(topic->text);
    }
    puts(".SH COMMANDS\nThe arguments come first, and then the options.\n"
         "The first choice shown is the default.");
    for (const command_family *const *family = command_families; *family; family++) {
        printf(".SS %s\n", (*family)->title);
        for (size_t i = 0; i < (*family)->count; i++)
            man_command(&(*family)->commands[i]);
    }
    man_environment();
    puts(".SH SEE ALSO\nThe whole language and its limits are in\n.IR share/doc/dal ,\n"
         "and worked examples in\n.IR share/dal/examples ,\nunder the prefix of the installation.");
}

int main(int count, char **words)
{
    if (count == 2 && strcmp(words[1], "man") == 0)
        write_man();
    else
        write_markdown();
    return fflush(stdout) != 0;
}
