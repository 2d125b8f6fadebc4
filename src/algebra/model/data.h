/* What a model knows of its names beside its equations: the numbers of a file, and its ids. */
#pragma once

#include "algebra/model/cone.h"

typedef struct {
    const variable *variable;

    /* Of a parameter, in numbers; or of a state at time 0, in numbers and parameters. NO_GATE if
     * there is none. */
    gate_id value;

    char *id;       /* in its file, if that is not its name; else NULL */
    bool is_helper; /* it has a definition, but is not measured */
} name_data;

/* Start from {0}. */
typedef struct {
    circuit circuit; /* of the values */
    name_data **items;
    size_t length, capacity;
    table by_variable;
} model_data;

void model_data_clear(model_data *d);
void model_data_keep(const model_data *d); /* as poly_keep */

/* The first gives NULL if nothing is known of v; the second then makes an empty entry. */
const name_data *model_data_find(const model_data *d, const variable *v);
name_data *model_data_about(model_data *d, const variable *v);

gate_id model_data_value(const model_data *d, const variable *v); /* or NO_GATE */

/* A variable that the value holds, and may not; else NULL. */
const variable *model_data_intruder(const model_data *d, const name_data *about);

/* Adds what `from` knows, with the variables replaced as by cone_copy. Nothing is kept of a name
 * that is itself replaced, nor a value that gets an intruder. */
void model_data_include(model_data *to, const model_data *from, variable_image *image,
                        void *context);
