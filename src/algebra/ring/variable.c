#include "algebra/ring/variable.h"

#include <string.h>

#include "base/report.h"
#include "base/text.h"

/* A cached first derivative. The list only grows at its head, so it is read without the lock. */
typedef struct successor {
    const symbol *derivation;
    const variable *derivative;
    struct successor *next;
} successor;

typedef struct {
    variable variable;
    _Atomic(successor *) successors;
} entry;

static pool_table variables = {.lock = PTHREAD_MUTEX_INITIALIZER};

static bool same_variable(const void *item, const void *key)
{
    const variable *a = item, *b = key;

    return a->symbol == b->symbol && a->order == b->order && variable_divides(a, b);
}

static char *make_label(const variable *v)
{
    text label = {0};

    text_add(&label, v->symbol->name);
    for (size_t i = 0; i < v->step_count; i++) {
        text_format(&label, "%c%s", i ? ',' : '[', v->steps[i].derivation->name);
        if (v->steps[i].power > 1)
            text_format(&label, "^%ld", v->steps[i].power);
    }
    text_add(&label, v->step_count ? "]" : "");
    return text_take(&label);
}

static const variable *intern(const symbol *s, const variable_step *steps, size_t count)
{
    variable wanted = {.symbol = s, .step_count = count, .steps = steps};

    wanted.hash = hash_combine(hash_string(s->name), s->kind);
    if (s->internal)
        wanted.hash = hash_combine(wanted.hash, s->number);
    for (size_t i = 0; i < count; i++) {
        wanted.order += steps[i].power;
        wanted.hash = hash_combine(wanted.hash, hash_string(steps[i].derivation->name));
        wanted.hash = hash_combine(wanted.hash, steps[i].power);
    }
    pthread_mutex_lock(&variables.lock);
    entry *found = table_find(&variables.items, wanted.hash, same_variable, &wanted);
    if (!found) {
        found = allocate(1, sizeof *found);
        found->variable = wanted;
        found->variable.steps = duplicate(steps, count, sizeof *steps);
        found->variable.label = make_label(&wanted);
        pool_add(&variables, wanted.hash, &found->variable.pooled,
                 sizeof *found + count * sizeof *steps + strlen(found->variable.label));
    }
    pthread_mutex_unlock(&variables.lock);
    return &found->variable;
}

const variable *variable_of(const symbol *s)
{
    return intern(s, NULL, 0);
}

static const variable *with_power(const variable *v, const symbol *derivation, long power)
{
    LOCAL variable_step *steps = allocate(v->step_count + 1, sizeof *steps);
    size_t count = 0, i = 0;

    while (i < v->step_count && strcmp(v->steps[i].derivation->name, derivation->name) < 0)
        steps[count++] = v->steps[i++];
    if (power)
        steps[count++] = (variable_step){derivation, power};
    for (; i < v->step_count; i++)
        if (v->steps[i].derivation != derivation)
            steps[count++] = v->steps[i];
    return intern(v->symbol, steps, count);
}

static const variable *first_derivative(const variable *v, const symbol *derivation)
{
    entry *own = (entry *)v;

    for (const successor *s = own->successors; s; s = s->next)
        if (s->derivation == derivation)
            return s->derivative;

    successor *fresh = allocate(1, sizeof *fresh);

    fresh->derivation = derivation;
    fresh->derivative = with_power(v, derivation, variable_power(v, derivation) + 1);
    pthread_mutex_lock(&variables.lock);
    fresh->next = own->successors;
    own->successors = fresh;
    pthread_mutex_unlock(&variables.lock);
    return fresh->derivative;
}

const variable *variable_diff(const variable *v, const symbol *derivation, long times)
{
    if (times == 0)
        return variable_in_field(v) ? NULL : v;
    if (!symbol_depends_on(v->symbol, derivation))
        return NULL;
    if (times > VARIABLE_MAX_ORDER - v->order)
        stop(STOP_LIMIT, "a derivative of order above %d", VARIABLE_MAX_ORDER);
    if (times == 1)
        return first_derivative(v, derivation);

    long power = variable_power(v, derivation) + times;

    REQUIRE(power >= 0);
    return with_power(v, derivation, power);
}

long variable_power(const variable *v, const symbol *derivation)
{
    for (size_t i = 0; i < v->step_count; i++)
        if (v->steps[i].derivation == derivation)
            return v->steps[i].power;
    return 0;
}

void variable_keep(const variable *v)
{
    if (!pool_keep(&v->pooled))
        return;
    symbol_keep(v->symbol);
    for (size_t i = 0; i < v->step_count; i++)
        symbol_keep(v->steps[i].derivation);
}

static void forget_successors(entry *own)
{
    for (successor *s = own->successors, *next; s; s = next) {
        next = s->next;
        free(s);
    }
    own->successors = NULL;
}

static void variable_free(void *item)
{
    variable *v = item;

    free((void *)v->steps);
    free((void *)v->label);
    free(v);
}

void variables_sweep(pool_moment since)
{
    for (size_t i = 0; i < variables.items.capacity; i++)
        if (variables.items.slots[i].item)
            forget_successors(variables.items.slots[i].item);
    pool_sweep(&variables, since, variable_free);
}

bool variable_divides(const variable *v, const variable *w)
{
    if (v->symbol != w->symbol || v->order > w->order)
        return false;
    for (size_t i = 0; i < v->step_count; i++)
        if (v->steps[i].power > variable_power(w, v->steps[i].derivation))
            return false;
    return true;
}

const variable *variable_common(const variable *v, const variable *w)
{
    if (v->symbol != w->symbol)
        return NULL;
    for (size_t i = 0; i < w->step_count; i++)
        if (variable_power(v, w->steps[i].derivation) < w->steps[i].power)
            v = with_power(v, w->steps[i].derivation, w->steps[i].power);
    return v;
}

const symbol *variable_step_toward(const variable *v, const variable *w)
{
    for (size_t i = 0; i < w->step_count; i++)
        if (variable_power(v, w->steps[i].derivation) < w->steps[i].power)
            return w->steps[i].derivation;
    stop(STOP_FAULT, "%s is no proper derivative of %s", w->label, v->label);
}

void variable_list_clear(variable_list *list)
{
    free(list->items);
    *list = (variable_list){0};
}

size_t variable_list_index(const variable_list *list, const variable *v)
{
    size_t i = 0;

    while (i < list->length && list->items[i] != v)
        i++;
    return i;
}

bool variable_list_contains(const variable_list *list, const variable *v)
{
    return variable_list_index(list, v) < list->length;
}

void variable_list_extend(variable_list *list, const variable_list *more)
{
    for (size_t i = 0; i < more->length; i++)
        PUSH(list, more->items[i]);
}

void variable_list_include(variable_list *list, const variable *v)
{
    if (!variable_list_contains(list, v))
        PUSH(list, v);
}

void variable_list_remove(variable_list *list, const variable *v)
{
    size_t kept = 0;

    for (size_t i = 0; i < list->length; i++)
        if (list->items[i] != v)
            list->items[kept++] = list->items[i];
    list->length = kept;
}

bool variable_excuses(const variable *third, const variable *v, const variable *w)
{
    long from_v = 0, from_w = 0, common = 0;

    if (third->symbol != v->symbol)
        return false;
    for (size_t i = 0; i < third->step_count; i++) {
        const variable_step *step = &third->steps[i];
        long in_v = variable_power(v, step->derivation), in_w = variable_power(w, step->derivation);

        if (step->power > in_v && step->power > in_w)
            return false;
        from_v += step->power > in_v ? step->power - in_v : 0;
        from_w += step->power > in_w ? step->power - in_w : 0;
    }
    for (size_t i = 0; i < v->step_count; i++) {
        long in_w = variable_power(w, v->steps[i].derivation);

        common += in_w < v->steps[i].power ? in_w : v->steps[i].power;
    }
    return from_v < w->order - common && from_w < v->order - common;
}
