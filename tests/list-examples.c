/* Prints the name, input and output of each command's example, each ended by a zero byte. */
#include <stdio.h>

#include "commands/call/command.h"

#define FAMILY(name) extern const command_family name##_family;
#include "commands/families.def"
#undef FAMILY

static void print_examples(const command_family *family)
{
    for (size_t i = 0; i < family->count; i++) {
        const command *row = &family->commands[i];

        printf("%s%s%c%s%c%s%c", row->name, row->for_ideals ? " for ideals" : "", 0,
               row->example.input ? row->example.input : "", 0,
               row->example.output ? row->example.output : "", 0);
    }
}

int main(void)
{
#define FAMILY(name) print_examples(&name##_family);
#include "commands/families.def"
    return 0;
}
