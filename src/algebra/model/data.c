#include "algebra/model/data.h"

#include "algebra/model/model.h"

void model_data_clear(model_data *d)
{
    for (size_t i = 0; i < d->length; i++)
        free(d->items[i]->id);
    table_free_items(&d->by_variable);
    free(d->items);
    circuit_clear(&d->circuit);
    *d = (model_data){0};
}

void model_data_keep(const model_data *d)
{
    circuit_keep(&d->circuit);
    for (size_t i = 0; i < d->length; i++)
        variable_keep(d->items[i]->variable);
}

static bool is_about(const void *item, const void *v)
{
    return ((const name_data *)item)->variable == v;
}

const name_data *model_data_find(const model_data *d, const variable *v)
{
    return table_find(&d->by_variable, v->hash, is_about, v);
}

name_data *model_data_about(model_data *d, const variable *v)
{
    name_data *about = table_find(&d->by_variable, v->hash, is_about, v);

    if (!about) {
        about = duplicate(&(name_data){v, NO_GATE}, 1, sizeof *about);
        table_add(&d->by_variable, v->hash, about);
        PUSH(d, about);
    }
    return about;
}

gate_id model_data_value(const model_data *d, const variable *v)
{
    const name_data *about = model_data_find(d, v);

    return about ? about->value : NO_GATE;
}

const variable *model_data_intruder(const model_data *d, const name_data *about)
{
    local_variables leaves = {0};

    circuit_leaves(&leaves, &d->circuit, &about->value, 1);
    for (size_t i = 0; i < leaves.length; i++)
        if (variable_is_fixed(about->variable) || !variable_is_fixed(leaves.items[i]))
            return leaves.items[i];
    return NULL;
}

static bool is_replaced(const variable *v, variable_image *image, void *context)
{
    local_circuit scratch = {0};
    gate_id replacement = image(&scratch, v, context);

    return scratch.items[replacement].variable != v;
}

void model_data_include(model_data *to, const model_data *from, variable_image *image,
                        void *context)
{
    for (size_t i = 0; i < from->length; i++) {
        const name_data *old = from->items[i];

        if (image && is_replaced(old->variable, image, context))
            continue;

        name_data *about = model_data_about(to, old->variable);

        if (old->value != NO_GATE)
            about->value = cone_copy(&to->circuit, &from->circuit, old->value, image, context);
        if (old->value != NO_GATE && model_data_intruder(to, about))
            about->value = NO_GATE;
        if (old->id && !about->id)
            about->id = duplicate_string(old->id);
        about->is_helper |= old->is_helper;
    }
}
