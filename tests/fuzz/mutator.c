/* Changes of single bytes seldom make a valid call, so half of the mutations insert one, built from
 * a row of the table of commands. */
#include <string.h>

#include "base/random.h"
#include "commands/registry.h"
#include "elements.h"

size_t LLVMFuzzerMutate(uint8_t *bytes, size_t length, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t room, unsigned seed);

/* Patterns, between bars. In one, @ and a letter stands for a pattern of that kind. */
static const char *const patterns[128] = {
    ['!'] =
        "@c|@c|@c|A := @c|B := @c|A := @S|B := @f|@d|@d|format(@x, @F)|save(\"s\"); load(\"s\")",
    ['d'] = "declare @k|declare @k|declare @k|declare function g(@a)|declare ranking @R|reset",
    ['k'] = "derivations t, x|derivations x, t|parameters a|constants c|guessed u, v",
    ['a'] = "t|u|t, u",
    ['u'] = "u|u|v|v|y|c|g",
    ['v'] = "@u|@u|@u_t|@u_t|@u[t,t]|diff(@u, t, 3)|@u_x|@u[t,x]|t|a",
    ['f'] = "@v|@v|@n|@v^2|@v*@v|@f + @f|@f - @v|@v*(@f)|(@f)^2|(@f)/@v|@E(@v)|@E(@f)|B",
    ['E'] = "exp|log|sqrt|sin|cos|tan|sinh|tanh",
    ['n'] = "0|1|1|2|3|-1|1/2|2^64",
    ['e'] = "@f|@f|@f|@f = @f|@f != 0",
    ['P'] = "[]|[@f]|[@f]|[@f, @f]|[@f, @f]|[@f, @f, @f]|A",
    ['S'] = "[]|[@e]|[@e, @e]|[@e, @e]|[@e, @e, @e]|[u_t = @f, v_t = @f]|A",
    ['U'] = "[]|@u|[@u]|[@u, @u]|[p, q]",
    ['N'] = "[]|[@n, @n]|[@n, @n, @n]|[@n, @n, @n, @n]",
    ['L'] = "@S|@P|[@N, @N]|[@v = @n]|[@u = @f, @u = @n]|[t, x]",
    ['R'] =
        "u, v|u >> v|v >> u >> y|lex(u, v, y)|revlex(v, u) >> c|orderly()|matrix([u], [@N, @N])",
    ['r'] = "u > v > y|v >> u >> y|lex(u, v, y)|y >> revlex(v, u)|@U|ranking()",
    ['C'] = "chain(@P)|rosenfeld_groebner(@S)[1]|rosenfeld_groebner(@S)[1]|A",
    ['D'] = "@C|rosenfeld_groebner(@S)|cases()",
    ['b'] = "true|false|unknown",
    ['s'] = "\"\"|\"s\"|\"a \\\"b\\\"\"",
    ['F'] = "text|json|latex|maple|sympy|mathematica",
    ['x'] = "@f|@f|@e|@v|@n|@P|@S|@S|@L|@r|@C|@D|@b|@s|{a: @x}|%",
};

static const char kinds[] = {
    [ARG_VALUE] = 'x',     [ARG_EXPRESSION] = 'f', [ARG_POLYNOMIAL] = 'f', [ARG_POLYNOMIALS] = 'P',
    [ARG_SYSTEM] = 'S',    [ARG_VARIABLE] = 'v',   [ARG_UNKNOWNS] = 'U',   [ARG_NEW_UNKNOWNS] = 'U',
    [ARG_PARAMETER] = 'v', [ARG_INTEGER] = 'n',    [ARG_NATURAL] = 'n',    [ARG_NUMBERS] = 'N',
    [ARG_BOOLEAN] = 'b',   [ARG_STRING] = 's',     [ARG_WORD] = 's',       [ARG_LIST] = 'L',
    [ARG_RANKING] = 'r',   [ARG_CHAIN] = 'C',      [ARG_CASES] = 'D',      [ARG_SYNTAX] = 'x',
    [ARG_IDEAL] = 'P',     [ARG_MODEL] = 'S',      [ARG_WRITTEN] = 'x',
};

static bool one_in(random_source *draw, long count)
{
    return random_between(draw, 1, count) == 1;
}

/* The start of one of the choices. */
static const char *choose(random_source *draw, const char *choices, char separator)
{
    const char *chosen = choices;

    for (long seen = 2; (choices = strchr(choices, separator)); seen++) {
        choices++;
        chosen = one_in(draw, seen) ? choices : chosen;
    }
    return chosen;
}

static void add_call(text *out, random_source *draw);

static void add_sample(text *out, random_source *draw, unsigned char kind)
{
    if (kind == 'c') {
        add_call(out, draw);
        return;
    }
    for (const char *at = choose(draw, patterns[kind], '|'); *at && *at != '|'; at++) {
        if (*at == '@')
            add_sample(out, draw, *++at);
        else
            text_add_char(out, *at);
    }
}

static void add_argument(text *out, random_source *draw, const parameter *p)
{
    const char *word = p->words ? choose(draw, p->words, ' ') : NULL;

    if (word && (p->kind == ARG_WORD || one_in(draw, 2)))
        text_add_bytes(out, word, strcspn(word, " "));
    else
        add_sample(out, draw, one_in(draw, 12) ? 'x' : kinds[p->kind]);
    text_add(out, ", ");
}

static void add_call(text *out, random_source *draw)
{
    const command *row = command_families[0]->commands;
    const parameter *p;
    long seen = 0;

    for (const command_family *const *family = command_families; *family; family++)
        for (size_t i = 0; i < (*family)->count; i++)
            row = one_in(draw, ++seen) ? &(*family)->commands[i] : row;
    text_format(out, "%s(", row->name);
    for (size_t i = 0; i < command_parameter_count(row); i++)
        do
            add_argument(out, draw, &row->parameters[i]);
        while (row->parameters[i].repeated && one_in(draw, 2));
    for (size_t i = 0; (p = command_option(row, i)); i++) {
        if (!one_in(draw, 4))
            continue;
        text_format(out, "%s = ", p->name);
        add_argument(out, draw, p);
    }
    text_add_char(out, ')');
}

/* A document stays one: the target knows it by its first byte. */
static size_t mutate_document(random_source *draw, uint8_t *bytes, size_t length, size_t room)
{
    size_t moved = one_in(draw, 2) ? move_element(draw, (char *)bytes, length, room) : 0;

    length = moved ? moved : LLVMFuzzerMutate(bytes, length, room);
    *bytes = '<';
    return length;
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t room, unsigned seed)
{
    random_source draw = {seed};
    local_text line = {0};

    if (length && *bytes == '<')
        return mutate_document(&draw, bytes, length, room);
    if (one_in(&draw, 2))
        return LLVMFuzzerMutate(bytes, length, room);

    /* What follows the new line is dropped, and at times all before it. */
    size_t start = one_in(&draw, 3) ? 0 : (size_t)random_between(&draw, 0, (long)length);

    while (start && bytes[start - 1] != '\n')
        start--;
    do {
        add_sample(&line, &draw, '!');
        text_add_char(&line, '\n');
    } while (!one_in(&draw, 3));
    if (start + line.length > room)
        return LLVMFuzzerMutate(bytes, length, room);
    memcpy(bytes + start, line.bytes, line.length);
    return start + line.length;
}
