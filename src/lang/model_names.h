/* The new names of a model. One that has an equation, is differentiated or is written u(t) is
 * declared as an unknown before the model is evaluated. Any other becomes a parameter when the
 * evaluator meets it, which it does while its field `new_names` is set. */
#pragma once

#include "lang/evaluate.h"

/* Those declared so far. Start from {0}. */
typedef struct model_names {
    symbol_list unknowns, parameters;
} model_names;

#define local_model_names SCOPED(model_names_clear) model_names
void model_names_clear(model_names *names);

/* Visits the items that are written out in n, through lists, comprehensions, `if` and the + of
 * lists. Anything else is one item. */
bool visit_written_items(evaluator *e, const node *n, node_visitor *visit, void *context);

bool model_declare_unknowns(evaluator *e, const node *system);

/* In a declared ranking, the new unknowns become the highest block. It sorts the list. */
void model_rank_unknowns(workspace *w, symbol_list *unknowns);

/* Whether the undeclared name is to be a parameter; and its value, once declared. */
bool model_takes_parameter(const evaluator *e, const char *name);
value *model_declare_parameter(evaluator *e, const node *at, const char *name);

/* Fails if v, which is being differentiated or written v(t), holds a new parameter. */
bool model_check_varying(evaluator *e, const node *at, const value *v);

/* Prints a note of what was declared, if anything was. */
void model_names_note(evaluator *e, const node *at, const model_names *names);
