#include "cli/complete.h"

#include <ctype.h>
#include <string.h>

#include <readline/readline.h>

#include "algebra/function/table.h"
#include "commands/help.h"
#include "lang/lookalikes.h"

static const workspace *names;

/* Readline takes the strings over. */
static struct {
    const char *prefix;
    char **items;
    size_t length, capacity;
} offers;

/* The text before the word that is being completed. */
typedef struct {
    const char *line;
    int length;
} context;

static void offer(const char *word, size_t length, const char *suffix)
{
    local_text whole = {0};

    text_format(&whole, "%.*s%s", (int)length, word, suffix);
    if (strncmp(whole.bytes, offers.prefix, strlen(offers.prefix)) == 0)
        PUSH(&offers, text_take(&whole));
}

/* Offers each of the words, which are separated by spaces and may be NULL. */
static void offer_words(const char *words, const char *suffix)
{
    while (words && *words) {
        size_t length = strcspn(words, " ");

        offer(words, length, suffix);
        words += length + (words[length] == ' ');
    }
}

static void offer_commands(const char *suffix)
{
    for (const command_family *const *family = command_families; *family; family++)
        for (size_t i = 0; i < (*family)->count; i++)
            if (!(*family)->commands[i].for_ideals)
                offer_words((*family)->commands[i].name, suffix);
}

static void offer_names(void)
{
    for (size_t i = 0; i < names->bindings.length; i++) {
        const binding *b = names->bindings.items[i];

        if (workspace_find(names, b->name))
            offer_words(b->name, b->meaning.definition ? "(" : "");
    }
}

static bool in_name(char c)
{
    return isalnum((unsigned char)c) || c == '_' || (unsigned char)c >= 0x80;
}

static context without_spaces(context c)
{
    while (c.length && isspace((unsigned char)c.line[c.length - 1]))
        c.length--;
    return c;
}

static bool ends_with(context c, const char *characters)
{
    return c.length && strchr(characters, c.line[c.length - 1]);
}

/* The name that ends `skipped` characters before the end; the caller frees it. */
static char *last_name(context c, int skipped)
{
    context before = without_spaces((context){c.line, c.length - skipped});
    int start = before.length;
    local_text name = {0};

    while (start && in_name(c.line[start - 1]))
        start--;
    text_add_bytes(&name, c.line + start, before.length - start);
    lookalikes_normalize(&name, 0);
    return text_take(&name);
}

/* The command whose bracket is the innermost that is open, or NULL. */
static const command *enclosing_command(context c)
{
    int depth = 0;

    for (; c.length && (depth || !ends_with(c, "([{")); c.length--)
        depth += ends_with(c, ")]}") - ends_with(c, "([{");

    LOCAL char *name = ends_with(c, "(") ? last_name(c, 1) : NULL;

    return name ? command_find(name) : NULL;
}

/* Offers the command's options and their words. Returns true if nothing else is allowed here. */
static bool offer_choices(const command *row, context c)
{
    LOCAL char *name = last_name(c, 1);
    const command *second = row->for_ideals ? NULL : command_for_ideals(row);
    const parameter *p;

    if (second && offer_choices(second, c)) /* readline drops what is offered twice */
        return true;
    for (size_t i = 0; (p = command_option(row, i)); i++) {
        if (ends_with(c, ",("))
            offer_words(p->name, " = ");
        if (!ends_with(c, "=") || strcmp(p->name, name) != 0)
            continue;
        offer_words(p->kind == ARG_BOOLEAN ? "true false" : p->words, "");
        return p->kind == ARG_WORD;
    }
    for (size_t i = 0; ends_with(c, ",") && i < command_parameter_count(row); i++)
        offer_words(row->parameters[i].words, "");
    return false;
}

static void offer_fields(context c)
{
    LOCAL char *name = last_name(c, 1);
    const binding *b = workspace_find(names, name);
    bool last = ends_with((context){c.line, c.length - 1}, "%");
    const value *v = last ? names->last : b ? b->meaning.value : NULL;

    for (size_t i = 0; v && v->kind == VALUE_RECORD && i < v->length; i++)
        offer_words(v->keys[i], "");
}

static void gather(context c)
{
    LOCAL char *before = last_name(c, 0);
    const command *row = enclosing_command(c);

    if (strcmp(before, "help") == 0) {
        offer_commands("");
        for (const help_topic *topic = help_topics; topic->names; topic++)
            offer_words(topic->names, "");
    } else if (strcmp(before, "declare") == 0) {
        offer_words("derivations ranking parameters constants function coordinates", " ");
    } else if (ends_with(c, ".") && !ends_with((context){c.line, c.length - 1}, ".")) {
        offer_fields(c);
    } else if (!row || !offer_choices(row, c)) {
        bool starts = !c.length || ends_with(c, ";");

        /* Where an option fits, a command that starts alike would only be in the way. */
        if (!offers.length) {
            offer_commands("(");
            for (function_kind kind = FUNCTION_EXP; kind < function_kind_end(); kind++)
                offer_words(function_row_of(kind)->name, "(");
        }
        offer_names();
        offer_words(starts ? "declare help" : NULL, " ");
        offer_words(starts ? "reset quit" : "true false", "");
    }
}

static char *next_offer(const char *word, int state)
{
    (void)word;
    (void)state;
    return offers.length ? offers.items[--offers.length] : NULL;
}

static char **complete(const char *word, int start, int end)
{
    local_text prefix = {0};

    (void)end;
    if (rl_completion_quote_character)
        return NULL; /* in a string, Readline offers files */
    rl_attempted_completion_over = 1;
    rl_completion_suppress_append = 1;
    text_add(&prefix, word);
    lookalikes_normalize(&prefix, 0);
    offers.prefix = text_string(&prefix);
    gather(without_spaces((context){rl_line_buffer, start}));
    return rl_completion_matches(offers.prefix, next_offer);
}

/* At the start of a line, a tab indents. */
static int on_tab(int count, int key)
{
    if (rl_point <= (int)strspn(rl_line_buffer, " \t"))
        return rl_insert(count, key);
    return rl_complete_internal(rl_completion_mode(on_tab));
}

void completion_install(const workspace *w)
{
    static char separators[] = " \t\n\"'()[]{},;:=+-*/^<>!.%$#";

    names = w;
    rl_attempted_completion_function = complete;
    rl_completer_word_break_characters = separators;
    rl_completer_quote_characters = "\"";
    rl_bind_key('\t', on_tab);
}
