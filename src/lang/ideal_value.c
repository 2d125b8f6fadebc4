#include "lang/ideal_value.h"

#include "lang/ideal_ring.h"

enum {
    MOST_FORMS = 4 /* kept by one ideal; a cap on memory, not tuned */
};

typedef struct {
    poly_list generators; /* those of the value, in the field */
    relative_ideal *ideal;
} form;

/* A form may be made inside a loop for a value that only a C function holds, so the collector finds
 * all ideals through this list. */
typedef struct ideal_forms {
    const ideal_value *owner;
    form items[MOST_FORMS];
    size_t length;
    struct ideal_forms *next, **link;
} ideal_forms;

static ideal_forms *all_forms;

static ideal_forms *forms_new(const ideal_value *owner)
{
    ideal_forms *forms = allocate(1, sizeof *forms);

    *forms = (ideal_forms){.owner = owner, .next = all_forms, .link = &all_forms};
    if (all_forms)
        all_forms->link = &forms->next;
    return all_forms = forms;
}

static void drop_last(ideal_forms *forms)
{
    form *last = &forms->items[--forms->length];

    poly_list_clear(&last->generators);
    relative_release(last->ideal);
}

static void numerators(poly_list *out, const ideal_value *j, const function_field *field)
{
    for (size_t i = 0; i < j->generators->length; i++)
        poly_list_push(out, function_field_numerator(field, j->generators->items[i]->fraction));
}

static void remember(const ideal_value *j, const poly_list *generators, const relative_ideal *found)
{
    if (j->forms->length == MOST_FORMS)
        drop_last(j->forms);

    form *slot = &j->forms->items[j->forms->length++];

    *slot = (form){.ideal = relative_ref(found)};
    poly_list_extend(&slot->generators, generators);
}

value *value_ideal(const value *generators, const variable_list *variables, const ranking *r)
{
    ideal_value *j = allocate(1, sizeof *j);

    variable_list_extend(&j->variables, variables);
    ring_include_occurring(&j->variables, generators, r);
    j->ranking = ranking_naming(r, &j->variables);
    ranking_sort(j->ranking, j->variables.items, j->variables.length);
    j->generators = value_list();
    for (size_t i = 0; i < generators->length; i++)
        value_push(j->generators, value_take_fraction(
                                      fraction_rerank(generators->items[i]->fraction, j->ranking)));
    j->forms = forms_new(j);
    return duplicate(&(value){.kind = VALUE_IDEAL, .references = 1, .ideal = j}, 1, sizeof(value));
}

value *value_of_form(const relative_ideal *j, const function_field *field)
{
    const poly_list *elements = relative_basis(j);
    local_value generators = value_list();
    local_ideal canonical = ideal_canonical(relative_flat(j));
    local_relative kept =
        field->identities.length ? relative_ref(j) : relative_beside(j, canonical);

    for (size_t i = 0; i < elements->length; i++) {
        local_fraction a = fraction_from_poly(elements->items[i]);

        value_push(generators, value_take_fraction(function_field_undo(field, a)));
    }

    value *v = value_ideal(generators, relative_variables(j), field->ranking);

    remember(v->ideal, elements, kept);
    return v;
}

void ideal_value_free(ideal_value *j)
{
    while (j->forms->length)
        drop_last(j->forms);
    *j->forms->link = j->forms->next;
    if (j->forms->next)
        j->forms->next->link = j->forms->link;
    free(j->forms);
    value_release(j->generators);
    variable_list_clear(&j->variables);
    free(j);
}

static bool form_fits(const form *f, const poly_list *generators, const function_field *field)
{
    return ideal_ranking(relative_flat(f->ideal)) == field->ranking &&
           poly_list_equal(relative_identities(f->ideal), &field->identities) &&
           poly_list_equal(&f->generators, generators);
}

relative_ideal *ideal_value_form(const ideal_value *j, const function_field *field)
{
    local_polys generators = {0};
    local_polys all = {0};

    numerators(&generators, j, field);
    for (size_t i = 0; i < j->forms->length; i++)
        if (form_fits(&j->forms->items[i], &generators, field))
            return relative_ref(j->forms->items[i].ideal);
    poly_list_extend(&all, &generators);
    poly_list_extend(&all, &field->identities);

    local_ideal flat = ideal_new(&all, &j->variables, field->ranking);
    relative_ideal *made = relative_new(flat, &field->identities);

    remember(j, &generators, made);
    return made;
}

void ideal_value_functions(function_list *out, const ideal_value *j)
{
    for (size_t i = 0; functions_exist() && i < j->generators->length; i++)
        function_gather_fraction(out, j->generators->items[i]->fraction);
}

bool ideal_values_equal(const ideal_value *a, const ideal_value *b)
{
    local_functions functions = {0};

    ideal_value_functions(&functions, a);
    ideal_value_functions(&functions, b);

    /* No derivation in use is ever dropped, so the ranking with more of them knows all. */
    bool knows_all = a->ranking->derivation_count >= b->ranking->derivation_count;
    local_function_field field = function_field_new(&functions, (knows_all ? a : b)->ranking);
    local_relative first = ideal_value_form(a, &field);
    local_relative second = ideal_value_form(b, &field);

    return ideal_equal(relative_flat(first), relative_flat(second));
}

size_t ideal_values_keep(void)
{
    size_t count = 0;

    for (const ideal_forms *forms = all_forms; forms; forms = forms->next) {
        const ideal_value *j = forms->owner;

        ranking_keep(j->ranking);
        for (size_t i = 0; i < j->variables.length; i++)
            variable_keep(j->variables.items[i]);
        for (size_t i = 0; i < j->generators->length; i++)
            fraction_keep(j->generators->items[i]->fraction);
        for (size_t i = 0; i < forms->length; i++) {
            poly_list_keep(&forms->items[i].generators);
            relative_keep(forms->items[i].ideal);
        }
        count += (1 + j->generators->length) * (1 + forms->length);
    }
    return count;
}
