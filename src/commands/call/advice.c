#include "commands/call/advice.h"

#include <string.h>

#include "base/report.h"
#include "lang/unicode.h"

enum {
    ANY_RANKING = 1 << 0,
    ORDERLY_RANKING = 1 << 1,
    ONE_CASE = 1 << 2,
    INEQUATIONS = 1 << 3,
    NUMBERS = 1 << 4,
    OTHER_RANKING = 1 << 5,
    KEEPING_MORE = 1 << 6,
    SMALLER_CASE = 1 << 7,
    SOME_CASES = 1 << 8,
};

/* In the order of the bits. */
static const char *const remedies[] = {
    "ranking = any",
    "an orderly ranking",
    "singular = none",
    "inequations against unwanted cases",
    "numbers for parameters",
    "another ranking",
    "keeping more unknowns",
    "a smaller case first",
    "partial_decomposition for the easy cases",
};

static const int FEW_REMEDIES = 3; /* with fewer, the advice also suggests a smaller case */

static _Atomic(const char *) noted_command;
static atomic_uint open_remedies;

enum {
    PROBABLE_BYTES = 600
};

static const char WITHOUT_PROOF[] = "\ntry proof = false, which gives the answer without its proof";

static const char FOR_GLOBAL_VERDICTS[] =
    "\ntry a smaller effort, which gives what is settled by then, or local_identifiability";
static const char FOR_MODELS[] = "\ntry numbers for parameters, or a part of the model first";

/* The version is odd while the sentence is being written. */
static atomic_char probable[PROBABLE_BYTES];
static atomic_uint probable_version;

/* The word may be a string that is not converted yet. */
static bool says(const argument *option, const char *word)
{
    const value *v = option ? option->value : NULL;
    const char *given = v && v->kind == VALUE_STRING ? v->string : option ? option->string : NULL;

    return given && strcmp(given, word) == 0;
}

static bool has_parameters(const poly_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        for (size_t k = 0; k < poly_variable_count(list->items[i]); k++)
            if (poly_variable(list->items[i], k)->symbol->kind == SYMBOL_PARAMETER)
                return true;
    return false;
}

/* A matrix block may be orderly, so it does not count. */
static bool is_surely_not_orderly(const ranking *r)
{
    if (r->block_count != 1)
        return r->block_count > 1;
    return r->blocks->kind == BLOCK_LEX && (r->blocks->count > 1 || r->derivation_count > 1);
}

static unsigned ranking_remedies(const call *c)
{
    const ranking *r = c->ranking;
    const argument *option = call_find_option(c, "ranking");

    if (!option || says(option, "any"))
        return 0;
    return (option->parameter->words ? ANY_RANKING : 0) |
           (is_surely_not_orderly(r) ? ORDERLY_RANKING : 0) | OTHER_RANKING;
}

void advice_prepare(call *c, const poly_list *list)
{
    const argument *singular = call_find_option(c, "singular"), *first = c->arguments;
    bool splits = singular && !says(singular, "none");
    bool is_generic = has_parameters(list) || has_parameters(&first->polynomials) ||
                      has_parameters(&first->system.equations);

    open_remedies = ranking_remedies(c) | (splits ? ONE_CASE | INEQUATIONS : 0) |
                    (is_generic ? NUMBERS : 0) |
                    (call_find_option(c, "keep") ? KEEPING_MORE
                     : splits                    ? SOME_CASES
                                                 : 0);
    noted_command = c->command->name;
}

void advice_set_probable(const char *sentence)
{
    static const char cut[] = " ...";
    size_t length = sentence ? strnlen(sentence, PROBABLE_BYTES) : 0;
    const char *end = length == PROBABLE_BYTES ? cut : "";

    if (*end)
        for (length -= sizeof cut; length && utf8_continues(sentence[length]);)
            length--;
    probable_version++;
    for (size_t i = 0; i < length; i++)
        probable[i] = sentence[i];
    for (size_t i = 0; i <= strlen(end); i++)
        probable[length + i] = end[i];
    probable_version++;
}

/* False if there is no sentence, or it changed during the reading. */
static bool read_probable(char out[PROBABLE_BYTES])
{
    unsigned version = probable_version;

    for (size_t i = 0; i < PROBABLE_BYTES; i++)
        out[i] = probable[i];
    return version % 2 == 0 && version == probable_version && out[0];
}

static unsigned remedies_for(activity running)
{
    if (running == ACTIVITY_ELIMINATION)
        return ANY_RANKING | NUMBERS | KEEPING_MORE;
    if (running == ACTIVITY_SPLITTING)
        return ANY_RANKING | ORDERLY_RANKING | ONE_CASE | INEQUATIONS | NUMBERS | SOME_CASES;
    return ANY_RANKING | NUMBERS | OTHER_RANKING | SOME_CASES;
}

static const char *separator(int place, int count)
{
    return !place ? "\ntry " : place + 1 < count ? ", " : count > 2 ? ", or " : " or ";
}

const char *advice_for_progress(void)
{
    /* More than any advice takes, so nothing is allocated. */
    static char room[PROBABLE_BYTES + 256];
    char sentence[PROBABLE_BYTES];
    text out = {room, 0, sizeof room};
    const char *name = progress.command;

    if (!name)
        return "";
    if (strcmp(name, "identifiability") == 0)
        return FOR_GLOBAL_VERDICTS;
    if (progress.activity == ACTIVITY_IDENTIFIABILITY)
        return FOR_MODELS;
    if (read_probable(sentence)) {
        text_add_char(&out, '\n');
        text_add(&out, sentence);
        text_add(&out, WITHOUT_PROOF);
        return room;
    }

    unsigned chosen = name == noted_command ? open_remedies & remedies_for(progress.activity) : 0;

    if (__builtin_popcount(chosen) < FEW_REMEDIES)
        chosen |= SMALLER_CASE;
    for (int place = 0, count = __builtin_popcount(chosen); chosen; chosen &= chosen - 1) {
        text_add(&out, separator(place++, count));
        text_add(&out, remedies[__builtin_ctz(chosen)]);
    }
    return room;
}
