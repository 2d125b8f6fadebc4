#include "algebra/ring/symbol.h"

#include <pthread.h>
#include <string.h>

#include "base/memory.h"
#include "base/table.h"

static table symbols;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static bool same_symbol(const void *item, const void *key)
{
    const symbol *a = item, *b = key;

    if (a->kind != b->kind || a->argument_count != b->argument_count)
        return false;
    for (size_t i = 0; i < a->argument_count; i++)
        if (a->arguments[i] != b->arguments[i])
            return false;
    return strcmp(a->name, b->name) == 0;
}

static const symbol *intern(symbol wanted)
{
    uint64_t hash = hash_string(wanted.name);

    pthread_mutex_lock(&lock);
    symbol *s = table_find(&symbols, hash, same_symbol, &wanted);
    if (!s) {
        s = duplicate(&wanted, 1, sizeof wanted);
        s->name = duplicate_string(wanted.name);
        s->arguments = duplicate(wanted.arguments, wanted.argument_count, sizeof *s->arguments);
        s->inside = duplicate(wanted.inside, wanted.inside_count, sizeof *s->inside);
        table_add(&symbols, hash, s);
    }
    pthread_mutex_unlock(&lock);
    return s;
}

const symbol *symbol_with_arguments(const char *name, symbol_kind kind,
                                    const symbol *const *arguments, size_t count)
{
    return intern((symbol){name, kind, count, arguments, 0, NULL});
}

const symbol *symbol_above(const char *name, const symbol_list *arguments,
                           const struct variable *const *inside, size_t count)
{
    return intern(
        (symbol){name, SYMBOL_ELEMENTARY, arguments->length, arguments->items, count, inside});
}

const symbol *symbol_get(const char *name, symbol_kind kind)
{
    return symbol_with_arguments(name, kind, NULL, 0);
}

bool symbol_in_field(const symbol *s)
{
    return s->kind == SYMBOL_PARAMETER || s->kind == SYMBOL_DERIVATION;
}

bool symbol_depends_on(const symbol *s, const symbol *derivation)
{
    if (s->kind != SYMBOL_FUNCTION)
        return s->kind != SYMBOL_CONSTANT && !symbol_in_field(s);
    for (size_t i = 0; i < s->argument_count; i++)
        if (s->arguments[i] == derivation)
            return true;
    return false;
}

void symbol_list_clear(symbol_list *list)
{
    free(list->items);
    *list = (symbol_list){0};
}

bool symbol_list_contains(const symbol_list *list, const symbol *s)
{
    for (size_t i = 0; i < list->length; i++)
        if (list->items[i] == s)
            return true;
    return false;
}

void symbol_list_include(symbol_list *list, const symbol *s)
{
    if (!symbol_list_contains(list, s))
        PUSH(list, s);
}
