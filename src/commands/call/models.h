/* Models as arguments. */
#pragma once

#include "commands/call/call.h"

/* The model that the argument is, or that its equations make, as a value; NULL after an error. The
 * argument is evaluated here. What is written out in it is kept as written, and its new names are
 * declared. */
value *call_read_model(call *c, const argument *a);

/* What `read` makes of n, with its new names declared as parameters. They are added to
 * c->new_names, and the handler is to check their spellings and to note them. */
value *call_evaluate_beside_model(call *c, const node *n,
                                  value *(*read)(evaluator *e, const node *n));

/* The model of the argument, with a value in the place of each variable of its right sides. After
 * an error, which `image` may report too, the result is NULL. */
typedef value *variable_value(call *c, const void *context, const variable *v);
value *call_substitute_in_model(call *c, const argument *a, variable_value *image,
                                const void *context);
