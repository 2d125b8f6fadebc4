#include "commands/call/command.h"

#include <string.h>

int words_find(const char *words, const char *word)
{
    for (int index = 0; words && *words; index++) {
        size_t length = strcspn(words, " ");

        if (length == strlen(word) && strncmp(words, word, length) == 0)
            return index;
        words += length + (words[length] == ' ');
    }
    return -1;
}

void words_join(text *out, const char *words)
{
    for (const char *at = words; *at; at++) {
        if (*at == ' ')
            text_add(out, strchr(at + 1, ' ') ? ", " : " or ");
        else
            text_add_char(out, *at);
    }
}

size_t command_parameter_count(const command *row)
{
    size_t count = 0;

    while (count < COMMAND_MAX_PARAMETERS && row->parameters[count].name)
        count++;
    return count;
}

const parameter *command_option(const command *row, size_t i)
{
    static const parameter ranking_option = {.name = "ranking", .kind = ARG_RANKING};
    static const parameter proof_option = {.name = "proof", .kind = ARG_BOOLEAN};
    bool implied = row->ranked;
    size_t own = 0;

    for (; own < COMMAND_MAX_OPTIONS && row->options[own].name; own++)
        implied = implied && strcmp(row->options[own].name, ranking_option.name) != 0;
    if (i < own)
        return &row->options[i];
    if (i == own && implied)
        return &ranking_option;
    return i == own + implied && row->takes_proof ? &proof_option : NULL;
}
