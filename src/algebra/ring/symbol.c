#include "algebra/ring/symbol.h"

#include <string.h>

#include "algebra/ring/variable.h"
#include "base/memory.h"

static pool_table symbols = {.lock = PTHREAD_MUTEX_INITIALIZER};

static bool same_symbol(const void *item, const void *key)
{
    const symbol *a = item, *b = key;

    if (a->kind != b->kind || a->argument_count != b->argument_count ||
        a->internal != b->internal || a->is_coordinate != b->is_coordinate ||
        a->number != b->number)
        return false;
    for (size_t i = 0; i < a->argument_count; i++)
        if (a->arguments[i] != b->arguments[i])
            return false;
    return strcmp(a->name, b->name) == 0;
}

static const symbol *intern(symbol wanted)
{
    uint64_t hash = hash_combine(hash_string(wanted.name), wanted.number);

    pthread_mutex_lock(&symbols.lock);
    symbol *s = table_find(&symbols.items, hash, same_symbol, &wanted);
    if (!s) {
        s = duplicate(&wanted, 1, sizeof wanted);
        s->name = duplicate_string(wanted.name);
        s->arguments = duplicate(wanted.arguments, wanted.argument_count, sizeof *s->arguments);
        s->inside = duplicate(wanted.inside, wanted.inside_count, sizeof *s->inside);
        pool_add(&symbols, hash, &s->pooled, sizeof *s + strlen(s->name));
    }
    pthread_mutex_unlock(&symbols.lock);
    return s;
}

const symbol *symbol_with_arguments(const char *name, symbol_kind kind,
                                    const symbol *const *arguments, size_t count)
{
    return intern((symbol){{0}, name, kind, count, arguments, 0, NULL});
}

const symbol *symbol_above(const char *name, const symbol_list *arguments,
                           const struct variable *const *inside, size_t count, bool is_coefficient)
{
    return intern((symbol){{0},
                           name,
                           SYMBOL_ELEMENTARY,
                           arguments->length,
                           arguments->items,
                           count,
                           inside,
                           .is_coefficient = is_coefficient});
}

const symbol *symbol_get(const char *name, symbol_kind kind)
{
    return symbol_with_arguments(name, kind, NULL, 0);
}

const symbol *symbol_coordinate(const char *name)
{
    return intern((symbol){.name = name, .kind = SYMBOL_DERIVATION, .is_coordinate = true});
}

const symbol *symbol_internal(const char *name, symbol_kind kind, size_t number)
{
    return intern((symbol){.name = name, .kind = kind, .internal = true, .number = number});
}

const symbol *symbol_generic(const char *name, const symbol_list *arguments)
{
    return intern((symbol){.name = name,
                           .kind = SYMBOL_FUNCTION,
                           .argument_count = arguments->length,
                           .arguments = arguments->items,
                           .is_coefficient = true,
                           .internal = true});
}

void symbol_keep(const symbol *s)
{
    if (!pool_keep(&s->pooled))
        return;
    for (size_t i = 0; i < s->argument_count; i++)
        symbol_keep(s->arguments[i]);
    for (size_t i = 0; i < s->inside_count; i++)
        variable_keep(s->inside[i]);
}

static void symbol_free(void *item)
{
    symbol *s = item;

    free((void *)s->name);
    free((void *)s->arguments);
    free((void *)s->inside);
    free(s);
}

void symbols_sweep(pool_moment since)
{
    pool_sweep(&symbols, since, symbol_free);
}

bool symbol_depends_on(const symbol *s, const symbol *derivation)
{
    if (s->kind == SYMBOL_UNKNOWN)
        return s->internal || !derivation->is_coordinate;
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
