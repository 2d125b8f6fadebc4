#include "commands/show/ideals.h"

#include "commands/show/plain.h"
#include "lang/auxiliary.h"
#include "lang/ideal_ring.h"
#include "lang/ideal_value.h"

bool value_is_ideal(const value *v)
{
    return v && v->kind == VALUE_IDEAL;
}

bool value_is_ideals(const value *v)
{
    return value_is_list_of(v, value_is_ideal) && v->length;
}

static bool is_component(const value *v)
{
    return v->kind == VALUE_RECORD && v->length == 2 && value_is_ideal(value_field(v, "primary")) &&
           value_is_ideal(value_field(v, "prime"));
}

bool value_is_components(const value *v)
{
    return value_is_list_of(v, is_component) && v->length;
}

static void add_generators(sheet *s, const char *label, const ideal_value *j)
{
    const ranking *outer = s->printer.order;

    s->printer.order = j->ranking;
    for (size_t i = 0; i < j->generators->length; i++)
        show_plain(s, i ? "" : label, j->generators->items[i]);
    if (!j->generators->length)
        show_words(s, label, "none: the zero ideal");
    s->printer.order = outer;
}

static void add_ring(sheet *s, const ideal_value *j)
{
    local_value ring = value_variables(&j->variables, j->ranking);
    local_value own = value_ranking(j->ranking);
    const ranking *usual = ranking_for_values(s->printer.current, (const value *[]){ring}, 1);

    show_plain(s, "variables", ring);
    if (!ranking_extends(usual, j->ranking, &j->variables))
        show_plain(s, "ranking", own);
}

void show_ideal(sheet *s, const value *v)
{
    add_generators(s, "generators", v->ideal);
    add_ring(s, v->ideal);
}

static bool have_one_ring(const value *ideals)
{
    const ideal_value *first = ideals->items[0]->ideal;

    for (size_t i = 1; i < ideals->length; i++) {
        const ideal_value *j = ideals->items[i]->ideal;

        if (j->ranking != first->ranking || j->variables.length != first->variables.length)
            return false;
        for (size_t k = 0; k < j->variables.length; k++)
            if (j->variables.items[k] != first->variables.items[k])
                return false;
    }
    return true;
}

/* Each part has one ideal for each label. */
static void add_parts(sheet *s, const value *ideals, const char *noun, const char *const *labels,
                      size_t width)
{
    bool shared = have_one_ring(ideals);

    if (shared)
        add_ring(s, ideals->items[0]->ideal);
    for (size_t start = 0; start < ideals->length; start += width) {
        sheet_heading(s, "%s %zu of %zu", noun, start / width + 1, ideals->length / width);
        s->level++;
        for (size_t i = 0; i < width; i++) {
            add_generators(s, labels[i], ideals->items[start + i]->ideal);
            if (!shared)
                add_ring(s, ideals->items[start + i]->ideal);
        }
        s->level--;
    }
}

void show_ideals(sheet *s, const value *list)
{
    add_parts(s, list, "Ideal", (const char *[]){"generators"}, 1);
}

void show_components(sheet *s, const value *list)
{
    static const char *const keys[] = {"primary", "prime"};
    local_value ideals = value_list();

    for (size_t i = 0; i < 2 * list->length; i++)
        value_push(ideals, value_ref(value_field(list->items[i / 2], keys[i % 2])));
    add_parts(s, ideals, "Component", keys, 2);
}
