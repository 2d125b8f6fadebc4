/* Vector fields as values: lists with a component for each axis. */
#pragma once

#include "algebra/symmetry/vector_field.h"
#include "commands/call/call.h"

/* Appends the components. With `is_point`, a derivative of an unknown is an error. */
bool call_read_field(fraction_list *out, call *c, const argument *at, const value *v,
                     const variable_list *axes, bool is_point);

/* The field has components along `own`, and 0 along the other axes. */
value *field_value(const fraction_list *field, const variable_list *own, const variable_list *axes);
