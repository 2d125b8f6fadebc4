#include "cli/prompt.h"

#include <locale.h>
#include <string.h>
#include <unistd.h>

#include <readline/history.h>
#include <readline/readline.h>

/* The lines of one statement are recalled together. */
static void remember(const char *line, bool continued)
{
    HIST_ENTRY *last = history_get(history_base + history_length - 1);
    local_text entry = {0};

    if (!line[strspn(line, " \t")])
        return;
    if (continued && last) {
        text_format(&entry, "%s\n", last->line);
        free_history_entry(remove_history(history_length - 1));
    } else if (last && strcmp(last->line, line) == 0) {
        return;
    }
    text_add(&entry, line);
    add_history(entry.bytes);
}

static bool fill_from_prompt(input *in, bool continued)
{
    LOCAL char *line = readline(continued ? "...> " : "dal> ");

    if (!line) {
        fputc('\n', rl_outstream);
        return false;
    }
    remember(line, continued);
    text_format(&in->buffer, "%s\n", line);
    return true;
}

input prompt_open(void)
{
    setlocale(LC_CTYPE, "");
    rl_readline_name = "dal";
    rl_outstream = isatty(STDOUT_FILENO) ? stdout : stderr;
    using_history();
    return (input){.name = "<stdin>", .interactive = true, .fill = fill_from_prompt};
}
